"""CSV and its relatives: a cell for each pixel."""

import csv
import operator
import re
from collections.abc import Iterator, Sequence

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Doubt, ReadOptions
from paneltwin.patterns.files.document import Document
from paneltwin.patterns.files.finds import Find, Found, plain_find, plain_reading
from paneltwin.patterns.files.grids.cells import Cells, Table, grid_of
from paneltwin.patterns.files.grids.lists import listed_picture
from paneltwin.patterns.files.grids.rows import check_cells, grid_find, lines_of, without_size_line
from paneltwin.patterns.files.layouts import BIT_LAYOUTS, described
from paneltwin.patterns.picture import Picture

_HEAD = 30_000
_CODE = re.compile(r"(?i)[={\[]|\w(?<!rgb)\(|\w`|\b0x\w{1,4}\b|\b0?b[01]{5}")
_NO_ROW = re.compile(r"(?i)sep=|\|?(?: *:?--+:? *\|)+")


def read(document: Document) -> Iterator[Found]:
    (text, headings), board = without_size_line(document.text), document.target.size
    lines = [line for line in text[:_HEAD].split("\n") if line.strip()]
    mark = _separator(lines)
    head = [row for row in _table(lines, mark) if any(row)]
    width = max(map(len, head), default=0)
    if width < 2 or (document.is_source and _CODE.search(text, 0, _HEAD)):
        return
    inner = [row[1:] for row in head[1:]] if mark != " " and width > 4 else []
    if max(map(Cells().share_of_pixels, (head, inner))) <= 0.5:
        if (
            mark != " "
            and len(head) > 3
            and len({len(row) for row in head[:-1]}) == 1
            and width > 2
        ):
            raise InputError(Message("table-of-data"))
        return
    if len(head) == 1 and (width, 1) not in (board, document.asked.size):
        return
    is_worded = mark == " " and width < 4 and any(it.isalpha() for row in head for it in row)
    if (is_worded and width != board[0]) or _is_list_of_numbers(head, document):
        return
    check_cells(text.count(mark))
    table = _table(lines_of(text), mark)
    if picture := listed_picture(table, board):
        yield plain_find("", [picture])
        return
    if width <= 6 and len(head) > 8 * width and width != board[0] and not document.asked.size:
        raise InputError(Message("table-of-data"))
    rows, notes, _ = grid_of(table, board)
    yield _with_triples(
        grid_find(rows, [*headings, *notes], document, is_art=False), document.asked
    )


def _separator(lines: Sequence[str]) -> str:
    if all(re.fullmatch(r"(?: *+[0-9]++,[0-9]++(?: ++|$)){2,}+", line) for line in lines[:9]):
        return " "  # Its commas are decimal.
    return next((it for it in "\t;|," if 2 * sum(it in line for line in lines) > len(lines)), " ")


def _table(lines: Sequence[str], mark: str) -> list[list[str]]:
    """A row for every line, so that a row's place is its line's number."""
    lines = ["" if _NO_ROW.match(line) or not line.strip(" ") else line for line in lines]
    if mark in " |":
        lines = [" ".join(line.split()).removeprefix("|").removesuffix("|") for line in lines]
    try:
        return list(csv.reader(lines, delimiter=mark, skipinitialspace=True))
    except csv.Error:
        return []


def _is_list_of_numbers(head: Table, document: Document) -> bool:
    """An array's body, wrapped at will or with a pixel to a line, is left to the array reader."""
    cells = {cell.strip() for row in head for cell in row}
    if not all(cell.isdecimal() and len(cell) < 11 for cell in cells - {""}):
        return False
    width, is_dots = max(map(len, head)), cells <= {"", "0", "1"}
    is_wrapped = all(not row[-1] and all(row[:-1]) for row in head[:-1]) and len(head) > 1
    is_narrow = width <= 4 and len(head) > 8 * width and width != document.target.size[0]
    is_board = document.target.size[0] == width - is_wrapped
    is_asked = document.asked.layout.partition(",")[0] in BIT_LAYOUTS
    return is_asked or is_narrow or (is_wrapped and not is_dots and not is_board)


def _with_triples(find: Find, asked: ReadOptions) -> Find:
    """Three cells in a row may be one pixel's red, green and blue."""
    reading = find.readings[0]
    frames = list(reading.frames())
    rgb, (width, _) = frames[0].rgb[:300_000], reading.size
    if width % 3 or width < 12 or asked.layout == "grey" or rgb[::3] != rgb[1::3] or asked.size:
        return find
    near, far = (sum(map(operator.eq, rgb[::3], rgb[3 * step :: 3])) for step in (1, 3))
    if asked.layout != "rgb888" and (far < 1.1 * near or len(set(rgb)) < 2 or far < len(rgb) / 5):
        return find
    mixed = plain_reading([Picture(width // 3, it.height, it.rgb[::3]) for it in frames])
    ways = {"rgb888": mixed} if asked.layout else {"rgb888": mixed, "grey": reading}
    readings = [
        it._replace(how=described(k), asked=ReadOptions(layout=k)) for k, it in ways.items()
    ]
    return find._replace(readings=readings, doubt=Doubt.NONE if asked.layout else Doubt.SOME)
