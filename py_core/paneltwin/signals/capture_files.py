"""Opens a capture by its contents, whatever its name."""

import re
from typing import BinaryIO

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.language.text_files import encoding_of
from paneltwin.signals.capture import MAX_BYTES, Capture, too_large
from paneltwin.signals.csv_reader import CsvCapture, looks_like_csv
from paneltwin.signals.sigrok_reader import SigrokCapture
from paneltwin.signals.vcd_reader import VcdCapture

HEAD_BYTES = 16_384


def capture_format(head: bytes) -> str | None:
    if head.startswith(b"PK\x03\x04"):
        return "sr"
    text = head[:HEAD_BYTES].decode(encoding_of(head), "replace")
    if re.search(r"(?m)^\s*\$(date|version|timescale|comment|scope|var)\s", text):
        return "vcd"
    return "csv" if looks_like_csv(text) else None


def open_capture(file: BinaryIO, size: int, rate_hz: float = 0) -> Capture:
    """`rate_hz` is the analyser's sample rate, for a file that lacks it or has it wrong."""
    if size > MAX_BYTES:
        raise too_large(size, unpacked=False)
    if not size:
        raise InputError(Message("capture-empty"))
    file.seek(0)
    match capture_format(file.read(HEAD_BYTES)):
        case "sr":
            return SigrokCapture(file, size, rate_hz)
        case "csv":
            return CsvCapture(file, size, rate_hz)
        case "vcd":
            capture = VcdCapture(file, size)
            capture.sample_ns = 1e9 / rate_hz if rate_hz else capture.sample_ns
            return capture
    raise InputError(Message("not-a-capture"))
