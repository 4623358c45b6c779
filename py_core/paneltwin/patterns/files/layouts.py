"""How a run of numbers can hold a picture, or an HG1621B's RAM.

rows    | 7 6 5 4 3 2 1 0 | ...  a number's bits lie across, and each row starts a new number
pages   a number's bits stand upright, bit 0 on top; a page is one row of numbers
"""

from collections.abc import Sequence

from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.picture import Picture, Ram, from_grey

Numbers = Sequence[int]

BIT_LAYOUTS = {
    "rows": Message("layout-rows"),
    "pages": Message("layout-pages"),
    "rows-lsb": Message("layout-rows-lsb"),
    "pages-msb": Message("layout-pages-msb"),
}
PIXEL_LAYOUTS = {
    "rgb565": Message("layout-rgb565"),
    "rgb565-swapped": Message("layout-rgb565-swapped"),
    "rgb888": Message("layout-rgb888"),
    "grey": Message("layout-grey"),
}
RAM_LAYOUTS = {
    "ram": Message("layout-ram"),
    "ram-low": Message("layout-ram-low"),
    "ram-high": Message("layout-ram-high"),
    "ram-wire": Message("layout-ram-wire"),
}
LAYOUTS = BIT_LAYOUTS | PIXEL_LAYOUTS | RAM_LAYOUTS

_HIGH_BITS = [bytes(byte >> bit & 1 for byte in range(256)) for bit in (5, 6, 7)]
_INK = bytes.maketrans(b"01", b"\x00\xff")


def frame_length(layout: str, size: Size, bits: int) -> int:
    """How many numbers of `bits` bits a frame takes; 0 if such numbers cannot hold it."""
    width, height = size
    if layout.startswith("rows"):
        return -(-width // bits) * height
    if layout.startswith("pages"):
        return width * -(-height // bits)
    if layout in RAM_LAYOUTS:
        return (32 if layout == "ram" else 16) * (bits == 8)
    per_pixel = {"rgb565": {8: 2, 16: 1}, "rgb888": {8: 3, 32: 1}, "grey": {8: 1}}
    return width * height * per_pixel[layout.partition("-")[0]].get(bits, 0)


def unpacked(layout: str, size: Size, bits: int, numbers: Numbers) -> Picture:
    if layout in RAM_LAYOUTS:
        return _ram(layout, numbers)
    if layout in BIT_LAYOUTS:
        return from_grey(*size, _dots(layout, size, bits, numbers))
    if layout == "grey":
        return from_grey(
            *size, bytes(numbers) if max(numbers) > 1 else bytes(255 * n for n in numbers)
        )
    data = bytearray(numbers if bits == 8 else b"".join([n.to_bytes(bits // 8) for n in numbers]))
    if layout == "rgb888":
        if bits == 32:
            del data[::4]
        return Picture(*size, bytes(data))
    high, low = (data[1::2], data[::2]) if layout.endswith("swapped") else (data[::2], data[1::2])
    rgb = bytearray(3 * len(high))
    rgb[0::3] = bytes((byte >> 3) * 255 // 31 for byte in high)
    rgb[1::3] = bytes(((a & 7) << 3 | b >> 5) * 255 // 63 for a, b in zip(high, low, strict=True))
    rgb[2::3] = bytes((byte & 31) * 255 // 31 for byte in low)
    return Picture(*size, bytes(rgb))


def _dots(layout: str, size: Size, bits: int, numbers: Numbers) -> bytes:
    width, height = size
    order = -1 if layout in ("rows-lsb", "pages") else 1
    spelt = {n: f"{n:0{bits}b}"[::order].encode().translate(_INK) for n in set(numbers)}
    dots = b"".join(map(spelt.__getitem__, numbers))
    if layout.startswith("rows"):
        line = len(dots) // height
        return b"".join([dots[y * line : y * line + width] for y in range(height)])
    page = bits * width
    starts = (y // bits * page + y % bits for y in range(height))
    return b"".join([dots[start : start + page - bits + 1 : bits] for start in starts])


def _ram(layout: str, numbers: Numbers) -> Ram:
    if layout == "ram-wire":
        numbers = [int(f"{byte:08b}"[::-1], 2) for byte in numbers]
    if layout != "ram":
        shifts = (4, 0) if layout == "ram-high" else (0, 4)
        numbers = [byte >> shift for byte in numbers for shift in shifts]
    return Ram.of(
        {4 * at + n for at, nibble in enumerate(numbers) for n in range(4) if nibble >> n & 1}
    )


def roughness(picture: Picture) -> float:
    """How much neighbouring pixels differ: near 1 for noise, and near 0 for what people draw."""
    line = 3 * picture.width
    rgb = picture.rgb[: max(2 * line, 12_000 // line * line)]

    def unlikeness(shift: int) -> int:
        high_bits = int.from_bytes(b"\xe0" * len(rgb))
        moved = rgb[shift:] + rgb[:shift]
        return ((int.from_bytes(rgb) ^ int.from_bytes(moved)) & high_bits).bit_count()

    planes = [rgb[n::3].translate(table) for n in range(3) for table in _HIGH_BITS]
    chance = sum(2 * plane.count(1) * plane.count(0) / len(plane) for plane in planes)
    neighbours = [unlikeness(3)] + [unlikeness(line)] * (picture.height > 1)
    return (sum(neighbours) / len(neighbours) + 1) / (chance + 1)
