"""Checks the size that a picture file declares, before anything decodes it."""

import struct

from paneltwin.patterns.picture import kept_size

HEAD_BYTES = 1 << 20


def check_declared_size(format_name: str, head: bytes) -> None:
    """A header that makes no sense is left for the decoder to refuse."""
    try:
        width, height, frames = _declared(format_name, head)
    except (IndexError, struct.error):
        return
    kept_size(abs(width), abs(height), frames)


def _declared(format_name: str, head: bytes) -> tuple[int, ...]:
    if format_name == "PNG":
        at = head.find(b"acTL", 0, head.find(b"IDAT"))
        return *struct.unpack_from(">II", head, 16), int.from_bytes(head[at + 4 : at + 8]) * (
            at > 0
        )
    if format_name == "BMP":
        return *struct.unpack_from("<HH" if head[14] == 12 else "<ii", head, 18), 1
    if format_name == "JPEG":
        at = 2
        while head[at + 1] & 0xF0 != 0xC0 or head[at + 1] in (0xC4, 0xC8, 0xCC):
            at += 1 if head[at + 1] == 0xFF else 2 + int.from_bytes(head[at + 2 : at + 4])
        return *struct.unpack_from(">HH", head, at + 5), 1
    if head[12:16] == b"VP8X":
        return *(1 + int.from_bytes(head[at : at + 3], "little") for at in (24, 27)), 1
    if head[12:16] == b"VP8L":
        bits = int.from_bytes(head[21:25], "little")
        return 1 + (bits & 0x3FFF), 1 + (bits >> 14 & 0x3FFF), 1
    if head[12:16] == b"VP8 ":
        return *(side & 0x3FFF for side in struct.unpack_from("<HH", head, 26)), 1
    return 0, 0, 1
