"""PBM, PGM and PPM, plain and raw. In a PBM a set bit is ink, and ink lights."""

import re

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.files.layouts import frame_length, unpacked
from paneltwin.patterns.picture import Picture, damaged, from_grey, kept_size

_GAP = rb"(?:\s|#[^\r\n]*[\r\n])++"
_SIDES = rb"\s*[Pp]([1-6])%b([0-9]{1,9})%b([0-9]{1,9})" % (_GAP, _GAP)
_TOP = re.compile(rb"%b([0-9]{1,5})" % _GAP)
HEAD = re.compile(_SIDES)


def read_netpbm(data: bytes) -> list[Picture]:
    """Several pictures in one file are frames."""
    pictures: list[Picture] = []
    at = 0
    while head := HEAD.match(data, at):
        kind, width, height = map(int, head.groups())
        kept_size(width, height, len(pictures) + 1)
        top, at = 1, head.end()
        if kind % 3 != 1:
            top, at = (int(found[1]), found.end()) if (found := _TOP.match(data, at)) else (0, at)
        if not width * height or not 0 < top < 65_536:
            raise damaged("PBM, PGM or PPM")
        count = width * height * (3 if kind % 3 == 0 else 1)
        if kind == 4:
            raster, at = _take(data, at + 1, frame_length("rows", (width, height), 8))
            pictures.append(unpacked("rows", (width, height), 8, raster))
            continue
        samples, at = _plain(data, at, count, top) if kind < 4 else _raw(data, at + 1, count, top)
        make = Picture if kind % 3 == 0 else from_grey
        pictures.append(make(width, height, samples))
    return pictures


def _take(data: bytes, at: int, count: int) -> tuple[bytes, int]:
    if at + count > len(data):
        raise damaged("PBM, PGM or PPM")
    return data[at : at + count], at + count


def _raw(data: bytes, at: int, count: int, top: int) -> tuple[bytes, int]:
    raster, at = _take(data, at, count * (1 + (top > 255)))
    if top < 256:
        return raster.translate(_shades(top).ljust(256, b"\xff")), at
    shades = _shades(top).ljust(65_536, b"\xff")
    return bytes(shades[a << 8 | b] for a, b in zip(raster[::2], raster[1::2], strict=True)), at


def _plain(data: bytes, at: int, count: int, top: int) -> tuple[bytes, int]:
    following = re.compile(rb"(?m)^[Pp][1-6]\s").search(data, at)
    end = following.start() if following else len(data)
    words = re.findall(
        rb"[01]" if top == 1 else rb"[0-9]{1,9}", re.sub(rb"#[^\r\n]*", b"", data[at:end])
    )
    if len(words) < count:
        raise InputError(Message("values-missing", found=len(words), count=count))
    shades = _shades(top)
    return bytes(shades[min(int(word), top)] for word in words[:count]), end


def _shades(top: int) -> bytes:
    return bytes(round(255 * level / top) for level in range(top + 1))
