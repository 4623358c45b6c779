"""Piskel's C export, and its own .piskel file."""

import binascii
import json
import re
import struct
from collections.abc import Iterator
from dataclasses import replace
from math import isqrt
from typing import Any

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.files.bitmaps.clues import ClueFinder
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.document import Document
from paneltwin.patterns.files.finds import Found, inked_find
from paneltwin.patterns.files.layouts import from_channels
from paneltwin.patterns.files.png import rgba_of
from paneltwin.patterns.picture import Picture, check_pixels, kept_size

MAX_LAYER_PIXELS = 1_000_000


def read_arrays(document: Document) -> Iterator[Found]:
    """Its words are 0xAABBGGRR. Once people have rewritten them, they are any array."""
    if not re.search("(?i)Piskel data|_FRAME_COUNT", document.text):
        return
    if document.asked.layout not in ("", "ink", "colours"):
        return
    finder = ClueFinder(document.listing)
    for it in document.arrays:
        if it.bits != 32 or not it.is_sound or not max(it.numbers) >> 24:
            continue
        clues, count = finder.clues(it), it.shape[-1]
        square = [(isqrt(count),) * 2] * (len(it.shape) == 2 and count >= 25)  # With no #define.
        sizes = [s for s in (*clues.sizes, *clues.nearby, *square) if s[0] * s[1] == count]
        if not sizes:
            continue
        size = sizes[0][0], sizes[0][1]
        kept_size(*size, len(it.numbers) // count)
        data = struct.pack(f"<{len(it.numbers)}I", *it.numbers)
        starts = range(0, len(data), 4 * count)
        frames = [from_channels(size, data[at : at + 4 * count], "rgba") for at in starts]
        document.claim(it.at)
        yield inked_find(it.name, frames, document.asked, it.at)


def read_file(document: Document) -> Iterator[Found]:
    if not re.search(r'\{\s*"modelVersion"\s*:|"piskel"\s*:\s*\{', document.text[:300]):
        return
    try:
        frames = _frames(json.loads(document.text)["piskel"])
    except InputError:
        raise
    except (ValueError, LookupError, TypeError, AttributeError, ArithmeticError, RecursionError):
        raise InputError(Message("piskel-damaged")) from None
    yield inked_find("", frames, document.asked)


def _frames(sprite: Any) -> list[Picture]:
    size = int(sprite["width"]), int(sprite["height"])
    frames, used = dict[int, bytearray](), 0
    for layer in map(json.loads, sprite["layers"]):
        count = int(layer["frameCount"])
        kept_size(*size, count)
        strip = {"base64PNG": layer.get("base64PNG"), "layout": [[n] for n in range(count)]}
        for chunk in layer.get("chunks") or [strip]:
            columns, rows = len(chunk["layout"]), len(chunk["layout"][0])
            check_pixels(
                used := used + columns * rows * size[0] * size[1], MAX_LAYER_PIXELS, "piskel"
            )
            png = binascii.a2b_base64(chunk["base64PNG"].partition(",")[2])
            sheet = rgba_of(png, columns * size[0], rows * size[1])
            for x, column in enumerate(chunk["layout"]):
                for y, n in enumerate(column[:rows]):
                    tile = _tile(sheet, columns, size, x, y)
                    below = frames.setdefault(int(n), bytearray(len(tile)))
                    _lay_over(below, tile, min(1, max(0, float(layer.get("opacity", 1)))))
    hidden, fps = sprite.get("hiddenFrames") or [], float(sprite.get("fps") or 0)
    shown = [
        from_channels(size, bytes(frames[n]), "rgba") for n in sorted(frames) if n not in hidden
    ]
    if not shown:
        raise ValueError
    return [replace(it, delay_ms=1000 / fps) for it in shown] if 0.01 < fps < 1000 else shown


def _tile(sheet: bytes, columns: int, size: Size, x: int, y: int) -> bytes:
    line = 4 * size[0]
    starts = ((row * columns + x) * line for row in range(y * size[1], (y + 1) * size[1]))
    return b"".join([sheet[at : at + line] for at in starts])


def _lay_over(below: bytearray, above: bytes, opacity: float) -> None:
    for at in range(0, len(above), 4):
        if share := above[at + 3] * opacity:
            rest = below[at + 3] * (1 - share / 255)
            mixed = (
                (above[n] * share + below[n] * rest) / (share + rest) for n in range(at, at + 3)
            )
            below[at : at + 4] = [*map(round, mixed), round(share + rest)]
