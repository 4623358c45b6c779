"""What the characters of text art stand for."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from paneltwin.patterns.files.colours import INITIALS, NAMED_COLOURS
from paneltwin.patterns.files.grids.rows import OFF, ON, check_cells

_DARK = " .·_-□○0⬛⚫"
"""The likeliest to be the ground first."""
_COLOURED = {
    "red": "🟥🔴❤", "green": "🟩🟢💚", "blue": "🟦🔵💙", "yellow": "🟨🟡💛", "orange": "🟧🟠🧡",
    "purple": "🟪🟣💜", "brown": "🟫🟤🤎", "white": "⬜⚪🤍",
}  # fmt: skip
_KNOWN = {
    **dict.fromkeys("#1*@Xx█■●", ON),
    **dict.fromkeys(_DARK, OFF),
    **dict.fromkeys(map(chr, range(0x2550, 0x256D)), bytes([64] * 3)),  # Double lines, as shadows.
    **{shade: bytes([64 * n] * 3) for n, shade in enumerate("░▒▓", 1)},
    **{
        mark: NAMED_COLOURS[name].to_bytes(3) for name, marks in _COLOURED.items() for mark in marks
    },
}
_LETTERS = {
    case(letter): colour.to_bytes(3)
    for letter, colour in (INITIALS | {"k": 0}).items()
    for case in (str.lower, str.upper)
}
_HALVES = str.maketrans("▀▄", "█ "), str.maketrans("▀▄", " █")
_SAMPLE = 100_000


class Key(NamedTuple):
    colours: Mapping[str, bytes]
    guessed: str = ""
    """The mark that was taken as lit, if the two marks do not tell."""

    def rows(self, lines: Sequence[str]) -> list[bytes]:
        """Every character of the lines must be in the key."""
        check_cells(sum(map(len, lines)))
        table = {ord(mark): rgb.decode("latin-1") for mark, rgb in self.colours.items()}
        return [line.translate(table).encode("latin-1") for line in lines]


def plain_lines(lines: Sequence[str]) -> list[str]:
    """The lines with one character for each pixel: no indent, no spacing, no half blocks."""
    lines = [line.replace("\ufe0f", "").expandtabs() for line in lines]
    drawn = [line for line in lines if line.strip()]
    if any("▀" in line or "▄" in line for line in drawn):
        return [line.translate(half) for line in lines for half in _HALVES]
    sample = "".join(drawn[:200])[:_SAMPLE]
    if len(set(sample) - {" "}) < 2 or not any(mark in sample for mark in _DARK[1:]):
        return lines  # Its spaces are pixels.
    if all(re.fullmatch(r"\s*+\S(?: \S)++\s*+", line) for line in drawn):
        return [line.replace(" ", "") for line in lines]
    indent = min(len(line) - len(line.lstrip()) for line in drawn)
    return [line[indent:] for line in lines]


def key_for(lines: Sequence[str]) -> Key | None:
    """The colours of nearly all the characters, if the lines are art. The rest are slips."""
    counts = Counter("".join(lines[:2000])[:_SAMPLE])
    total, marks = counts.total(), [mark for mark, _ in counts.most_common()]
    if not total or any(4 * counts[it] > total for it in ",;"):  # Those separate cells.
        return None
    if len(marks) > 1 and set(marks) <= {*_LETTERS, *_DARK} and set(marks) & _LETTERS.keys():
        return Key(dict.fromkeys(_DARK, OFF) | _LETTERS) if len(lines) > 2 else None
    if len(marks) > 2 and len(lines) > 2 and set(marks) - _LETTERS.keys() in ({"x"}, {"X"}):
        return Key(dict.fromkeys(_DARK + "xX", OFF) | _LETTERS)  # Beside colours, a cross is none.
    if len(marks) > 1 and len(lines) > 2 and counts[marks[0]] + counts[marks[1]] >= 0.95 * total:
        (first, second), slips = marks[:2], sum(counts[it] for it in marks[2:])
        is_pair = counts[second] > 2 * slips and counts[second] > 1
        if is_pair and not (_is_plain_pair(first, second) or _is_plain_pair(second, first)):
            return _pair_key(first, second)
    return Key(_KNOWN) if sum(counts[it] for it in marks if it in _KNOWN) >= 0.9 * total else None


def inked_key(lines: Sequence[str]) -> Key | None:
    """Several unknown marks on a plain ground are all lit."""
    text = "".join(lines)
    lit = "".join(sorted(set(text) - set(_DARK)))
    if 4 * sum(map(text.count, _DARK)) < len(text) or not lit:
        return None
    return Key(dict.fromkeys(_DARK, OFF) | dict.fromkeys(lit, ON), lit)


def _is_plain_pair(lit: str, other: str) -> bool:
    is_shaded = _KNOWN.get(lit, OFF) not in (ON, OFF) and other in _KNOWN
    return is_shaded or (_KNOWN.get(lit) == ON and _KNOWN.get(other) == OFF)


def _pair_key(commoner: str, rarer: str) -> Key:
    def inkiness(mark: str) -> int:
        return _DARK.find(mark) if mark in _DARK else len(_DARK) + (mark in _KNOWN)

    dark, lit = sorted((commoner, rarer), key=inkiness)
    is_plain = dark in _DARK and lit not in _DARK
    return Key(
        {dark: OFF, " ": OFF, lit: _KNOWN.get(lit, ON) if is_plain else ON}, "" if is_plain else lit
    )
