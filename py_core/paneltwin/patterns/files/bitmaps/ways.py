"""The sizes and layouts that an array's numbers fit."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from paneltwin.patterns.files.bitmaps.clues import Clues
from paneltwin.patterns.files.choices import ReadOptions, Size
from paneltwin.patterns.files.code.arrays import Array
from paneltwin.patterns.files.layouts import (
    BIT_LAYOUTS,
    LAYOUTS,
    ORDERS,
    PIXEL_LAYOUTS,
    RAM_LAYOUTS,
    TURNED,
    frame_length,
    numbers_per_pixel,
)
from paneltwin.patterns.picture import MAX_FRAMES

USUAL_SIZES = {
    (5, 8), (6, 8), (8, 8), (8, 16), (16, 8), (16, 16), (24, 24), (32, 8), (32, 16), (32, 32),
    (48, 48), (64, 16), (64, 32), (64, 64), (84, 48), (128, 32), (128, 64), (128, 128),
}  # fmt: skip
_LONGEST_SIDE = 640
_FEW_LEVELS = 32
_SQUARES = 25, 64, 256
"""The pixels in a frame of the usual square matrices."""


class Way(NamedTuple):
    layout: str
    size: Size


class Shape(NamedTuple):
    """All that decides which ways fit. Arrays of one shape are taken to be laid out alike."""

    lengths: tuple[int, ...]
    bits: int
    base: int
    is_colour: bool
    per_line: int
    per_paragraph: int
    sizes: tuple[Size, ...]
    layout: str
    is_in_nibbles: bool = False
    """Each number is written with three hex digits."""

    @classmethod
    def of(cls, array: Array, clues: Clues) -> "Shape":
        base, _, per_line, per_paragraph, digits = array.spelling
        shape = cls(
            array.shape,
            array.bits,
            base,
            array.is_colour,
            per_line,
            per_paragraph,
            (),
            clues.layout,
            digits == 3,
        )
        rows_first = array.shape[-2:]  # Some functions take the rows before the columns.
        said = (it for it in clues.sizes if math.prod(it) >= 15 or it == clues.promised)
        sizes = (it[::-1] if it == rows_first else it for it in said)
        return shape._replace(sizes=tuple(dict.fromkeys(filter(shape.is_filled_by, sizes))))

    @property
    def total(self) -> int:
        return math.prod(self.lengths)

    @property
    def nested(self) -> set[int]:
        """How many numbers each inner pair of brackets holds."""
        return {math.prod(self.lengths[n:]) for n in range(1, len(self.lengths))}

    @property
    def frame_lengths(self) -> set[int]:
        """The counts of numbers that the source marks off."""
        return {self.total, self.per_paragraph, *self.nested} - {0}

    @property
    def may_be_bgr(self) -> bool:
        """Its numbers come from a converter, and not from someone who typed colours."""
        return self.base == 16 and self.lengths[-1] != 3 and not self.is_colour

    def is_filled_by(self, size: Size) -> bool:
        layouts = "rows", "pages", "rgb565", "rgb888", "rgba", "grey"
        return any(
            frame_length(it, size, self.bits) in self.frame_lengths
            for it in layouts
            if it not in BIT_LAYOUTS or not self.is_colour
            if _used_share(Way(it, size), self.bits) > 0.35
        )


class Evidence(NamedTuple):
    shape: Shape
    clues: Clues
    top: int
    """The largest number."""
    has_palette: bool
    board: Size
    is_two_level: bool = False
    """It has only two different numbers."""


def possible_ways(evidence: Evidence, asked: ReadOptions) -> list[Way]:
    """If a stated size makes each array, or each part of it, one frame, no other size is tried."""
    shape, layouts = evidence.shape, _layouts(evidence, asked)

    def fitting(sizes: tuple[Size, ...], exactly: bool) -> list[Way]:
        lengths = {
            Way(it, size): frame_length(it, size, shape.bits) for it in layouts for size in sizes
        }
        return [
            way
            for way, length in lengths.items()
            if length and (length in shape.frame_lengths if exactly else shape.total % length == 0)
        ]

    if size := asked.size or evidence.clues.promised:
        if (ways := fitting((size,), True) or fitting((size,), False)) or asked.size:
            return ways
        if not shape.sizes:
            return []
    if ways := fitting(shape.sizes, True):
        turned = tuple(it[::-1] for it in shape.sizes if it[::-1] not in shape.sizes)
        return ways + [it for it in fitting(turned, True) if _is_wrapped_so(it, shape)]
    if not asked.layout and not evidence.clues.is_dots:
        layouts = [it for it in layouts if it not in TURNED]
        layouts = [it for it in layouts if "by-column" not in it]
    known = *evidence.clues.sizes, *evidence.clues.nearby, evidence.board, (8, 8), (16, 16), (5, 8)
    ways = [Way(layout, size) for layout in layouts for size in _sizes(shape, layout)]
    ways += [it for it in fitting(known, False) if _may_split(it, evidence)]
    ways = list(dict.fromkeys(ways))
    if asked.picture and not ways:  # Too few for a picture, but enough for a strip.
        ways = fitting(tuple((shape.total // n, 1) for n in (1, 3) if shape.total >= n), True)
    return [it for it in ways if not _is_trap(it, evidence)] or ways


def _is_wrapped_so(way: Way, shape: Shape) -> bool:
    """Each line of the source is a row. That outweighs a comment, which may put height first."""
    line = frame_length(way.layout, (way.size[0], 1), shape.bits)
    return way.layout.startswith("rows") and 1 < line == shape.per_line < 8


def _is_trap(way: Way, evidence: Evidence) -> bool:
    """Some wrong readings are smoother than the right one, so only the source can rule them out."""
    if evidence.shape.total // frame_length(*way, evidence.shape.bits) > MAX_FRAMES:
        return True
    if way.layout in BIT_LAYOUTS:
        return _stacks_dots(way, evidence)
    return _miscuts_pixels(way, evidence) or _takes_dots_for_pixels(way, evidence)


def _stacks_dots(way: Way, evidence: Evidence) -> bool:
    """It has a frame of an animation as each row, or joins rows that the brackets keep apart."""
    shape, (width, height) = evidence.shape, way.size
    is_wide = width > 4 * height and way.size != evidence.board
    line = -(-width // shape.bits) if "rows" in way.layout else width
    is_marked = line in shape.nested or (line == shape.per_line and height < 8)
    is_apart = line in shape.nested or (line == shape.per_paragraph and width > 2 * height)
    is_known = way.size in (evidence.board, *evidence.clues.nearby)
    is_known &= frame_length(*way, shape.bits) in shape.frame_lengths
    is_likely = is_known if line == 8 else is_usual(way, evidence)  # Frames of 8×8 are commoner.
    is_glyph = is_apart and line <= 18 and not is_likely and shape.bits == 8
    is_stack = line >= 5 and (is_glyph or (is_marked and (is_wide or height > 1.5 * width)))
    is_joined = any(1 < it < min(line, 9) for it in shape.nested)
    is_drawn_so = shape.base == 2 and line == shape.per_line and not (is_glyph and line == 8)
    return is_joined or (is_stack and "rows" in way.layout and not is_drawn_so)


def _miscuts_pixels(way: Way, evidence: Evidence) -> bool:
    """It cuts across the brackets, has a frame as each row, or folds a picture in the middle."""
    shape, (width, height) = evidence.shape, way.size
    line, length = (frame_length(way.layout, it, shape.bits) for it in ((width, 1), way.size))
    is_known = way.size in (evidence.board, *evidence.clues.nearby) or line == shape.per_line
    is_folded = height > 1.5 * width or length not in shape.frame_lengths
    is_wide = width > 4 * height and way.size != evidence.board
    is_row_a_frame = (
        (is_wide and 0 < shape.per_line < line)
        or (line == shape.per_line**2 > 16 and not is_known)
        or (width in _SQUARES and width != height and not is_usual(way, evidence))
    )
    return (
        any(it > 4 and it != line and it % length for it in shape.nested)
        or (len(shape.lengths) > 2 and 4 < shape.lengths[-1] != line and shape.lengths[-2] > 4)
        or (max(width, height) < 5 and way.size != evidence.board and line not in shape.nested)
        or ("serpentine" in way.layout and is_folded and not is_known)
        or (is_row_a_frame and line in shape.nested)
    )


def _takes_dots_for_pixels(way: Way, evidence: Evidence) -> bool:
    """Bytes in short lines, small arrays or frames of an odd size hold eight dots each."""
    shape, (width, height) = evidence.shape, way.size
    if shape.bits != 8 or evidence.top < _FEW_LEVELS or evidence.is_two_level:
        return False
    line, is_hex = frame_length(way.layout, (width, 1), 8), shape.base == 16
    if is_hex and 4 < shape.per_paragraph <= 16 and line % shape.per_paragraph:
        return True
    is_short = line <= (18 if is_hex else 8) and line in (*shape.nested, shape.per_line)
    is_split = frame_length(*way, 8) not in shape.frame_lengths
    is_odd = bool(shape.nested) and (is_split or not (width == height or is_usual(way, evidence)))
    return 3 not in shape.nested and (
        (is_short and "palette" not in way.layout) or (is_hex and (shape.total < 64 or is_odd))
    )


def is_usual(way: Way, evidence: Evidence) -> bool:
    return way.size in (evidence.board, *evidence.clues.nearby, *USUAL_SIZES)


def _may_split(way: Way, evidence: Evidence) -> bool:
    """A size that is not the array's own must not leave most of each number unused."""
    if way.layout in BIT_LAYOUTS:
        return _used_share(way, evidence.shape.bits) > 0.7
    return way.size[1] > 1 or way.size == evidence.board


def _used_share(way: Way, bits: int) -> float:
    """How many of the numbers' bits are pixels, and not padding."""
    is_dots = way.layout in BIT_LAYOUTS
    return math.prod(way.size) / (bits * frame_length(*way, bits)) if is_dots else 1


def _layouts(evidence: Evidence, asked: ReadOptions) -> list[str]:
    shape, top = evidence.shape, evidence.top
    words = [it for it in asked.layout.split(",") if it in LAYOUTS]
    orders = [it for it in ORDERS if it in words]
    if given := [it for it in words if it not in ORDERS]:
        is_usable = given[0] not in RAM_LAYOUTS and (given[0] != "palette" or evidence.has_palette)
        return [",".join([given[0], *orders])] * is_usable
    if shape.layout:
        return [shape.layout]
    dots, whole = list(BIT_LAYOUTS), [it for it in PIXEL_LAYOUTS if it not in ("bgr888", "grb888")]
    whole += sorted(evidence.clues.hints & {"bgr888", "grb888"})
    if shape.bits == 16 and shape.is_in_nibbles:
        whole = [it for it in whole if not it.startswith("rgb565")]
    elif "rgb444" not in evidence.clues.hints:
        whole.remove("rgb444")
    whole.remove("grey" if 1 < top < _FEW_LEVELS else "levels")
    if not evidence.has_palette:
        whole.remove("palette")
    if evidence.clues.is_dots:
        whole = []
    elif shape.is_colour:
        dots, whole = [], ["rgb888"]
    elif top <= 1 and shape.bits == 8 and shape.base != 2 and not shape.sizes:
        dots, whole = [], [it for it in whole if it in ("grey", "palette", "rgb888")]
    elif shape.lengths[1:] and shape.lengths[-1] == 3 and (shape.base, shape.bits) == (10, 8):
        dots, whole = [], [it for it in whole if it.endswith("888")]
    elif shape.base == 2:
        whole = [it for it in whole if it in ("palette", "levels") and shape.bits == 8]
    if evidence.clues.is_shades:
        dots = []
    if (evidence.clues.is_plane or evidence.clues.is_shades) and shape.bits == 8:
        whole = [it for it in whole if it in ("grey", "levels")]
    if shape.bits == 8 and top < _FEW_LEVELS:
        is_triples = shape.lengths[-1] == 3
        whole = [
            it for it in whole if numbers_per_pixel(it, 8) == 1 or (is_triples and it == "rgb888")
        ]
        whole = [it for it in whole if it != "rgb332"]
    if orders:
        return [",".join([it, *orders]) for it in whole]
    endings = ["", ",serpentine"]
    if not evidence.clues.promised:  # Converters write whole pixels by rows.
        endings += ",by-column", ",by-column,serpentine"
    return dots + [it + ending for it in whole for ending in endings]


def _sizes(shape: Shape, layout: str) -> Iterator[Size]:
    base = layout.partition(",")[0]
    if not (each := 1 if base in BIT_LAYOUTS else numbers_per_pixel(base, shape.bits)):
        return
    across, down = (shape.bits, 1) if base.startswith(("rows", "strips")) else (1, shape.bits)
    across, down = (across, down) if base in BIT_LAYOUTS else (1, 1)
    for length in shape.frame_lengths:
        cells = length // each if length % each == 0 else 0
        for columns in range(1, min(cells, _LONGEST_SIDE // across) + 1):
            width, height = columns * across, cells // columns * down
            is_whole = not cells % columns and min(width, height) >= 3 and width * height >= 15
            if is_whole and height <= 8 * width and width <= 64 * height:
                yield width, height
        if cells > 64 * down and base in ("pages", "pages-msb") and shape.total == length:
            yield cells, down  # A banner to scroll.
