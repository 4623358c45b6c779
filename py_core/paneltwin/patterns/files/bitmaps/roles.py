"""Tells the arrays that every sketch has, such as pin lists and tables, from its pictures."""

import math
import operator
import re
from enum import Enum
from itertools import pairwise

from paneltwin.patterns.files.bitmaps.clues import Clues
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.code.arrays import Array


class Role(Enum):
    PICTURE = "picture"
    FONT = "font"
    PINS = "pins"
    PALETTE = "palette"
    TABLE = "table"
    BLANK = "blank"


_NAMES = {
    Role.PINS: "pins?|gpios?|ports?|anodes?|cathodes?|pines|pinos|broches?",
    Role.PALETTE: "pal|pall?ett?es?|paleta|cmap|clut|colormap",
    Role.TABLE: "gamma|cie|luts?|lookup|sine?|cos|cosine|wave|notes|melody|tones?|tune|durations?"
    "|delays?|times|timings?|mac|ip|gateway|subnet|dns|addr|address(es)?|keys|keymap|crc|init"
    "|cmds?|commands?|config|regs?|registers|offsets?|widths|index|indexes|indices|order"
    "|xy|remap|days|months?|seg|segs|segments?|7seg|speeds?|brightness|gz|html|cert|uuid|glyphs",
    Role.FONT: r"\w*fonts?|ascii|chartable|charset|alphabets?|chars|characters|letters|digits"
    "|numbers|nums|ch",
}
_PICTURE_NAME = re.compile(
    "bitmap|bmp|image|img|icon|logo|sprite|picture|pic|frames?|anim(ation)?|pattern|art|splash"
)
_PIN_USE = re.compile(r"(?i)(pinmode|digital(write|read)|\bpin|gpio\.(setup|output)):0")
_LARGEST_PIN = 70


def name_words(name: str) -> list[str]:
    return [it.lower() for it in re.findall("[A-Z]?[a-z]+|[A-Z]+(?![a-z])|7seg", name)]


def _words(array: Array) -> list[str]:
    joined = re.sub("_(?=..)", "", array.name.lower())  # CHAR_S is one letter, and not "chars".
    return [*name_words(f"{array.binding.name} {array.name}"), joined]


def _named_roles(words: list[str]) -> list[Role]:
    return [role for role, mark in _NAMES.items() if any(re.fullmatch(mark, it) for it in words)]


def may_be_plain_picture(array: Array) -> bool:
    """Nothing but its simple numbers, as of a line or a dot, speaks against it."""
    is_sound = any(array.numbers) and not array.is_signed and len(set(array.numbers)) < 5
    return is_sound and not _named_roles(_words(array))


def role_of(array: Array, clues: Clues, is_sized: bool, board: Size) -> Role:
    """`is_sized`: the file gives the array a size, and its numbers fill just that."""
    numbers, words = array.numbers, _words(array)
    named = _named_roles(words)
    if array.is_signed or array.bits > 64:
        return Role.TABLE
    if _PIN_USE.search(clues.users) and max(numbers) > 1:
        return Role.PINS
    if is_sized and (clues.promised or clues.is_drawn) and Role.PALETTE not in named:
        return Role.PICTURE
    if min(numbers) == max(numbers) and not array.stray:
        return Role.BLANK if len(numbers) > 4 else Role.TABLE
    if Role.PALETTE in named or (_has_colours(array) and _is_palette(array, words, board)):
        return Role.PALETTE
    is_named_picture = any(map(_PICTURE_NAME.fullmatch, words))
    is_drawn_out = array.spelling.base == 2 or max(numbers) == 1
    is_grid = len(array.shape) > 1 and min(array.shape[-2:]) > (4 if is_drawn_out else 15)
    if named and named[0] is not Role.FONT and not is_named_picture and not is_grid:
        return named[0]
    if role := _by_numbers(array, is_named_picture or is_sized, board):
        return role
    is_whole = any(w * h > 256 for w, h in clues.sizes) and is_sized
    is_long = len(numbers) > 40 and max(numbers) > 1
    is_font = (Role.FONT in named and len(numbers) > 16) or (
        is_long and not is_whole and _is_font(array)
    )
    return Role.FONT if is_font else Role.PICTURE


def is_scan_table(array: Array) -> bool:
    """Drawn out in binary, it is rather a diagonal line, unless its name says otherwise."""
    is_named = any(re.fullmatch("cols?|rows?|scan|masks?", it) for it in name_words(array.name))
    is_drawn_out = array.spelling.base == 2 and array.spelling.per_line == 1
    return _selects_rows(array) and (is_named or not is_drawn_out)


def _selects_rows(array: Array) -> bool:
    """Each number has another single bit set, or clear: a table for scanning, or a diagonal."""
    numbers, ones = array.numbers, (1 << array.bits) - 1
    is_single = any(all((it ^ flip).bit_count() == 1 for it in numbers[:64]) for flip in (0, ones))
    return is_single and len(set(numbers)) == len(numbers)


def _has_colours(array: Array) -> bool:
    is_triples = array.shape[1:] in ((3,), (4,)) and array.bits == 8 and array.spelling.base != 2
    is_words = array.bits == 32 and not max(array.numbers) >> 24 and array.spelling.base == 16
    is_dots = array.shape[1:] == (4,) and max(array.numbers) == 1
    return array.is_colour or (is_triples and not is_dots) or is_words


def _is_palette(array: Array, words: list[str], board: Size) -> bool:
    each = array.shape[-1] if array.bits == 8 else 1
    colours = list(zip(*(array.numbers[n::each] for n in range(each)), strict=False))
    if len(colours) == board[0] * board[1] or len(colours) > 256:
        return False
    if any(map(_PICTURE_NAME.fullmatch, words)) and 3 * len(set(colours)) < len(colours) > 15:
        return False
    is_named = any(it in ("color", "colors", "colour", "colours") for it in words)
    is_few = len(colours) < 20 and not (each > 1 and array.spelling.base == 16 and len(colours) > 7)
    return is_few or (is_named and len(set(colours)) > 0.8 * len(colours))


def _by_numbers(array: Array, is_vouched_for: bool, board: Size) -> Role | None:
    numbers, count = array.numbers, len(array.numbers)
    different, top, base = len(set(numbers)), max(numbers), array.spelling.base
    if top <= 1:
        return None if count >= 15 or count == board[0] * board[1] else Role.TABLE
    if count < (3 if base == 2 else 5) and array.bits < 64:
        return Role.TABLE
    if base == 2 or (base == 16 and _selects_rows(array)):
        return None
    if base == 10 and different == count and top <= _LARGEST_PIN and count <= 48:
        return Role.PINS
    if array.bits == 64 or (is_vouched_for and count < 64):
        return None
    steps = list(map(operator.sub, numbers[1:4096], numbers))
    is_sorted = different >= 5 and (min(steps) >= 0 or max(steps) <= 0)
    is_shuffle = count >= 16 and different > 0.9 * count and top < 2 * count
    turns = sum(a * b < 0 for a, b in pairwise(filter(None, steps)))
    is_wave = different > 16 and turns <= 4 + len(steps) // 200 and not is_vouched_for
    is_pairs = len(array.shape) > 1 and array.shape[-1] == 2 and base == 10
    is_short = base == 10 and not is_vouched_for and (count < 8 or (count < 24 and count % 8))
    return Role.TABLE if is_sorted or is_shuffle or is_wave or is_pairs or is_short else None


def _is_font(array: Array) -> bool:
    """Many small glyphs, the first of which is a space. Lines of eight may be any bitmap's."""
    is_nested = len(array.shape) > 1
    each = math.prod(array.shape[1:]) if is_nested else array.spelling.per_line
    if not 5 <= each <= (16 if is_nested else 8) or array.bits > 16 or any(array.numbers[:each]):
        return False
    return len(array.numbers) // each in (range(58, 300) if is_nested or each < 8 else (95, 96))
