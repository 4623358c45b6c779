"""The Arduino UNO R4's 12×8 matrix: 96 bits in three words, and a duration in any fourth."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from paneltwin.language.message import Message
from paneltwin.patterns.files.bitmaps.roles import name_words
from paneltwin.patterns.files.code.arrays import Array
from paneltwin.patterns.files.document import Document
from paneltwin.patterns.files.finds import Found, plain_find
from paneltwin.patterns.files.layouts import spelt_bits
from paneltwin.patterns.picture import Picture, from_grey, kept_size

_LIBRARY = re.compile(r"(?i)Arduino_?LED_?Matrix|load(?:Frame|Sequence)")
_OTHER_USE = re.compile("colou?rs?|palette|pins?|times|delays|keys?|uid|codes")
_LONGEST_MS = 100_000
_FOR_EVER = 0xFFFFFFFF


def read(document: Document) -> Iterator[Found]:
    if document.asked.layout or document.asked.size not in (None, (12, 8)):
        return
    arrays = [it for it in document.arrays if _has_the_shape(it)]
    has_library = _LIBRARY.search(document.text)
    if arrays or has_library:
        arrays += [replace(it, shape=(3,)) for it in document.arrays if _is_flat_series(it)]
    # Three small words may as well be three colours.
    if any(max(it.numbers) >> 24 for it in arrays) or has_library:
        for it in arrays:
            kept_size(12, 8, len(it.numbers) // it.shape[-1])
        low_first = not has_library and _is_low_first(arrays)
        for it in arrays:
            each, frames = it.shape[-1], list(_frames(it, low_first))
            document.claim(it.at)
            notes = [Message("endless-frame")] * (each == 4 and _FOR_EVER in it.numbers[3::4])
            notes += [Message("low-bit-first")] * low_first
            yield plain_find(it.name, frames, it.at)._replace(notes=notes)


def _has_the_shape(array: Array) -> bool:
    is_words = array.bits == 32 or re.search("(?i)32|long", array.binding.type_words)
    if not is_words or array.is_colour or not array.is_sound:
        return False
    if array.bits > 32 or any(map(_OTHER_USE.fullmatch, name_words(array.name))):
        return False
    is_timed = array.shape[-1] == 4 and all(
        it < _LONGEST_MS or it == _FOR_EVER for it in array.numbers[3::4]
    )
    is_spelt_so = (
        array.spelling.base != 10 or max(array.numbers) >> 24 or not any(array.numbers[:3])
    )
    return bool(is_spelt_so) and (array.shape[-1] == 3 or is_timed)


def _is_flat_series(array: Array) -> bool:
    is_words = array.bits == 32 and array.is_sound and not array.is_colour
    is_flat = len(array.shape) == 1 and array.shape[0] > 3 and not array.shape[0] % 3
    return (
        is_words and is_flat and array.spelling.per_line in (1, 3) and max(array.numbers) >> 24 > 0
    )


def _is_low_first(arrays: Sequence[Array]) -> bool:
    """Code that drives the matrix by itself may turn each word round. Drawings join up better."""

    def breaks(low_first: bool) -> int:
        frames = islice((it.rgb[::3] for array in arrays for it in _frames(array, low_first)), 50)
        return sum(it.count(b"\xff") - _joined(it) for it in frames)

    return breaks(True) < 0.5 * breaks(False) - 4


def _joined(dots: bytes) -> int:
    """How many lit dots touch two others, on any side or corner."""
    lit = {divmod(n, 12) for n, it in enumerate(dots) if it}
    return sum(
        sum((y + b, x + a) in lit for a in (-1, 0, 1) for b in (-1, 0, 1)) > 2 for y, x in lit
    )


def _frames(array: Array, low_first: bool) -> Iterator[Picture]:
    each = array.shape[-1]
    return (
        _frame(array.numbers[n : n + each], low_first) for n in range(0, len(array.numbers), each)
    )


def _frame(words: list[int], low_first: bool) -> Picture:
    dots = spelt_bits(words[:3], 32, low_first).translate(bytes.maketrans(b"01", b"\0\xff"))
    picture = from_grey(12, 8, dots)
    delay = 1000 if words[3:] == [_FOR_EVER] else sum(words[3:])
    return replace(picture, delay_ms=delay) if delay else picture
