"""Text art: a character for each pixel, with a blank line or a title between frames."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from paneltwin.language.errors import InputError, quoted, some_of
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.document import Document
from paneltwin.patterns.files.finds import Found
from paneltwin.patterns.files.grids.marks import Key, key_for, plain_lines
from paneltwin.patterns.files.grids.rows import OFF, ON, grid_find, lines_of, without_size_line

_HEAD = 30_000
_REMARKED = re.compile(r"(?m)^([01]{5,}+|[#.]{5,}+)[ \t]++(?![01#. ]*$).+$")
_WORD = re.compile(r"[^\W\d_]{2}")


def read(document: Document) -> Iterator[Found]:
    text, headings = without_size_line(document.text)
    text, has_remarks = _without_remarks(_unboxed(text))
    head = text[:_HEAD].split("\n")
    if document.is_source and re.search(r"[({\[=;]|0x", text[:_HEAD]):
        return
    if 2 * sum(map(_has_cells, head)) > len(head):
        return
    common = "".join(mark for mark, _ in Counter("".join(head)).most_common(2))
    drawn = plain_lines([it for it in head if it.strip() and not _is_title(it, common)])
    title_count = sum(_is_title(it, common) for it in head)
    if not drawn or 3 * title_count > len(drawn) + 2 or (title_count and len(drawn) < 3):
        return _refuse_other_grid(head)
    key = key_for(drawn) or _digit_key(drawn)
    if not key or not _is_picture(drawn, key, document.target.size[0]):
        return _refuse_other_grid(head)
    lines = lines_of(text)
    titles = {n: it for n, it in enumerate(lines) if _is_title(it, common)}
    body = plain_lines(["" if n in titles else it.rstrip() for n, it in enumerate(lines)])
    each = len(body) // len(lines)  # Half blocks make two rows of a line.
    is_spaced_out = any(" " in row for row in drawn) or len(set("".join(drawn))) == 1
    notes = [Message("mark-taken-as-lit", mark=quoted(key.guessed))] * bool(key.guessed)
    notes += headings + [Message("remarks-left-out")] * has_remarks
    if strays := set("".join(body)) - key.colours.keys():
        is_slip = sum(map("".join(body).count, strays)) == 1
        is_shading = sum(not strays.isdisjoint(row) for row in body) > 4
        is_on_spaces = 5 * "".join(drawn).count(" ") >= sum(map(len, drawn))
        if is_slip or not (is_shading or is_on_spaces):
            n, slip = next((n, it) for n, row in enumerate(body) for it in row if it in strays)
            raise InputError(Message("art-slip", line=n // each + 1, mark=quoted(slip)))
        key, notes = (
            Key({**key.colours, **dict.fromkeys(strays, ON)}),
            [*notes, Message("all-marks-lit", marks=quoted("".join(sorted(strays))))],
        )
    if named := [quoted(it.strip()) for it in titles.values()]:
        notes.append(Message("titles-left-out", titles=some_of(named, 3)))
    if is_spaced_out:  # Dark rows and line ends cannot be seen, so the board's size decides.
        body = _with_dark_edges(body, document.target.size)
    elif odd := _odd_line(body):
        notes.append(Message("row-of-other-length", line=(odd - 1) // each + 1))
    yield grid_find(key.rows(body), notes, document, is_art=True)


def _has_cells(line: str) -> bool:
    """Its tabs part cells, and are no indent."""
    return "\t" in line.lstrip() or line.count("\t") > 3 or ("\t" in line and len(line.strip()) < 2)


def _without_remarks(text: str) -> tuple[str, bool]:
    """Rows such as `01111100  row 1`, if nearly all lines are like that."""
    rows = _REMARKED.findall(text) if len(text) < _HEAD else []
    is_even = len(set(map(len, rows))) == 1 and len(rows) >= max(4, text.strip().count("\n") - 2)
    return (_REMARKED.sub(r"\1", text), True) if is_even else (text, False)


def _unboxed(text: str) -> str:
    """The drawing inside a box of lines, with a dot for each space so that dark rows count."""
    lines = text.strip("\n").split("\n") if len(text) < _HEAD else []
    inner = [re.fullmatch(r"\s*[|│║]([^|│║]+)[|│║]\s*", it) for it in lines[1:-1]]
    edges = (re.fullmatch(r"\s*[+┌└╔╚]?[-=─═]+[+┐┘╗╝]?\s*", it) for it in (*lines[:1], *lines[-1:]))
    if len(inner) < 3 or not all(inner) or not all(edges) or len(set(text)) > 12:
        return text
    return "\n".join(["", *(it[1].replace(" ", ".") for it in inner if it)])


def _is_title(line: str, common: str) -> bool:
    """Words, and not a row with a slip in it."""
    line = line.strip()[:200]
    if re.fullmatch(r"[0-9]{1,3} ?[x×, ] ?[0-9]{1,3}", line) and re.search("[2-9]", line):
        return True  # Its size.
    strange = re.sub(
        r"(?i)[ .#*@_01xrgbycmwk-]", "", line.translate(dict.fromkeys(map(ord, common)))
    )
    return bool(_WORD.search(line)) and 5 * len(strange) > len(line) and len(set(line)) > 2


def _is_picture(rows: Sequence[str], key: Key, width: int) -> bool:
    """A single line of digits is a number, unless it is as long as the board is wide."""
    if len(rows) == 1:
        row = rows[0].rstrip()
        return set(row) <= key.colours.keys() and (
            len(row) == width or bool(set(row) & set("#█■●"))
        )
    is_column = max(map(len, rows)) > 1 or len(rows) > 7
    return (
        is_column and any(key.colours.get(mark, OFF) != OFF for row in rows for mark in row[:999])
    ) or _is_block(rows)


def _is_block(rows: Sequence[str]) -> bool:
    """Rows of one length, but for a slip."""
    (length, count), *_ = Counter(map(len, rows)).most_common(1)
    return length >= 4 and count >= max(4, 0.8 * len(rows))


def _digit_key(rows: Sequence[str]) -> Key | None:
    """Digits as levels. Many different ones at random are rather numbers, one to a line."""
    digits = "".join(rows).replace(".", "0")
    if not (
        _is_block(rows) and re.fullmatch("[0-9]+", digits) and digits.count("0") > len(digits) / 4
    ):
        return None
    top = int(max(digits)) or 1
    return Key({str(n): bytes([255 * min(n, top) // top] * 3) for n in range(10)} | {".": OFF})


def _with_dark_edges(rows: list[str], board: Size) -> list[str]:
    rows = rows[: len(rows) - (not rows[-1])]
    return [row.ljust(board[0]) for row in rows] if len(rows) == board[1] else rows


def _odd_line(rows: Sequence[str]) -> int:
    """The first line whose length is not that of the others in its frame, or 0."""
    lengths = Counter(map(len, filter(None, rows)))
    return next(
        (
            n
            for n, row in enumerate(rows, 1)
            if 0 < 3 * lengths[len(row)] <= lengths.total() and lengths[len(row)] < 3
        ),
        0,
    )


def _refuse_other_grid(lines: Sequence[str]) -> None:
    rows = [line.strip() for line in lines if line.strip()]
    marks = Counter("".join(rows))
    is_table = any(marks[it] >= 2 * len(rows) for it in ",;\t|") or any(" " in it for it in rows)
    is_varied = len(marks) > 10 or 5 * len(marks) > marks.total() or "".join(marks).isdigit()
    if rows and _is_block(rows) and not is_varied and not is_table:
        raise InputError(Message("art-has-many-marks", marks=quoted("".join(sorted(marks)))))
