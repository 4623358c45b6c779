"""From the rows of a grid to a picture, or to frames."""

import re
from collections.abc import Sequence
from itertools import groupby

from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Doubt, ReadOptions, Size
from paneltwin.patterns.files.document import Document
from paneltwin.patterns.files.finds import Find, plain_reading
from paneltwin.patterns.files.sheets import tiles
from paneltwin.patterns.picture import Picture, kept_size

MAX_CELLS = 4_000_000
MAX_LINES = 70_000
"""Enough for a line for each pixel of the largest board."""
ON, OFF = b"\xff\xff\xff", bytes(3)

Rows = Sequence[bytes]
"""Three bytes of RGB for each pixel. An empty row stands for a blank line."""


def check_cells(count: int) -> None:
    if count > MAX_CELLS:
        raise InputError(Message("too-many-cells", most=f"{MAX_CELLS:,}"))


def lines_of(text: str) -> list[str]:
    if text.count("\n") > MAX_LINES:
        raise InputError(Message("too-many-lines", most=f"{MAX_LINES:,}"))
    return text.split("\n")


def without_size_line(text: str) -> tuple[str, list[Message]]:
    """A short first line such as `8 8 3` is a heading, if it counts the lines below it."""
    first, _, rest = text.partition("\n")
    size = re.fullmatch(r"\s*([0-9]{1,4})[ ,;x]+([0-9]{1,4})(?:[ ,;]+\S{1,4}){0,2}\s*", first[:99])
    rows = rest.strip("\n").split("\n") if size else []
    if size and len(rows) > 4:
        cells = len(re.findall(r"[^\s,;]+", rows[0]))
        width = cells if cells > 1 else len(rows[0])
        if width > 4 and sorted(map(int, size.groups())) == sorted((width, len(rows))):
            return "\n" + rest, [Message("titles-left-out", titles=quoted(first.strip()))]
    return text, []


def picture_of(rows: Rows, width: int = 0) -> Picture:
    """Short rows are filled with dark pixels."""
    line = 3 * width or max(map(len, rows))
    check_cells(line // 3 * len(rows))
    return Picture(line // 3, len(rows), b"".join(row.ljust(line, b"\0") for row in rows))


def grid_find(rows: Rows, notes: Sequence[Message], document: Document, is_art: bool) -> Find:
    """Blank lines may separate frames, or mean nothing."""
    board, asked = document.target.size, document.asked
    blocks = [list(block) for is_filled, block in groupby(rows, bool) if is_filled]
    kept_size(1, 1, len(blocks) if max(map(len, blocks), default=0) > 1 else 1)
    if not blocks:
        raise InputError(Message("no-pixels"))
    if len(blocks) == 1 and not asked.size:
        blocks = [_trimmed(blocks[0], board)]
    whole, heights = picture_of([row for it in blocks for row in it]), set(map(len, blocks))
    as_one = plain_reading([whole])
    if len(blocks) == 1 and not asked.size and (each := _frame_height(as_one.size, board)):
        kept_size(whole.width, each, whole.height // each)
        cut = plain_reading(tiles(whole, (whole.width, each)))
        return Find(
            "", [it._replace(asked=ReadOptions(it.size)) for it in (cut, as_one)], Doubt.SOME, notes
        )
    if asked.size or len(blocks) == 1 or (whole.height == board[1] and not is_art):
        return Find("", [as_one], notes=notes)
    frames = plain_reading([picture_of(block, whole.width) for block in blocks])
    if heights == {board[1]} or (is_art and min(heights) > 1 and whole.height != board[1]):
        return Find("", [frames], notes=notes)
    if len(heights) > 1:
        return Find("", [as_one], notes=[*notes, Message("blank-lines-left-out")])
    readings = [it._replace(asked=ReadOptions(it.size)) for it in (as_one, frames)]
    return Find("", readings[:: 1 if heights == {1} else -1], Doubt.SOME, notes)


def _frame_height(size: Size, board: Size) -> int:
    """The height of the frames in a grid that is far too tall to be one picture, or 0."""
    width, height = size
    each = board[1] if width == board[0] else width
    is_stack = width >= 5 and height >= max(4 * width, 2 * each) and size != board
    return each if is_stack and not height % each else 0


def _trimmed(rows: list[bytes], size: Size) -> list[bytes]:
    """Drop the few empty rows or columns that a spreadsheet may add to a board-sized picture."""
    width, height = size
    is_near = 0 <= max(map(len, rows)) // 3 - width <= 3 and 0 <= len(rows) - height <= 3
    if is_near and not any(any(it) for it in (*rows[height:], *(row[3 * width :] for row in rows))):
        return [row[: 3 * width] for row in rows[:height]]
    return rows
