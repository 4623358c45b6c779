"""The arrays of numbers in a source file, each with its shape, its type and its comments."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import compress, cycle, groupby
from typing import NamedTuple

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.files.code.parser import MAX_NUMBERS
from paneltwin.patterns.files.code.spelling import (
    Spelling,
    bare_binary,
    binary_places,
    spelling_of,
)
from paneltwin.patterns.files.code.values import (
    Binding,
    Colour,
    Items,
    Listing,
    Text,
    Unknown,
    Value,
)
from paneltwin.patterns.files.colours import spelt_colour

MAX_ARRAYS = 10_000

_COMMENT_REACH = 1500
_DEEPEST = 6
_OPENING = re.compile(r"(?:[\s{\[(]|//.*|/\*(?s:.{0,400}?)\*/|#.*){0,999}+")
_OWN_HEADING = re.compile(r"(?i)\dpx\b|宽x高|宽度x高度")


@dataclass
class Array:
    name: str
    numbers: list[int]
    shape: tuple[int, ...]
    """The length at each depth of nesting, outermost first."""
    at: int
    end: int
    binding: Binding
    spelling: Spelling = field(default_factory=Spelling)
    comment: str = ""
    """The comments before it, at its start, and on its last line."""
    beside: Items | None = None
    """The struct, tuple or dictionary of which it is a part."""
    is_colour: bool = False
    is_signed: bool = False
    """It holds negative numbers or fractions, which no picture does."""
    has_gaps: bool = False
    """It marked transparent pixels with -1, and each number has been raised by one."""
    has_fractions: bool = False
    """It was written as levels from 0.0 to 1.0."""
    stray: Unknown | None = None
    """The first thing in it that is not a number."""
    odd_row: int | None = None
    """Where a row starts that is not as long as the others."""
    is_closed: bool = True
    had_decimals: bool = False
    """A decimal number after or before each frame of binary rows was taken out."""
    lacks_prefix: bool = False
    """Its numbers are written as binary, but with no B or 0b."""
    is_part: bool = False
    """It is one of several pictures in one array."""
    row_names: tuple[str, ...] = ()
    """The lists that it was put together from, if each of its rows is one."""

    @property
    def bits(self) -> int:
        return 32 if self.is_colour else self.spelling.bits

    @property
    def is_sound(self) -> bool:
        """It is closed, and holds only whole numbers from 0 up."""
        return self.is_closed and not self.stray and not self.is_signed


class _Block(NamedTuple):
    """Nested lists of one shape, made flat."""

    values: list[Value]
    shape: tuple[int, ...]
    odd_row: int | None = None


def find_arrays(listing: Listing) -> Iterator[Array]:
    """In the file's order."""
    finder, before = _Finder(listing), 0
    found = [it for binding in listing.bindings for it in finder.in_binding(binding)]
    for array in sorted(found, key=lambda it: it.at):
        start = max(before, min(array.at, max(array.binding.at, array.at - 200)) - _COMMENT_REACH)
        first = match.end() if (match := _OPENING.match(listing.text, array.at)) else array.at
        rest = listing.text[array.end : array.end + 200].split("\n")[0]
        before = max(before, array.end + len(rest) * (not array.is_part))
        comments = listing.comments_between(start, first) + listing.comments_between(
            array.end, before
        )
        array.comment = "\n".join(text[-600:] for _, text in comments[-30:])
        yield array


class _Finder:
    def __init__(self, listing: Listing) -> None:
        self._listing, self._seen = listing, set[Items]()
        self._room, self._count = MAX_NUMBERS, 0

    def in_binding(self, binding: Binding) -> Iterator[Array]:
        if isinstance(binding.value, Items):
            yield from self._in_items(binding.value, binding, binding.name, None)

    def _in_items(
        self, items: Items, binding: Binding, name: str, beside: Items | None
    ) -> Iterator[Array]:
        if items in self._seen:
            return
        self._seen.add(items)
        declared = binding.dimensions if items is binding.value else ()
        if block := self._block(items, declared, 0):
            yield from self._arrays(items, block, binding, name, beside or items.owner)
            return
        label = next((it.whole for it in items.values[:4] if isinstance(it, Text)), "")
        parts = [it for it in items.values if isinstance(it, Items) and not it.name]
        yield from self._loose_runs(items, binding, name)
        for n, part in enumerate(parts):
            own = label[:40] or (f"{name}[{n}]" if name and len(parts) > 1 else name)
            yield from self._in_items(part, binding, own, items)

    def _loose_runs(self, items: Items, binding: Binding, name: str) -> Iterator[Array]:
        """Numbers that stand between other things, as glyphs do that each follow their label."""
        if items.is_block or items.fields:
            return
        spelling, label = None, name
        has_labels = (
            sum(isinstance(it, Text) for it in items.values) > 1
        )  # One is a character code.
        for n, (is_run, run) in enumerate(groupby(items.values, lambda it: isinstance(it, int))):
            values = list(run)
            if not is_run:
                label = (
                    values[-1].whole[:40] if has_labels and isinstance(values[-1], Text) else name
                )
            elif len(values) >= 8:
                self._count_one()
                array = Array(label, [], (len(values),), items.at + n, items.at + n, binding)
                _fill(array, values)
                spelling = spelling or spelling_of(
                    self._listing.text[items.at : items.end], array.numbers, binding.type_words
                )
                bits = max(spelling.bits, spelling_of("0", array.numbers, "").bits)
                array.spelling, array.is_part = Spelling(spelling.base, bits), True
                yield array

    def _count_one(self) -> None:
        self._count += 1
        if self._count > MAX_ARRAYS:
            raise InputError(Message("too-many-arrays", most=f"{MAX_ARRAYS:,}"))

    def _block(self, items: Items, declared: Sequence[Value | None], depth: int) -> _Block | None:
        values = items.values
        if items.is_block or items.fields or not values or depth > _DEEPEST:
            return None
        self._room -= len(values)
        if self._room < 0:
            raise InputError(Message("too-many-numbers", most=f"{MAX_NUMBERS:,}"))
        kinds = set(map(type, values))
        if Items not in kinds:
            flat = values if kinds <= {int, Colour, float} else _mostly_numbers(values)
            return _Block(flat, (len(flat),)) if flat else None
        rows = [it for it in values if isinstance(it, Items) and it.values]
        strays = [it for it in values if not isinstance(it, Items)]
        if strays and set(map(type, strays)) <= {Unknown, Colour}:
            if {it.count for it in rows} == {3}:  # Colours, of which some have no definition.
                return _Block([_as_colour(it) for it in values], (len(values),))
            return None
        if len(declared) == 2 and set(map(type, strays)) == {int}:  # C lets rows go without braces.
            flat = [n for it in values for n in (it.values if isinstance(it, Items) else [it])]
            return _Block(flat, (len(flat),)) if set(map(type, flat)) == {int} else None
        if strays or not rows or any(map(_is_named_picture, rows)):
            return None
        blocks = []
        for row in rows:
            if not (block := self._block(row, declared[1:], depth + 1)):
                return None
            blocks.append(block)
        self._seen.update(row for row in rows if row.name and row.count > 4)
        return _stacked(rows, blocks, declared[1:])

    def _arrays(
        self, items: Items, block: _Block, binding: Binding, name: str, beside: Items | None
    ) -> Iterator[Array]:
        self._count_one()
        label = next((it.whole for it in items.values[:1] if isinstance(it, Text)), "")
        name = label[:40] if len(label) > 1 and len(block.values) < len(items.values) else name
        array = Array(name, [], block.shape, items.at, items.end, binding, beside=beside)
        array.odd_row, array.is_closed = block.odd_row, items.is_closed
        _fill(array, block.values)
        if items is binding.value:
            _use_dimensions(array)
        for part in self._parts(array) if len(array.shape) == 1 else [array]:
            source = "" if items.is_bytes else self._listing.text[part.at : part.end]
            if digits := bare_binary(source, part.numbers):
                part.numbers, part.lacks_prefix = [int(it, 2) for it in digits], True
                source = re.sub(r"\b(?=[01]{5})", "B", source)
            part.spelling = spelling_of(source, part.numbers, binding.type_words)
            _drop_decimals(source, part)
            if part.spelling.digits == 6 and len(part.numbers) > 32:  # No word is that wide.
                part.is_colour |= 0 <= min(part.numbers) <= max(part.numbers) < 1 << 24
            if part.is_signed and part.spelling.base != 10:  # ~0x0F
                mask = (1 << part.bits) - 1
                part.numbers, part.is_signed = [it & mask for it in part.numbers], False
            yield part

    def _parts(self, array: Array) -> list[Array]:
        """A converter may put several pictures in one array, each under a heading of its own."""
        comments = self._listing.comments_between(array.at, array.end)
        headings = [(at, text) for at, text in comments if _OWN_HEADING.search(text)]
        if len(headings) < 2 or array.stray:
            return [array]
        parts, used = [], 0
        for (at, heading), (end, _) in zip(headings, [*headings[1:], (array.end, "")], strict=True):
            body = re.sub(r"//.*|/\*(?s:.{0,400}?)\*/", "", self._listing.text[at:end])
            count = len(re.findall(r"\w+", body))
            name = quoted[1] if (quoted := re.search("'(.{1,40})'", heading)) else array.name
            numbers = array.numbers[used : (used := used + count)]
            part = replace(array, name=name, numbers=numbers, shape=(count,), is_part=True)
            parts.append(replace(part, at=at, end=end))
        is_whole = used == len(array.numbers) and all(part.numbers for part in parts)
        return parts if is_whole else [array]


def _drop_decimals(source: str, array: Array) -> None:
    if array.spelling.base != 2 or len(array.shape) > 2:
        return
    if is_binary := binary_places(source, len(array.numbers)):
        width, height, *rest = array.numbers
        if not any(is_binary[:2]) and -(-width // 8) * height == len(rest):
            return  # They are its size.
        array.numbers = list(compress(array.numbers, cycle(is_binary)))
        array.shape, array.had_decimals = (
            (len(array.numbers) // sum(is_binary), sum(is_binary)),
            True,
        )
        per_line = array.spelling.per_line if array.spelling.per_line < len(is_binary) else 0
        array.spelling = array.spelling._replace(per_line=per_line, per_paragraph=0)


def _mostly_numbers(values: list[Value]) -> list[Value]:
    """The values of a flat list that is meant as numbers or colours, less any label. Or none."""
    if isinstance(values[0], Text) and len(values) > 7 and isinstance(values[1], int):
        values = values[1:]
    texts = {it.parts for it in values if isinstance(it, Text)}
    colours = {parts: spelt_colour("".join(parts)) for parts in texts}
    if None in colours.values() or (texts and all("".join(it).isdigit() for it in texts)):
        return []
    strays = [it.word for it in values if isinstance(it, Unknown)]
    is_short = len(values) < (25 if len(strays) == len(values) else 8)
    if 4 * len(strays) > len(values) and (is_short or 2 * len(set(strays)) > len(values)):
        return []
    return [Colour(colours[it.parts] or 0) if isinstance(it, Text) else it for it in values]


def _as_colour(value: Value) -> Value:
    if isinstance(value, Items):
        return Colour(int.from_bytes(bytes(it & 255 for it in value.values if isinstance(it, int))))
    return value


def _is_named_picture(row: Items) -> bool:
    """Whether a list's member is a picture of its own, as in a list of frames, and not a row."""
    if not row.name or max(row.count, len(row.values)) <= 4:
        return False
    is_dots = all(it in (0, 1) for it in row.values)
    is_colours = all(isinstance(it, Colour | Items) for it in row.values)
    return not (
        len(row.values) < 25 and (is_dots or (is_colours and row.count <= 3 * len(row.values)))
    )


def _stacked(
    rows: list[Items], blocks: list[_Block], declared: Sequence[Value | None]
) -> _Block | None:
    """Rows as one block. C fills a short row with zeros; elsewhere it is a slip, or no picture."""
    (shape, count), *_ = Counter(it.shape for it in blocks).most_common(1)
    odd_row = next((it.odd_row for it in blocks if it.odd_row is not None), None)
    if count < len(blocks):
        longest = max((it.shape for it in blocks), key=math.prod)
        if declared and isinstance(declared[0], int) and 2 * count >= len(blocks):
            shape = longest
        elif 4 * count < 3 * len(blocks) or len(shape) > 1:
            return None
        for row, block in zip(rows, blocks, strict=True):
            if block.shape != shape and any(block.values) and odd_row is None:
                odd_row = row.at
    length, values = math.prod(shape), list[Value]()
    if length * len(blocks) > MAX_NUMBERS:
        return None
    for block in blocks:
        values += block.values[:length] + [0] * (length - len(block.values))
    return _Block(values, (len(blocks), *shape), odd_row)


def _fill(array: Array, values: list[Value]) -> None:
    kinds = set(map(type, values))
    array.is_colour = Colour in kinds
    if Unknown in kinds:
        array.stray = next(it for it in values if isinstance(it, Unknown))
    levels = [it if isinstance(it, int | float) else 0 for it in values]
    scale = 255 if float in kinds and max(levels) <= 1 else 1
    array.has_fractions = scale > 1
    array.is_signed = min(levels) < 0 or (
        scale == 1 and float in kinds and any(it % 1 for it in levels)
    )
    array.numbers = (
        [round(it * scale) for it in levels] if float in kinds else list(map(int, levels))
    )
    array.is_colour &= not array.is_signed and not max(array.numbers) >> 24


def _use_dimensions(array: Array) -> None:
    """Take a shape that the declaration gives but the braces do not, and C's closing zeros."""
    sizes, count = array.binding.dimensions, len(array.numbers)
    inner = [it for it in sizes[1:] if isinstance(it, int) and it > 0]
    if len(array.shape) > 1 or len(inner) < len(sizes) - 1 or not sizes:
        return
    whole = sizes[0] * math.prod(inner) if isinstance(sizes[0], int) else 0
    is_string = whole == count + 1 and not count % 8  # One more is room for its end.
    if count < whole <= 2 * count and not is_string and len(set(array.numbers)) > 1:
        array.numbers += [0] * (whole - count)
        count = whole
    is_whole = count % math.prod(inner) == 0
    array.shape = (count // math.prod(inner), *inner) if is_whole else (count,)
