"""Arrays of numbers as frames: each size and layout that fits, the smoothest picture first."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message, Value, both, listed, verbatim
from paneltwin.patterns.files.choices import Choice, Choices, Doubt, ReadOptions, Size, Target
from paneltwin.patterns.files.layouts import (
    BIT_LAYOUTS,
    LAYOUTS,
    PIXEL_LAYOUTS,
    RAM_LAYOUTS,
    frame_length,
    roughness,
    unpacked,
)
from paneltwin.patterns.files.source_code import Array
from paneltwin.patterns.picture import Picture, kept_size
from paneltwin.patterns.scaling import shrunk

_USUAL_SIZES = (
    (8, 8),
    (16, 16),
    (32, 8),
    (32, 16),
    (32, 32),
    (64, 32),
    (84, 48),
    (128, 32),
    (128, 64),
)
_RARITY = {"rows-lsb": 1.3, "pages-msb": 1.3, "rgb565-swapped": 1.3, "ram-high": 1.1}
_CLEAR_LEAD = 1.2
_MOST_CHOICES = 8


class _Way(NamedTuple):
    layout: str
    size: Size | None
    """The size of a frame. `None` if each array states its own, or the layout is RAM."""


def array_choices(arrays: Sequence[Array], target: Target, asked: ReadOptions) -> Choices:
    kept_size(1, 1, len(arrays))
    asked = asked._replace(layout=asked.layout or arrays[0].layout)
    arrays = [_sized(array, asked) for array in arrays]
    ways = [way for way in _ways(arrays, target, asked) if _count(arrays, way)]
    if not ways:
        lengths = both(sorted({str(len(array.numbers)) for array in arrays})[:4])
        size = asked.size or arrays[0].size
        raise InputError(
            Message(
                "no-whole-frames",
                lengths=lengths,
                size="{}×{}".format(*size) if size else "any",
                layout=asked.layout or "any",
            )
        )
    if asked.size or arrays[0].size:  # Prefer layouts that make each array exactly one frame.
        ways = [way for way in ways if _count(arrays, way) == len(arrays)] or ways
    scored: dict[object, tuple[float, _Way]] = {}
    for way in ways:
        first = next(_frames(arrays, way))
        score = roughness(first) * _RARITY.get(way.layout, 1)
        # A size that is neither stated nor usual must look clearly smoother to win.
        score *= 1 if way.size in (None, target.size, *_USUAL_SIZES) else 1.15
        key = first if _count(arrays, way) == 1 else way
        scored[key] = min(scored.get(key, (score, way)), (score, way), key=lambda pair: pair[0])
    ranked = sorted(scored.values(), key=lambda pair: pair[0])[:_MOST_CHOICES]
    doubt = Doubt.NONE
    if len(ranked) > 1:
        plain = [score / _RARITY.get(way.layout, 1) for score, way in ranked]
        lead = max(ranked[1][0] / ranked[0][0], min(plain[1:]) / plain[0])
        clear = lead > _CLEAR_LEAD and ranked[0][1].layout not in RAM_LAYOUTS
        doubt = Doubt.SOME if clear else Doubt.MUCH
    return Choices([_choice(arrays, way) for _, way in ranked], doubt)


def _sized(array: Array, asked: ReadOptions) -> Array:
    """The array with its frame size filled in, if its contents or its shape give one away."""
    numbers, depth = array.numbers, max(array.groups, default=0)
    # LCD Assistant may put the width and the height first, in one or two bytes each.
    for skip in (2, 4) if array.bits == 8 and len(numbers) > 8 and not array.layout else ():
        for order in ("little", "big"):
            width, height = (
                int.from_bytes(numbers[n : n + skip // 2], order) for n in (0, skip // 2)
            )
            lengths = {frame_length(layout, (width, height), 8) for layout in ("rows", "pages")}
            if len(numbers) - skip in lengths:
                return replace(array, numbers=numbers[skip:], size=(width, height))
    if array.size or asked.size:
        return array
    if array.bits == 64:
        return replace(array, size=(8, 8))
    width, *others = set(array.groups.get(depth, [0]))
    if width and not others and depth - 1 in array.groups and max(numbers) <= 1:
        return replace(array, size=(width, array.groups[depth - 1][0] // width))
    return array


def _ways(arrays: Sequence[Array], target: Target, asked: ReadOptions) -> Iterator[_Way]:
    first = arrays[0]
    bits, layouts = first.bits, [asked.layout]
    nibbles = all(max(array.numbers) < 16 for array in arrays)
    lengths = {
        n
        for array in arrays
        for n in array.groups.get(max(array.groups, default=0), [len(array.numbers)])
    }
    sized = bool(asked.size) or all(array.size for array in arrays)
    if asked.layout in RAM_LAYOUTS or (target.shows_ram and not sized and not asked.layout):
        layouts = layouts if asked.layout else ["ram"] * (nibbles and max(lengths) > 16)
        layouts = layouts or [name for name in RAM_LAYOUTS if name != "ram" and lengths == {16}]
        yield from (_Way(layout, None) for layout in layouts)
        if layouts:
            return
    if not asked.layout:
        layouts = [*BIT_LAYOUTS, *(PIXEL_LAYOUTS if sized or bits > 8 else ())]
        if first.binary or bits == 64:  # Typed as binary, or from LED Matrix Editor.
            layouts = ["rows"] if first.binary else ["rows-lsb"]
        if nibbles and lengths == {32} and not sized:
            yield _Way("ram", None)
    for layout in layouts:
        sizes: Sequence[Size | None] = [asked.size] if sized else _guessed(first, layout, target)
        yield from (_Way(layout, size) for size in sizes)


def _guessed(array: Array, layout: str, target: Target) -> list[Size]:
    bits, count = array.bits, len(array.numbers)
    inner = array.groups.get(max(array.groups, default=0), [count])[0] or count
    per_number = bits if layout in BIT_LAYOUTS else 1
    if array.binary:  # Each line of source is a row of pixels, unless it holds a whole frame.
        across = inner if inner < min(count, 8) else array.line if array.line < min(count, 8) else 1
        return [(bits * across, (inner if across < inner else count) // across)]
    widths = [*range(8, 257, 8), array.line * per_number, array.line, inner * per_number]
    sizes = [target.size, *_USUAL_SIZES]
    for length in {count, inner}:
        sizes += [(width, length * per_number // width) for width in widths if width]
    lengths = {size: frame_length(layout, size, bits) for size in sizes}
    return [
        (width, height)
        for (width, height), length in lengths.items()
        if length
        and width * height == length * per_number
        and (length in (count, inner) or (width, height) == target.size)
        and (
            (width, height) == target.size
            or (height >= 4 and width <= 16 * height and height <= 4 * width)
        )
    ]


def _split(array: Array, way: _Way) -> tuple[Size, int, Sequence[int], int]:
    """The frame size, the bits per number, the numbers, and how many numbers make a frame."""
    size, bits = way.size or array.size or (32, 4), array.bits
    numbers: Sequence[int] = array.numbers
    if bits == 64 and size == (8, 8):  # The lowest byte is the top row.
        bits, numbers = 8, b"".join([number.to_bytes(8, "little") for number in numbers])
    return size, bits, numbers, frame_length(way.layout, size, bits)


def _count(arrays: Sequence[Array], way: _Way) -> int:
    """Frames in all, or 0 if some array does not hold whole ones."""
    splits = [_split(array, way)[2:] for array in arrays]
    if not all(length and len(numbers) % length == 0 for numbers, length in splits):
        return 0
    return sum(len(numbers) // length for numbers, length in splits)


def _frames(arrays: Sequence[Array], way: _Way) -> Iterator[Picture]:
    for array in arrays:
        size, bits, numbers, length = _split(array, way)
        for start in range(0, len(numbers), length):
            yield unpacked(way.layout, size, bits, numbers[start : start + length])


def _load(arrays: Sequence[Array], way: _Way) -> list[Picture]:
    count = _count(arrays, way)
    kept_size(1, 1, count)
    return [shrunk(frame, count) for frame in _frames(arrays, way)]


def _choice(arrays: Sequence[Array], way: _Way) -> Choice:
    count, (width, height) = _count(arrays, way), way.size or arrays[0].size or (0, 0)
    parts: list[Value] = [f"{width}×{height}"] * (way.layout not in RAM_LAYOUTS)
    parts += [LAYOUTS[way.layout], *[Message("frame-count", count=count)] * (count > 1)]
    return Choice(
        verbatim(listed(parts)), ReadOptions(way.size, way.layout), partial(_load, arrays, way)
    )
