"""Reads the pattern files that need no picture decoder: Netpbm, arrays, grids and text."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from paneltwin.language.errors import InputError, unknown
from paneltwin.language.message import Message
from paneltwin.language.text_files import decode, is_unicode
from paneltwin.patterns.files import netpbm
from paneltwin.patterns.files.arrays import array_choices
from paneltwin.patterns.files.choices import (
    Choice,
    Choices,
    Doubt,
    Loaded,
    ReadOptions,
    Target,
    certain,
)
from paneltwin.patterns.files.grids import art, grid_choices, spreadsheet
from paneltwin.patterns.files.layouts import LAYOUTS
from paneltwin.patterns.files.sheets import picture_choices
from paneltwin.patterns.files.source_code import Array, find_arrays
from paneltwin.patterns.picture import MAX_FILE_BYTES, Picture, kept_size
from paneltwin.patterns.scaling import shrunk
from paneltwin.patterns.text import MAX_CHARACTERS

MAX_TEXT_BYTES = 16_000_000

_CODE_PAGES = "cp1252", "cp1251", "cp1250", "gbk", "cp932", "cp949", "big5"
_UNKNOWN = Message("unknown-pattern-file")


def check_length(head: bytes, size: int) -> None:
    limit = MAX_FILE_BYTES if re.match(rb"P[456]\s", head) else MAX_TEXT_BYTES
    if not size:
        raise InputError(Message("pattern-file-empty"))
    if size > limit:
        raise InputError(Message("file-too-large", megabytes=limit // 10**6))


def read_pattern(data: bytes, target: Target, asked: ReadOptions) -> Choices:
    check_length(data, len(data))
    if asked.layout not in ("", "text", *LAYOUTS):
        raise unknown(Message("what-layout"), asked.layout, [*LAYOUTS, "text"])
    if re.match(rb"P[456]\s", data) and netpbm.HEAD.match(data):
        return _netpbm(data, target, asked)
    text = _decoded(data, asked.encoding)
    if re.search(r"[\x00-\x08\x0e-\x19\x1b-\x1f]", text):
        raise InputError(_UNKNOWN)
    if asked.layout != "text" and (found := _pictures(text.rstrip("\x1a"), target, asked)):
        return found
    if len(text.strip()) > MAX_CHARACTERS or not text.strip():
        raise InputError(_UNKNOWN if text.strip() else Message("only-blanks"))
    return certain(_message(text)) if asked.encoding or is_unicode(data) else _code_pages(data)


def _decoded(data: bytes, encoding: str) -> str:
    blocks = set(data) - set(range(128))
    if (
        not encoding
        and not is_unicode(data)
        and blocks <= set(b"\xb0\xb1\xb2\xdb\xdc\xdf")
        and 0xDB in blocks
    ):
        encoding = "cp437"
    try:
        return decode(data.decode(encoding).encode() if encoding else data)
    except (LookupError, ValueError):
        raise InputError(Message("wrong-encoding", encoding=f"{encoding[:20]!r}")) from None


def _message(text: str) -> str:
    return "\n".join(line.strip() for line in text.rstrip("\x1a").split("\n") if line.strip())


def _code_pages(data: bytes) -> Choices:
    readings: dict[str, Choice] = {}
    for name in _CODE_PAGES:
        with suppress(InputError):
            text = _message(_decoded(data, name))
            choice = Choice(
                Message("code-page-reading", encoding=name, text=text[:24]),
                ReadOptions(encoding=name),
                partial(str, text),
            )
            readings.setdefault(text, choice)
    if not readings:
        raise InputError(_UNKNOWN)
    is_western = not re.search(rb"[\x80-\xff]{3}", data)
    return Choices(list(readings.values()), Doubt.SOME if is_western else Doubt.MUCH)


def _netpbm(data: bytes, target: Target, asked: ReadOptions) -> Choices:
    pictures = netpbm.read_netpbm(data)
    frames = [shrunk(it, len(pictures)) for it in pictures] if len(pictures) > 1 else pictures
    return picture_choices(frames, target, asked)


def _pictures(text: str, target: Target, asked: ReadOptions) -> Choices | None:
    if netpbm.HEAD.match(text[:4096].encode()):
        return _netpbm(text.encode(), target, asked)
    if arrays := _matrix_editor(text):
        return array_choices(arrays, target, asked)
    if arrays := _ram_dump(text, target):
        wanted = asked.layout or "ram" * (len(arrays[0].numbers) == 32)
        return array_choices(arrays, target._replace(shows_ram=True), asked._replace(layout=wanted))
    is_code = re.search(r"(?i)[{\[]|\b(0x[0-9a-f]{1,2}|0x[0-9a-f]{4}|0?b[01]{5,})\b|\dpx", text)
    if (
        (is_code or asked.layout)
        and (arrays := find_arrays(text))
        and sum(len(it.numbers) * it.bits for it in arrays) >= 16
    ):
        if re.search(r"(?i)_bits\s*\[", text) and arrays[0].size:  # XBM.
            asked = asked._replace(layout=asked.layout or "rows-lsb")
        return array_choices(arrays, target, asked)
    spaced = re.fullmatch(
        r"(?:\s*\S(?: \S)+ *$)+\s*", text[:4000].rpartition("\n")[0] or text, re.MULTILINE
    )
    if not (spaced and "0" in text) and (rows := art(text, target.size[0])):
        return grid_choices(rows, target, asked, is_art=True)
    rows = spreadsheet(text)
    return grid_choices(rows, target, asked, is_art=False) if rows else None


def _matrix_editor(text: str) -> list[Array]:
    """The frames in a link from LED Matrix Editor, or in just the part after the link's #."""
    words = re.split(r"[|\s]+|%7[cC]", text.strip().rpartition("#")[2].strip("|"))
    if all(re.fullmatch("[0-9a-fA-F]{16}", word) for word in words) and not set(text) <= set(
        "01 \n"
    ):
        return [Array(bits=64, numbers=[int(word, 16) for word in words])]
    return []


def _ram_dump(text: str, target: Target) -> list[Array]:
    """Read a dump of RAM: 32 hex digits, 16 hex bytes, a line per address, or a report's "ram"."""
    if listed := re.search(r'"ram":\s*(\[[\d\s,]*\])', text):
        return find_arrays(listed[1])
    lines = [line.strip() for line in text.strip().split("\n") if line.strip()]
    pairs = [
        re.fullmatch(
            r"(?i)[a-z]* ?(?:0x)?[0-9a-f]{1,2} ?[:=]\s*(?:0?b?([01]{4})|(?:0x)?0?([0-9a-f]))", it
        )
        for it in lines[-32:]
    ]
    if len(lines) <= 33 and len(pairs) == 32 and all(pairs):
        return [Array(numbers=[int(it[1], 2) if it[1] else int(it[2], 16) for it in pairs if it])]
    words = re.split(
        r"[\s,;]+",
        " ".join(lines[len(lines) > 1 and bool(re.search("(?i)[g-z]", lines[0])) :]).strip(" ,;"),
    )
    digits = "".join(words)
    if (
        target.shows_ram
        and len(words) == 32
        and all(word.isdecimal() and int(word[:9]) < 16 for word in words)
    ):
        return [Array(numbers=[int(word) for word in words])]
    if not re.fullmatch("[0-9a-fA-F]{32}", digits) or not (
        target.shows_ram or re.search("[a-fA-F]", digits)
    ):
        return []
    return [Array(numbers=[int(it, 16) for it in (words if len(words) == 16 else digits)])]


def joined(patterns: Sequence[Loaded]) -> Loaded:
    """Several files as one animation, or one text."""
    if all(isinstance(pattern, str) for pattern in patterns):
        return "\n".join(map(str, patterns))
    frames = [frame for pattern in patterns for frame in pattern if isinstance(frame, Picture)]
    if any(isinstance(pattern, str) for pattern in patterns):
        raise InputError(Message("mixed-files"))
    kept_size(1, 1, len(frames))
    return [shrunk(frame, len(frames)) for frame in frames]


def name_order(name: str) -> list[tuple[int, str]]:
    """A sort key for file names, by which frame2 comes before frame10."""
    return [(int(n or 0), word) for n, word in re.findall(r"([0-9]{1,9})|([^0-9]+)", name.lower())]
