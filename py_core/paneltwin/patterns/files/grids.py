"""Pictures that are drawn in text: spreadsheets, and art made of characters."""

import csv
import re
from collections.abc import Sequence
from itertools import groupby

from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import (
    Choice,
    Choices,
    Doubt,
    ReadOptions,
    Size,
    Target,
    certain,
)
from paneltwin.patterns.files.sheets import tiles
from paneltwin.patterns.picture import Picture, kept_size

_ON, _OFF = b"\xff\xff\xff", bytes(3)
_NAMED = {
    "red": "f00", "green": "0f0", "lime": "0f0", "blue": "00f", "yellow": "ff0", "cyan": "0ff",
    "magenta": "f0f", "orange": "f80", "purple": "80f", "pink": "f8c", "grey": "888", "gray": "888",
    "r": "f00", "g": "0f0", "b": "00f", "y": "ff0", "c": "0ff", "m": "f0f",
    **dict.fromkeys(("white", "w", "x", "#", "*", "█", "■", "✓", "on", "true", "yes"), "fff"),
    **dict.fromkeys(("black", "", ".", "-", "_", "off", "false", "no"), "000"),
}  # fmt: skip
_ART = {
    **dict.fromkeys("#1*@Xx█■●", _ON),
    **dict.fromkeys(".0 _-·□○", _OFF),
    **{shade: bytes([64 * n] * 3) for n, shade in enumerate("░▒▓", 1)},
}
_HALVES = str.maketrans("▀▄", "█ "), str.maketrans("▀▄", " █")
_MOST_PIXELS = 4_000_000

Row = list[bytes]
"""A row of pixels, each as three bytes of RGB. An empty row stands for a blank line."""


def _cell(text: str) -> bytes | float | None:
    text = text.strip().lower()
    if re.fullmatch(r"[0-9]{1,3}([.,][0-9]*)?(e[-+][0-9]{1,2})?", text):
        return level if (level := float(text.replace(",", "."))) <= 255 else None
    text = "#" + _NAMED[text] if text in _NAMED else text
    if match := re.fullmatch("(?:#|0x)?([0-9a-f]{6})|#([0-9a-f]{3})", text):
        return bytes.fromhex(match[1] or re.sub("(.)", r"\1\1", match[2]))
    parts = re.fullmatch(
        r"(?:rgb)?\(? ?([0-9]{1,3})[, ] ?([0-9]{1,3})[, ] ?([0-9]{1,3}) ?\)?", text
    )
    return (
        bytes(map(int, parts.groups())) if parts and max(map(int, parts.groups())) < 256 else None
    )


def spreadsheet(text: str) -> list[Row] | None:
    """The pixels of a table of levels or colours. `None` if the text is no such table."""
    lines = [line for line in text.split("\n") if not line.lower().startswith(("sep=", "```"))]
    mark = next(
        (it for it in "\t;," if 2 * sum(it in line for line in lines) > sum(map(bool, lines))), " "
    )
    lines = [line if line.strip(" ") else "" for line in lines]
    if mark == " ":
        lines = [" ".join(line.split()) for line in lines]
    try:
        table = list(csv.reader(lines, delimiter=mark, skipinitialspace=True))
    except csv.Error:
        return None
    known = {cell: _cell(cell) for cell in {cell for row in table for cell in row}}
    filled = [known[cell] for row in table for cell in row if cell.strip()]
    if (
        max(map(len, table), default=0) < 2
        or len(filled) < 4 - 3 * (len(table) > 2)
        or filled.count(None) > len(filled) / 2
    ):
        return None
    numbered = list(enumerate(table, 1))
    first = next((n for n, row in numbered if any(row) and not _is_title(row, known)), 0)
    del numbered[: max((n for n, row in numbered[:first] if _is_title(row, known)), default=0)]
    if _is_count([row[0] for _, row in numbered if row]):
        numbered = [(n, row[1:]) for n, row in numbered]
    for n, row in numbered:
        for cell in (cell for cell in row if known[cell] is None):
            raise InputError(Message("bad-cell", line=n, cell=quoted(cell)))
    cells = {cell: known[cell] for _, row in numbered for cell in row}
    levels = [level for level in cells.values() if isinstance(level, float)]
    scale = 255 if max(levels, default=0) <= 1 else 1
    pixels = {
        k: v if isinstance(v, bytes) else bytes([round((v or 0) * scale)] * 3)
        for k, v in cells.items()
    }
    rows = [row for _, row in numbered]
    if all(cell.strip() for row in rows if any(row) for cell in row[:-1]):
        # Dark cells are written out in this table, so an empty row or last column is not a pixel.
        rows = [row[: -1 if row and not row[-1].strip() else None] * any(row) for row in rows]
    return [[pixels[cell] for cell in row] for row in rows] or None


def _is_title(row: Sequence[str], known: dict[str, bytes | float | None]) -> bool:
    filled = [cell for cell in row if cell.strip()]
    return _is_count(filled) or 2 * sum(known[cell] is None for cell in filled) > len(filled)


def _is_count(cells: Sequence[str]) -> bool:
    """Whether the cells count up from 0 or 1, which makes them headings and not pixels."""
    counts = ([str(n + first) for n in range(len(cells))] for first in (0, 1))
    return len(cells) > 3 and [cell.strip() for cell in cells] in counts


def art(text: str, width: int) -> list[Row] | None:
    """The pixels of character art, or `None` if the text is not art.

    A single line of digits is taken as a number, unless it is `width` long.
    """
    lines = [line.rstrip() for line in text.split("\n") if not line.startswith("```")]
    if "▀" in text or "▄" in text:
        lines = [line.translate(half) for line in lines for half in _HALVES]
    titles = [
        n for n, line in enumerate(lines[: min(5, len(lines) - 3)], 1) if set(line) - _ART.keys()
    ]
    del lines[: max(titles, default=0)]
    drawn = [line for line in lines if line]
    if not drawn or not set("".join(drawn)) <= _ART.keys():
        return None
    if len(drawn) == 1 and len(drawn[0]) != width and not set(drawn[0]) & set("#█■●"):
        return None
    return [[_ART[character] for character in line] for line in lines]


def _trimmed(rows: list[Row], size: Size) -> list[Row]:
    """Drop the few empty rows or columns that a spreadsheet may add to a board-sized picture."""
    width, height = size
    kept = [row[:width] for row in rows[:height]]
    near = 0 <= max(map(len, rows)) - width <= 3 and 0 <= len(rows) - height <= 3
    lit = (sum(pixel != _OFF for row in it for pixel in row) for it in (rows, kept))
    return kept if near and next(lit) == next(lit) else rows


def grid_choices(rows: list[Row], target: Target, asked: ReadOptions, is_art: bool) -> Choices:
    """The ways to read the rows. Blank lines may separate frames, or mean nothing."""
    blocks = [list(block) for filled, block in groupby(rows, bool) if filled]
    if not blocks:
        raise InputError(Message("no-pixels"))
    if len(blocks) == 1 and not asked.size:
        rows = blocks[0] = _trimmed(blocks[0], target.size)
    width, height = max(map(len, rows)), sum(map(len, blocks))
    if width * height > _MOST_PIXELS:
        raise InputError(Message("too-many-cells", most=f"{_MOST_PIXELS:,}"))
    kept_size(width, height, len(blocks))

    def picture(block: Sequence[Row]) -> Picture:
        return Picture(
            width, len(block), b"".join(b"".join(row).ljust(3 * width, b"\0") for row in block)
        )

    whole, heights = picture([row for block in blocks for row in block]), set(map(len, blocks))
    if asked.size:
        return certain(tiles(whole, asked.size))
    if len(blocks) == 1 or len(heights) > 1 or (height == target.size[1] and not is_art):
        return certain([whole])
    frames = list(map(picture, blocks))
    if heights == {target.size[1]} or (is_art and heights != {1} and height != target.size[1]):
        return certain(frames)
    readings = [
        Choice(
            Message("one-picture-of", width=width, height=height),
            ReadOptions((width, height)),
            lambda: [whole],
        ),
        Choice(
            Message("frame-count", count=len(frames)),
            ReadOptions((width, len(blocks[0]))),
            lambda: frames,
        ),
    ]
    return Choices(readings[:: 1 if heights == {1} else -1], Doubt.SOME)
