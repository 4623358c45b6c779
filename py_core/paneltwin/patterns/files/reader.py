"""Reads the pattern files that need no picture decoder, by trying each form in turn."""

import re
from collections.abc import Sequence
from contextlib import suppress
from functools import partial

from paneltwin.language.errors import InputError, unknown
from paneltwin.language.message import Message
from paneltwin.language.text_files import code_page_readings, decode, is_unicode
from paneltwin.patterns.files import netpbm
from paneltwin.patterns.files.choices import (
    Choice,
    Choices,
    Doubt,
    Embedded,
    ReadOptions,
    Target,
    certain,
)
from paneltwin.patterns.files.document import Document, FormReader
from paneltwin.patterns.files.finds import Find, Found, LeftOut, PackedFile
from paneltwin.patterns.files.forms import (
    any_array,
    art,
    own_export,
    packed,
    plotted,
    ram_dump,
    spreadsheet,
    statements,
    string_art,
    workbook,
    xpm,
)
from paneltwin.patterns.files.forms.tools import (
    gimp,
    image2lcd,
    lvgl,
    makecode,
    matrix_editor,
    matrix_studio,
    matrix_studio_file,
    microbit,
    pctolcd,
    piskel,
    uno_r4,
    wled,
)
from paneltwin.patterns.files.gather import gathered
from paneltwin.patterns.files.headers import MAX_TEXT_BYTES, check_length
from paneltwin.patterns.files.ink import PICTURE_LAYOUTS
from paneltwin.patterns.files.layouts import LAYOUTS
from paneltwin.patterns.files.sheets import picture_choices
from paneltwin.patterns.scaling import shrunk
from paneltwin.patterns.text import MAX_CHARACTERS

BYTE_FORMS: Sequence[FormReader] = own_export.read, workbook.read
"""These are tried before the file is decoded."""
TEXT_FORMS: Sequence[FormReader] = (
    piskel.read_file,
    matrix_studio_file.read,
    matrix_studio.read,
    wled.read,
    matrix_editor.read_link,
    ram_dump.read_dump,
    art.read,
    spreadsheet.read,
)
"""The first that finds anything has the whole file."""
SOURCE_FORMS: Sequence[FormReader] = (
    gimp.read,
    lvgl.read,
    packed.read,
    piskel.read_arrays,
    pctolcd.read,
    image2lcd.read,
    uno_r4.read,
    matrix_editor.read_arrays,
    ram_dump.read_arrays,
    xpm.read,
    makecode.read,
    microbit.read,
    string_art.read,
    statements.read,
    plotted.read,
    any_array.read,
)
"""All are tried on source code. Each claims its arrays, so that the later ones pass them by."""

_UNKNOWN = Message("unknown-pattern-file")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19\x1b-\x1f]")
_FENCE = re.compile(r"(?m)^```\w*+[ \t]*+$")
_NUMBERS = re.compile(r"(?i)(?:[\s,;]*+(?:0x[0-9a-f]++|[0-9]++)\b){8,}+[\s,;]*+(?:0x?)?")
_ARRAY = re.compile(r"=[\s{\[]{1,99}+(?:(?:0[xb]|B)?[0-9a-fA-F]++\s*+,\s*+){2}")
_ASSEMBLER = re.compile(r"(?im)^\s*+DB\s++[0-9a-f]{2,3}H\b")
_MARKUP = re.compile(r"(?i)\s*+<(?:!doctype|html|\?xml)")


def read_pattern(data: bytes, target: Target, asked: ReadOptions) -> Choices | Embedded:
    check_length(data, len(data))
    known = *LAYOUTS, *PICTURE_LAYOUTS, "text"
    for word in asked.layout.split(",") if asked.layout else ():
        if word not in known:
            raise unknown(Message("what-layout"), word, known)
    if re.match(rb"P[456]\s", data) and netpbm.HEAD.match(data):
        return _netpbm(data, target, asked)
    is_message = asked.layout == "text"
    if not is_message and (found := _first_found(BYTE_FORMS, Document(data, "", target, asked))):
        return gathered(found, asked)
    if len(data) > MAX_TEXT_BYTES:
        raise InputError(Message("file-too-large", megabytes=MAX_TEXT_BYTES // 10**6))
    text = _decoded(data, asked.encoding).rstrip("\x1a")
    if control := _CONTROL.search(text):
        if control.start() > 8 and len(_CONTROL.findall(text, 0, 4000)) < len(text[:4000]) / 50:
            line = text.count("\n", 0, control.start()) + 1
            raise InputError(Message("control-character", line=line))
        is_old_office = (
            data.startswith(b"\xd0\xcf\x11\xe0") and "Workbook".encode("utf-16-le") in data
        )
        raise InputError(Message("other-workbook") if is_old_office else _UNKNOWN)
    plain = _FENCE.sub("", text).replace("\xa0", " ")  # As copied from a web page.
    if not is_message and (choices := _pictures(Document(data, plain, target, asked))):
        return choices
    if not text.strip():
        raise InputError(Message("only-blanks"))
    if asked.picture:
        raise InputError(Message("no-named-pictures"))
    if len(text.strip()) > MAX_CHARACTERS:
        raise InputError(Message("text-too-long-for-message", most=f"{MAX_CHARACTERS:,}"))
    return certain(_message(text)) if asked.encoding or is_unicode(data) else _code_pages(data)


def holds_picture(source: bytes, target: Target) -> bool:
    """Whether source code has a picture in it, and not just fonts and tables."""
    document = Document(source, decode(source), target, ReadOptions())
    with suppress(InputError):
        found = [it for read in SOURCE_FORMS for it in read(document)]
        return any(
            isinstance(it, PackedFile) or (isinstance(it, Find) and not it.aside) for it in found
        )
    return False


def _first_found(forms: Sequence[FormReader], document: Document) -> list[Found]:
    return next(filter(None, (list(read(document)) for read in forms)), [])


def _pictures(document: Document) -> Choices | Embedded | None:
    text, asked = document.text, document.asked
    if netpbm.HEAD.match(text[:4096].encode()):
        return _netpbm(text.encode(), document.target, asked)
    if found := _first_found(TEXT_FORMS, document):
        return gathered(found, asked)
    head = text[:4000]
    is_numbers = _NUMBERS.fullmatch(head) and (
        "," in head or len(head) > 60 or "\n" in head.strip()
    )
    is_asked = (asked.size or asked.layout in LAYOUTS) and re.search("[0-9]", head)
    if document.is_source or is_numbers or is_asked or _ASSEMBLER.search(head):
        found = [it for read in SOURCE_FORMS for it in read(document)]
        is_plain_line = not (document.is_source or is_asked) and "\n" not in text.strip()
        if is_plain_line and len(text) < 100 and all(isinstance(it, LeftOut) for it in found):
            return None
        for at, comment in () if found else document.listing.comments:
            if _ARRAY.search(comment, 0, 5000):
                raise InputError(Message("arrays-in-comment", line=document.listing.line_of(at)))
        return gathered(found, asked, document.playlists)
    if _MARKUP.match(head):
        raise InputError(Message("web-page-not-file"))
    return None


def _decoded(data: bytes, encoding: str) -> str:
    if not encoding and not is_unicode(data):
        high = set(data[:100_000]) - set(range(128))
        if 0xDB in high and high <= set(b"\xb0\xb1\xb2\xdb\xdc\xdf"):  # Block characters, from DOS.
            encoding = "cp437"
        else:
            readings, _ = code_page_readings(data)
            return readings[0][1] if readings else decode(data)
    try:
        return decode(data.decode(encoding).encode() if encoding else data)
    except (LookupError, ValueError):
        raise InputError(Message("wrong-encoding", encoding=f"{encoding[:20]!r}")) from None


def _message(text: str) -> str:
    return "\n".join(line.strip() for line in text.rstrip("\x1a").split("\n") if line.strip())


def _code_pages(data: bytes) -> Choices:
    readings, is_clear = code_page_readings(data)
    if not readings:
        raise InputError(Message("encoding-unknown"))
    choices = [
        Choice(
            Message("code-page-reading", encoding=name, text=" ".join(text.split())[:24]),
            ReadOptions(encoding=name),
            partial(_message, text),
        )
        for name, text in readings
    ]
    return Choices(choices, Doubt.SOME if is_clear else Doubt.MUCH)


def _netpbm(data: bytes, target: Target, asked: ReadOptions) -> Choices:
    pictures = netpbm.read_netpbm(data)
    frames = [shrunk(it, len(pictures)) for it in pictures] if len(pictures) > 1 else pictures
    return picture_choices(frames, target, asked)
