"""Excel workbooks, whose cells are painted or typed. Each sheet is a picture."""

import re
from collections.abc import Collection, Iterator

from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Doubt, ReadOptions, Size
from paneltwin.patterns.files.document import Document
from paneltwin.patterns.files.finds import Find, Found, LeftOut, inked_find, plain_find
from paneltwin.patterns.files.grids.cells import grid_of
from paneltwin.patterns.files.grids.lists import listed_picture
from paneltwin.patterns.files.grids.rows import OFF, ON, check_cells, grid_find
from paneltwin.patterns.files.grids.xlsx import Worksheet, read_sheets
from paneltwin.patterns.files.ink import PICTURE_LAYOUTS
from paneltwin.patterns.picture import decoded_frame

_TYPED = "levels"


def read(document: Document) -> Iterator[Found]:
    if not document.data.startswith(b"PK\x03\x04"):
        return
    if re.match(rb"(?s).{30}mimetypeapplication/vnd.oasis.opendocument.spread", document.data):
        raise InputError(Message("other-workbook"))
    sheets = read_sheets(document.data)
    if not (filled := [sheet for sheet in sheets if sheet.typed or sheet.painted]):
        raise InputError(Message("no-pixels") if sheets else Message("zip-of-other-files"))
    for n, sheet in enumerate(filled):
        try:
            yield _find(sheet, document)._replace(name=sheet.name, at=n)
        except InputError as error:
            yield LeftOut(sheet.name, message_of(error), is_fault=True)


def _find(sheet: Worksheet, document: Document) -> Find:
    """Paint wins over typing, unless it is only on the headings or the same all over."""
    layout = document.asked.layout
    if not sheet.typed or (sheet.painted and layout in PICTURE_LAYOUTS):
        return _painted(sheet, document)
    try:
        typed, (left, top) = _typed(sheet, document)
    except InputError:
        is_plain = sheet.is_conditional and len(set(sheet.painted.values())) < 3
        if len(sheet.painted) < max(8, len(sheet.typed) / 2) or layout == _TYPED or is_plain:
            raise
        return _painted(sheet, document)._replace(notes=[Message("typing-left-out")])
    body = [it for it in (*sheet.typed, *sheet.painted) if it[0] >= left and it[1] >= top]
    if layout == _TYPED or len(set(map(sheet.painted.get, body))) < 2:
        return typed
    painted = _painted(sheet, document).readings[0]
    readings = [
        painted._replace(
            how=Message("cells-as-painted"),
            asked=painted.asked._replace(layout=painted.asked.layout or "colours"),
        ),
        typed.readings[0]._replace(how=Message("cells-as-typed"), asked=ReadOptions(layout=_TYPED)),
    ]
    return Find("", readings[:: -1 if sheet.is_conditional else 1], Doubt.SOME, typed.notes)


def _area(places: Collection[Size], board: Size) -> tuple[range, range]:
    """A picture's columns and rows. One that nearly fills the board from A1 keeps its place."""
    columns, rows = (range(min(side), max(side) + 1) for side in zip(*places, strict=True))
    if all(
        side.stop <= most < 2 * side.stop for side, most in zip((columns, rows), board, strict=True)
    ):
        columns, rows = map(range, board)
    check_cells(len(columns) * len(rows))
    return columns, rows


def _without_title(sheet: Worksheet) -> Collection[Size]:
    """The painted places, less a first row of them in which words are typed."""
    top = min(y for _, y in sheet.painted)
    is_title = any(len(sheet.typed.get(it, "")) > 3 for it in sheet.painted if it[1] == top)
    is_title &= not any(len(sheet.typed.get(it, "")) > 3 for it in sheet.painted if it[1] > top)
    return [it for it in sheet.painted if it[1] > top or not is_title] or sheet.painted


def _painted(sheet: Worksheet, document: Document) -> Find:
    places = _without_title(sheet)
    columns, rows = _area(places, document.target.size)
    if coloured := [it for it in places if sheet.painted[it] != ON]:
        inner = _area(coloured, document.target.size)
        if 6 * len(inner[0]) * len(inner[1]) < len(columns) * len(rows) > 1024:
            columns, rows = inner  # White was poured over the sheet, to hide its lines.
    fills = [sheet.painted.get((x, y)) for y in rows for x in columns]
    rgb, alpha = b"".join(it or OFF for it in fills), bytes(255 * bool(it) for it in fills)
    return inked_find(
        "", [decoded_frame((len(columns), len(rows)), rgb, alpha, 100)], document.asked
    )


def _typed(sheet: Worksheet, document: Document) -> tuple[Find, Size]:
    """The picture, and where its first pixel stands."""
    board = document.target.size
    columns, rows = _area(sheet.typed, board)
    check_cells(columns.stop * rows.stop)
    table = [
        [sheet.typed.get((x, y), "") for x in columns] if y in rows else []
        for y in range(rows.stop)
    ]
    if picture := listed_picture(table, board):
        return plain_find("", [picture]), (columns.stop, rows.stop)
    pixels, notes, (left, top) = grid_of(table, board, columns.start)
    return grid_find(pixels, notes, document, is_art=False), (columns.start + left, top)
