"""What a source file says about an array's size and layout, in its words and not its numbers."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.code.arrays import Array
from paneltwin.patterns.files.code.values import Items, Listing, Unknown, Value

_SIZE = re.compile(r"(?i)(?<![0-9.])([1-9][0-9]{0,3}) ?[x×*] ?([1-9][0-9]{0,3})(?![0-9])( ?px)?")
_SIDES = re.compile(
    r"(?is)\b(?:width|w)\b[^\d\n]{1,12}([1-9]\d{0,3})\b.{0,80}?\b(?:height|h)\b[^\d\n]{1,12}([1-9]\d{0,3})"
)
_SIDE_NAME = re.compile(
    r"(?i)(.*?)(?:(width|cols|columns|(?:^|_)(?:w|wd|x_?size|size_?x|x_?res)|(?<=panel_)x|(?<=matrix_)x)"
    r"|(height|rows|(?:^|_)(?:h|ht|y_?size|size_?y|y_?res)|(?<=panel_)y|(?<=matrix_)y))"
    r"(_px|_pixels)?"
)
_PANEL_NAME = re.compile("(?i)matrix|panel|screen|display|lcd|oled|tft|led")
_FRAME_BUFFER = {
    "mono_hlsb": "rows",  # MicroPython names it for the last pixel of the byte.
    "mono_hmsb": "rows-lsb",
    "mono_vlsb": "pages",
    "mvlsb": "pages",
    "gs8": "grey",
}
_FUNCTIONS = {
    "xbm|xbitmap": ("rows-lsb",),
    "rgbbitmap|pushimage": ("rgb565", "rgb565-swapped"),
    "gr[ae]yscale": ("grey",),
    "drawbitmap|setrow|createchar|custom_?char": ("rows",),
    "fastimage|setcolumn|setbuffer": ("pages",),
}
_WORDS = {
    "vertical|column|spalte|colonne|列行|逐列|纵向": (
        "pages",
        "pages-msb",
        "columns",
        "columns-msb",
    ),
    "lcd assistant": ("pages",),
    "horizontal|逐行|横向": ("rows", "rows-lsb"),
    "565|16.?bit colou?r": ("rgb565", "rgb565-swapped"),
    "332": ("rgb332",),
    "444": ("rgb444",),
    r"gr[ae]y.?scale": ("grey",),
    r"\bgrb\b": ("grb888",),
    r"\bbgr\b": ("bgr888",),
}
_DRAWS = re.compile("(?i)bitmap|bmp|xbm|image|img|sprite|icon|framebuf|blit|draw|pic|logo|show")
_TAKES_PINS = re.compile("(?i)shift|595|digital|pin(?:mode|s)|spi_|i2c|wire|send|transfer|^map$")
_ARDUBOY_SPRITE = re.compile("draw(?:Overwrite|SelfMasked|Erase|ExternalMask)")
_OWN_LAYOUT = re.compile(r"(?i)px, (rows|grey|RGB888):")
_BOTTOM_UP = re.compile(r"(?i)\b(?:rows?|lines)\b[\w (,]{0,20}bottom[ -](?:to[ -]top|up)")
_DRAWN_ROW = re.compile(r"//[ #.*@X_█]*+")
_MOST = 12


class Clues(NamedTuple):
    sizes: tuple[Size, ...] = ()
    """Sizes that are said of this array."""
    nearby: tuple[Size, ...] = ()
    """Other sizes in the file, such as the panel's own."""
    promised: Size | None = None
    """A size that a converter wrote. If the numbers do not fill it, some are missing."""
    layout: str = ""
    """A layout that is stated."""
    hints: frozenset[str] = frozenset()
    """Layouts that a function's name or a comment speaks for."""
    users: str = ""
    """The functions to which the array is passed, each with its place among the arguments."""
    is_plane: bool = False
    """It holds one colour of a picture."""
    is_shades: bool = False
    """Each number is a pixel's brightness."""
    is_dots: bool = False
    """Its maker writes a bit for each pixel, in any of the layouts."""
    upright: str = ""
    """A layout that is known to stand the file's small pictures upright."""
    name: str = ""
    """The array's own."""
    flip: str = ""
    """`bottom-up` or `right-to-left`, if a comment or the lettering shows that."""

    @property
    def is_drawn(self) -> bool:
        return bool(_DRAWS.search(self.users))


class ClueFinder:
    def __init__(self, listing: Listing) -> None:
        self._uses: dict[str, list[tuple[str, int, Sequence[Value]]]] = defaultdict(list)
        """For each name: the calls and structs that hold it, and at which place."""
        structs = [
            ("", [*it.value.values, *(it.value.fields or {}).values()])
            for it in listing.bindings
            if isinstance(it.value, Items) and it.value.count and len(it.value.values) < 10
            if it.name and not it.value.is_block
        ]
        for name, values in [*((it.name, it.arguments) for it in listing.calls), *structs]:
            for place, value in enumerate(values[:10]):
                if isinstance(value, Items | Unknown):
                    key = value.word if isinstance(value, Unknown) else value.name or f"@{value.at}"
                    self._uses[key].append((name, place, values[:10]))
        self._listing, self._constants = listing, constant_sizes(listing)
        self._is_8051 = bool(re.search(r"(?i)\b(?:regx?5[12]|stc\w+)\.h\b", listing.text[:5000]))
        said = (size for _, text in listing.comments[:300] for size in _sizes_in(text[:2000]))
        self._nearby = tuple(dict.fromkeys([*self._constants.values(), *said]))[:_MOST]

    def clues(self, array: Array) -> Clues:
        uses = [*self._uses[array.binding.name][:50], *self._uses[f"@{array.at}"]]
        sizes = [
            size
            for name, _, values in uses
            if not _TAKES_PINS.search(name)
            for size in _argument_sizes(name, values)
        ]
        if array.beside:
            sizes += _argument_sizes("", [*array.beside.values[:10]])
            sizes += _named_sizes(array.beside.fields or {}).values()
        own = self._own_constants(array.binding.name)
        sizes += [*own, *_sizes_in(array.name), *reversed(_sizes_in(array.comment))]
        if len(factors := [it for it in array.binding.factors if it > 4]) > 1:
            sizes.append((factors[0], factors[1]))
        said = f"{array.comment} {array.name}".lower()
        is_bytes = array.bits == 8 and re.search(r"\bbytes\b|\bpages\b", said) and "px" not in said
        sizes += [  # An OLED's driver may count the height in pages.
            (width, 8 * height)
            for width, height in sizes
            if is_bytes and width * height == len(array.numbers) and 8 * height <= min(width, 64)
        ]
        if drawn := self._drawn_size(array):
            sizes += drawn * all(height != drawn[0][1] for _, height in sizes)
        is_xbm = bool(own) and array.name.lower().endswith("_bits")
        promised = [(int(w), int(h)) for w, h, px in _SIZE.findall(array.comment) if px]
        words = {it.word.lower() for *_, values in uses for it in values if isinstance(it, Unknown)}
        stated = [it for word, it in _FRAME_BUFFER.items() if any(w.endswith(word) for w in words)]
        stated = [it.lower() for it in _OWN_LAYOUT.findall(array.comment)] or stated
        users = " ".join(sorted({f"{name}:{place}" for name, place, _ in uses if name}))
        stated = stated or ["pages"] * bool(_ARDUBOY_SPRITE.search(users))
        hints = [it for mark, it in _FUNCTIONS.items() if re.search(mark, users.lower())]
        hints += [it for mark, it in _WORDS.items() if re.search(mark, said)]
        is_words = len(array.shape) == 2 and array.spelling.digits == 8
        if is_words and array.name.endswith("_data") and max(array.numbers) >> 24 == 255:
            hints.append(("bgr888",))  # Piskel's export, less its heading.
        is_eight = 8 in (array.shape[-1], array.spelling.per_line) and not sizes
        if is_eight and (self._is_8051 or "code" in array.binding.type_words.split()):
            hints.append(("pages-msb",))  # An 8051 often scans by column.
        return Clues(
            tuple(dict.fromkeys(sizes))[:_MOST],
            self._nearby,
            promised[-1] if promised else own[0] if is_xbm else None,
            stated[0] if len(stated) == 1 else "",
            frozenset(layout for it in hints for layout in it)
            | ({"rows-lsb"} if is_xbm else set()),
            users,
            name=array.name,
            flip="bottom-up" if _BOTTOM_UP.search(array.comment[-300:]) else "",
        )

    def _drawn_size(self, array: Array) -> list[Size]:
        """Some converters picture each row in a comment at its end."""
        each, comments = (
            array.spelling.per_line,
            self._listing.comments_between(array.at, array.end),
        )
        rows = sum(bool(_DRAWN_ROW.fullmatch(text)) for _, text in comments)
        return [(each * array.bits, rows)] * (rows * each == len(array.numbers))

    def _own_constants(self, name: str) -> list[Size]:
        """The sizes of constants that are named after the array, as `LOGO_WIDTH` is for `logo`."""
        own = _stem(name)
        stems = [own[:n] for n in range(len(own), 1, -1)] + [
            own[n:] for n in range(1, len(own) - 2)
        ]
        stems = [it for it in stems if it in self._constants and not _PANEL_NAME.fullmatch(it)]
        return [self._constants[it] for it in stems[:1]]


def _stem(name: str) -> str:
    return re.sub("[^a-z0-9]", "", name.lower())


def constant_sizes(listing: Listing) -> dict[str, Size]:
    return _named_sizes({it.name: it.value for it in reversed(listing.bindings)})


def _named_sizes(values: dict[str, Value]) -> dict[str, Size]:
    """The pairs of a width and a height, by what their names have in common."""
    sides: tuple[dict[str, int], dict[str, int]] = {}, {}
    for name, value in values.items():
        if isinstance(value, int) and 0 < value < 10_000 and (match := _SIDE_NAME.fullmatch(name)):
            sides[not match[2]][_stem(match[1])] = value
    return {stem: (width, sides[1][stem]) for stem, width in sides[0].items() if stem in sides[1]}


def _sizes_in(text: str) -> list[Size]:
    pairs = [
        *(it[:2] for it in _SIZE.findall(re.sub(r"(?i)\b0x\w+|(?<=\d)(?:w|px)(?= ?x)", "", text))),
        *_SIDES.findall(text),
    ]
    return [(int(width), int(height)) for width, height in pairs]


def _argument_sizes(function: str, values: Sequence[Value]) -> Iterator[Size]:
    for width, height in pairwise(values):
        if isinstance(width, int) and isinstance(height, int) and min(width, height) > 0:
            if max(width, height) < 10_000 and min(width, height) > 2:
                yield width, height
            if re.search("(?i)u8g.*drawbitmap", function):  # It takes the width in bytes.
                yield 8 * width, height
