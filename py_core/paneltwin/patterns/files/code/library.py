"""The names, operators and functions whose values are known without running anything."""

import binascii
import operator
import re
from collections.abc import Callable, Sequence
from functools import lru_cache

from paneltwin.patterns.files.code.literals import byte_items
from paneltwin.patterns.files.code.values import Colour, Items, Text, Value
from paneltwin.patterns.files.colours import NAMED_COLOURS

OPERATORS: dict[str, tuple[int, Callable[[int, int], int]]] = {
    "|": (1, operator.or_),
    "^": (2, operator.xor),
    "&": (3, operator.and_),
    "<<": (4, operator.lshift),
    ">>": (4, operator.rshift),
    "+": (5, operator.add),
    "-": (5, operator.sub),
    "*": (6, operator.mul),
    "/": (6, operator.floordiv),
    "//": (6, operator.floordiv),
    "%": (6, operator.mod),
}
"""Each with how tightly it binds."""

_LEVELS = {
    "true": 1,
    "high": 1,
    "on": 1,
    "false": 0,
    "low": 0,
    "off": 0,
    "transparent": 0,
    "alpha": 0,
}
_WRAPPER = re.compile(
    r"(?i)bytes|bytearray|memoryview|const|list|tuple|(?:as)?array|matrix|from|f|pstr"
    r"|u?int\d*(?:_t|(?:clamped)?array|_c)?|byte|word|tensor"
)
_COLOUR_MAKER = re.compile(
    r"(?i)c?rgb_?(?:colou?r|16|24|565|888)?|colou?r(?:565|888|24)?|create_pen"
)
_CHANNEL_TOPS = {"color333": 7, "color444": 15}


@lru_cache(maxsize=1024)
def known_name(word: str) -> Value | None:
    """The value of a name that the file uses but does not define."""
    name = word.lower()
    if re.fullmatch("b[01]{1,64}", name):
        return int(name[1:], 2)
    if re.fullmatch("[_x]{8}|[_o]{8}", name):  # ___XX___, from emWin and others.
        return int(re.sub("[xo]", "1", name).replace("_", "0"), 2)
    if name in _LEVELS:
        return _LEVELS[name]
    words = re.split(r"::|[._]", re.sub("^my|_?colou?r$", "", name))
    colour = next((it for it in ("".join(words[-2:]), words[-1]) if it in NAMED_COLOURS), "")
    return Colour(NAMED_COLOURS[colour]) if colour in NAMED_COLOURS else None


def known_alias(word: str, meant: str) -> Value | None:
    """The value of a name that stands for another, such as `WHT` for `theme.colourWhite`."""
    value = known_name(word)
    return known_name(re.sub("(?<=[a-z])(?=[A-Z])", "_", meant)) if value is None else value


def applied(mark: str, left: int, right: int) -> int | None:
    if (mark in "//%" and not right) or (mark in "<<>>" and not 0 <= right <= 64):
        return None
    result = OPERATORS[mark][1](left, right)
    return result if result.bit_length() <= 128 else None


def called(word: str, arguments: Sequence[Value], at: int, end: int) -> Value | None:
    """The result of a call that only wraps a list, decodes text or makes a colour."""
    name = re.split(r"\.|::|->", word)[-1].lower()
    numbers = [it for it in arguments if isinstance(it, int)]
    if top := _CHANNEL_TOPS.get(name, 255 * bool(_COLOUR_MAKER.fullmatch(name))):
        if len(numbers) == len(arguments) == 3 and all(0 <= it <= top for it in numbers):
            return Colour(int.from_bytes(bytes(it * 255 // top for it in numbers)))
        if len(numbers) == len(arguments) == 1 and not numbers[0] >> 24 and "565" not in name:
            return Colour(numbers[0])
    elif name in ("fromhex", "unhexlify", "a2b_hex", "b64decode", "a2b_base64", "atob", "hex"):
        return _decoded(arguments, "64" in name or name == "atob", at, end)
    elif _WRAPPER.fullmatch(name):
        if lists := [it for it in arguments if isinstance(it, Items)]:
            return lists[0]
        if len(arguments) == 1 and not name.endswith(("array", "bytes")):
            return arguments[0]  # But bytearray(64) is a blank buffer.
    elif name in ("_bv", "bit") and len(numbers) == 1:
        return applied("<<", 1, numbers[0])
    return None


def _decoded(arguments: Sequence[Value], is_base64: bool, at: int, end: int) -> Items | None:
    match arguments:
        case [Text() as text]:
            digits = text.whole
        case [Items(is_bytes=True) as items]:
            digits = "".join(chr(it) for it in items.values if isinstance(it, int))
        case _:
            return None
    try:
        data = binascii.a2b_base64(digits) if is_base64 else bytes.fromhex(digits)
    except ValueError:
        return None
    return byte_items(data, at, end)
