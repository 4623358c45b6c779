"""Finds the arrays of numbers in C, Arduino or Python source, and what is said of their size."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Size

_NUMBER = r"(?:0x[0-9a-f]{1,16}|0?b[01]{1,64}|[0-9]{1,20})u?l{0,2}(?![\w.])"
_TOKEN = re.compile(
    rf"""(?P<numbers>{_NUMBER}(?:[\s,]+{_NUMBER}){{0,999}})
    |(?P<comment>//[^\n]*|/\*.*?(?:\*/|\Z)|\#[^\n]*)
    |(?P<word>[\w.]+|"[^"\n]*"?)
    |(?P<mark>[^\s,])""",
    re.IGNORECASE | re.DOTALL | re.VERBOSE,
)
_SIZE = re.compile(r"(?<![0-9])([1-9][0-9]{0,3}) ?[x×] ?([1-9][0-9]{0,3})(?![0-9])", re.IGNORECASE)
_SIDE = r"(?i)(?:{}|_{})\b[ \t]*[=:]?[ \t]*\(?([1-9][0-9]{{0,3}})\b"
_NO_PICTURE = re.compile(r"(?i)glyph\w* \w+|(delays?|durations?|pins?)(_ms)?( PROGMEM)?$")
_WRAPPERS = {"bytes", "bytearray", "(", ")"}
_DEEPEST = 4


@dataclass
class Array:
    name: str = ""
    size: Size | None = None
    bits: int = 8
    numbers: list[int] = field(default_factory=list)
    groups: dict[int, list[int]] = field(default_factory=dict)
    """By nesting depth, how many numbers each pair of brackets holds."""
    line: int = 0
    """How many numbers are on the array's first line."""
    binary: bool = False
    layout: str = ""
    """The layout, if a comment states it. Only our own exports have such a comment."""
    words: list[str] = field(default_factory=list)
    """The tokens inside the array that are not numbers."""


def find_arrays(text: str) -> list[Array]:
    """The arrays in the text, less tables of pointers or glyphs. Bare numbers are one array."""
    bare = not re.search(r"(?i)=\s*(?:bytes\(|bytearray\()?[{\[(]", text)
    found = [array for array in _arrays(text, bare) if array.numbers]
    arrays = [array for array in found if not array.words and not _NO_PICTURE.search(array.name)]
    for array in found:
        if array.words and not bare and len(array.numbers) >= max(7, 4 * len(array.words)):
            raise InputError(Message("array-has-word", word=quoted(array.words[0])))
    sides = [re.findall(_SIDE.format(name, name[0]), text) for name in ("width", "height")]
    sizes = [(int(width), int(height)) for width, height in zip(*sides, strict=False)]
    for n, array in enumerate(arrays):
        array.size = array.size or (
            sizes[n if len(sizes) == len(arrays) else -1] if sizes else None
        )
        array.bits = next(
            bits
            for bits in (8, 16, 32, 64, 128)
            if bits >= array.bits and max(array.numbers) >> bits == 0
        )
    return arrays


def _arrays(text: str, bare: bool) -> Iterator[Array]:
    array, opened, inside = Array(), list[int](), bare
    for token in _TOKEN.finditer(text):
        kind, word = token.lastgroup, token[0]
        if kind == "comment":
            if stated := re.search(r"px, (rows|grey|RGB888):|HG1621B (RAM):", word):
                array.layout = (stated[1] or stated[2]).lower()
            if (size := _SIZE.search(word)) and (not array.numbers or "px" in word.lower()):
                if array.numbers:  # image2cpp can put several pictures in one array.
                    yield array
                    array, opened = Array(array.name, bits=array.bits), [0] * len(opened)
                array.size = int(size[1]), int(size[2])
        elif not inside:
            if kind == "word":
                array.name = f"{array.name[-80:]} {word}"
            elif word == ";":
                array.name = ""
            inside = word == "="
        elif kind == "numbers" and (opened or bare):
            _take_numbers(array, word.lower())
        elif word in ("{", "[") and len(opened) < _DEEPEST:
            opened.append(len(array.numbers))
        elif word in ("}", "]") and opened:
            array.groups.setdefault(len(opened), []).append(len(array.numbers) - opened.pop())
            if not opened and not bare:
                yield _named(array)
                array, inside = Array(), False
        elif word.lower() in _WRAPPERS or (bare and word == ";"):
            pass
        elif opened or bare:
            array.words.append(word)
        else:  # Something else was assigned.
            array.name, inside = "", False
    if opened and not bare and array.numbers and not array.words:
        raise InputError(Message("array-unclosed"))
    yield array


def _named(array: Array) -> Array:
    if not array.size and (size := _SIZE.search(array.name)):
        array.size = int(size[1]), int(size[2])
    if wide := re.search(r"int(16|32|64)_t", array.name):
        array.bits = max(array.bits, int(wide[1]))
    return array


def _take_numbers(array: Array, run: str) -> None:
    if not array.line:
        array.line = len(re.findall(r"\w+", run.partition("\n")[0]))
    words = re.findall(r"\w+", run)
    values = {}
    for word in set(words):
        digits = word.rstrip("ul")
        if digits.startswith("0x"):
            values[word], bits = int(digits, 16), 4 * (len(digits) - 2)
        elif "b" in digits:
            digits, array.binary = digits.partition("b")[2], True
            values[word], bits = int(digits, 2), len(digits)
        else:
            values[word], bits = int(digits), 8
        array.bits = max(array.bits, bits)
    array.numbers += map(values.__getitem__, words)
