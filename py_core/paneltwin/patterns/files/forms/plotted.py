"""Pictures with a statement for each pixel: `drawPixel(3, 4, RED)` or `leds[XY(3, 4)] = RED`."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paneltwin.language.message import Message
from paneltwin.patterns.files.bitmaps.clues import constant_sizes
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.code.values import Call, Colour, Items, Listing, Value
from paneltwin.patterns.files.document import Document
from paneltwin.patterns.files.finds import Found, plain_find
from paneltwin.patterns.files.grids.rows import OFF, ON, check_cells
from paneltwin.patterns.files.layouts import pixels
from paneltwin.patterns.picture import Picture, kept_size

_PLOTS = re.compile(
    r"(?i)(?:^|[.>:_])(?:(set_?led|setpoint)|(?:draw|set|put|write)_?(?:pixel|dot|point)"
    r"|pixel|plot|pset)$"
)
_DRAWS_MORE = re.compile(r"(?i)line|rect|circle|triangle|bitmap|unplot|toggle|set_?(?:row|col)")
_CLEARS = re.compile(r"(?i)clear\w*$|fill_?(?:screen|solid)?$")
_WAITS = re.compile(r"(?i)(?:delay|sleep|pause|wait)(?:_?ms)?$")
_FUNCTION = re.compile(r"(?m)^[ \t]*+(?:static[ ]++)?(?:void|def|function)[ ]++(\w++)")
_ASSIGNED = re.compile(r"(?i)\w++\[\s*+XY\w*+\(\s*+(\d{1,3})\s*+,\s*+(\d{1,3})\s*+\)\s*+\]\s*+=")
_FEWEST = 8


class _Step(NamedTuple):
    at: int
    place: Size | None = None
    """`None` ends a frame."""
    colour: bytes = OFF
    clears: bool = False


def read(document: Document) -> Iterator[Found]:
    """A function that also draws shapes, or pixels that it works out, is passed by."""
    listing = document.listing
    plots = [(it.at, _plotted(it)) for it in listing.calls if _PLOTS.search(it.name)]
    dots = [*(dot for _, dot in plots if dot), *_assigned(listing)]
    if len(dots) < _FEWEST or document.asked.layout:
        return
    functions = [(0, ""), *((it.start(), it[1]) for it in _FUNCTION.finditer(listing.text))]
    unseen = [at for at, dot in plots if not dot]
    unseen += [it.at for it in listing.calls if _DRAWS_MORE.search(it.name.rpartition(".")[2])]
    steps = sorted([*dots, *_frame_ends(listing.calls)], key=lambda it: it.at)
    starts, size = [at for at, _ in functions], _size(dots, document)
    skipped = {bisect_left(starts, at + 1) - 1 for at in unseen}
    cuts = [bisect_left(steps, at, key=lambda it: it.at) for at in (*starts, len(listing.text))]
    kept_size(*size, sum(not it.place for it in steps[1:]) + 1)
    for n, (at, name) in enumerate(functions):
        own = steps[cuts[n] : cuts[n + 1]]
        if n not in skipped and sum(bool(it.place) for it in own) >= _FEWEST:
            notes = [Message("statements-followed")] + [Message("drawing-unseen")] * bool(skipped)
            if frames := list(_frames(own, size)):
                yield plain_find(name, frames, at)._replace(notes=notes)


def _plotted(call: Call) -> _Step | None:
    values = call.arguments
    if (name := _PLOTS.search(call.name)) and name[1] and len(values) == 4:
        module, row, column, state = values  # As LedControl takes them.
        values = [column, row, state] if module == 0 else []
    elif name and (name[1] or "").lower() == "setpoint" and len(values) == 3:
        values = [values[1], values[0], values[2]]  # MD_MAX72XX takes the row first.
    match values:
        case [int(x), int(y), *rest] if 0 <= min(x, y) <= max(x, y) < 512:
            colour = None if Colour in (type(x), type(y)) else _colour(rest)
            return _Step(call.at, (x, y), colour) if colour else None
    return None


def _assigned(listing: Listing) -> Iterator[_Step]:
    for it in listing.bindings:
        if (place := _ASSIGNED.match(listing.text, it.at)) and (colour := _colour([it.value])):
            yield _Step(it.at, (int(place[1]), int(place[2])), colour)


def _colour(values: Sequence[Value]) -> bytes | None:
    match values:
        case []:
            return ON
        case [Items() as parts] if len(parts.values) == 3:
            return _colour(parts.values)
        case [int(red), int(green), int(blue)] if not (red | green | blue) >> 8:
            return bytes([red, green, blue])
        case [int(word)] if isinstance(word, Colour) or 0xFFFF < word < 1 << 24:
            return word.to_bytes(3)
        case [int(level)] if 0 <= level <= 0xFF and level != 0x1F:  # That is blue in RGB565.
            return ON if level else OFF
        case [int(word)] if 0 <= word <= 0xFFFF:
            return pixels("rgb565", 16, [word])
    return None


def _frame_ends(calls: Sequence[Call]) -> Iterator[_Step]:
    for it in calls:
        if (clears := bool(_CLEARS.search(it.name))) or _WAITS.search(it.name):
            yield _Step(it.at, clears=clears)


def _size(dots: Sequence[_Step], document: Document) -> Size:
    """One that the file names and that holds every pixel, or else whole modules of 8×8."""
    width, height = (max(it.place[n] for it in dots if it.place) + 1 for n in (0, 1))
    rounded = (5, 5) if width == height == 5 else (-(-width // 8) * 8, -(-height // 8) * 8)
    sizes = *constant_sizes(document.listing).values(), rounded
    size = next(it for it in sizes if it[0] >= width and it[1] >= height)
    check_cells(size[0] * size[1])
    return size


def _frames(steps: Sequence[_Step], size: Size) -> Iterator[Picture]:
    rgb, is_new = bytearray(3 * size[0] * size[1]), False
    for it in [*steps, _Step(0)]:
        if it.place:
            at = 3 * (it.place[1] * size[0] + it.place[0])
            rgb[at : at + 3], is_new = it.colour, True
            continue
        if is_new and any(rgb):
            yield Picture(*size, bytes(rgb))
        rgb, is_new = bytearray(len(rgb)) if it.clears else rgb, False
