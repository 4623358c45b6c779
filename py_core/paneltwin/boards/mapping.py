"""Maps unknown glass: one RAM bit is lit at a time, and the user says which segment that is."""

import re

from paneltwin.boards.lcd import CELLS, FOURTEEN, SEVEN, Digit, Glass, Mark
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message

_HEIGHT, _PITCH, _TOP, _MARGIN = 20, 18, 3, 4
_LABEL_HEIGHT = 4


class Mapper:
    def __init__(self, digits: int, rows: int, fourteen: bool) -> None:
        names, count = FOURTEEN if fourteen else SEVEN, iter(range(10**4))
        places = [
            (_MARGIN + _PITCH * n, _TOP + 25 * row, row)
            for row in range(rows)
            for n in range(digits)
        ]
        self.blank = Glass(
            width=2 * _MARGIN + _PITCH * digits - 2,
            height=2 * _TOP + 25 * rows - 4,
            vop_v=3.3,
            bias=3,
            commons=COMMONS,
            digits=tuple(
                Digit(x, y, _HEIGHT, row, {name: next(count) for name in names}, next(count))
                for x, y, row in places
            ),
            marks=tuple(
                Mark(f"colon{n}", next(count), "colon", x + 14.2, y + 5, 10, 10, "")
                for n, (x, y, _) in enumerate(places, 1)
                if n % digits
            ),
            grid=False,
        )
        """Glass with every segment that the user can pick. Its cells are IDs, not RAM bits."""
        self.answers: list[int | str | None] = []
        """What each RAM bit so far has lit: a cell of `blank`, an icon's text, or nothing."""

    def answer(self, what: int | str | None) -> None:
        if isinstance(what, str) and not (what.isprintable() and 0 < len(what.strip()) <= 20):
            raise InputError(Message("icon-needs-text"))
        if isinstance(what, int) and what in self.answers:
            raise InputError(Message("segment-taken"))
        if len(self.answers) < CELLS:
            self.answers.append(what)

    def glass(self) -> Glass:
        """The glass as mapped so far. Icons are laid out in lines under the digits."""
        found = {it: cell for cell, it in enumerate(self.answers) if isinstance(it, int)}
        digits = [
            digit._replace(
                segments={name: found[it] for name, it in digit.segments.items() if it in found},
                point=found.get(-1 if digit.point is None else digit.point),
            )
            for digit in self.blank.digits
        ]
        marks = [
            mark._replace(cell=found[mark.cell]) for mark in self.blank.marks if mark.cell in found
        ]
        marks += [
            Mark(f"point{n}", it.point, "dot", it.x + 12.3, it.y + 17.5, 2.5, 2.5, "")
            for n, it in enumerate(digits, 1)
            if it.point is not None and not it.segments
        ]
        x, y = float(_MARGIN), self.blank.height
        labels = [(cell, it.strip()) for cell, it in enumerate(self.answers) if isinstance(it, str)]
        width = max([self.blank.width, *(2 * _MARGIN + 3.5 * len(text) for _, text in labels)])
        for cell, text in labels:
            if x + 3.5 * len(text) > width - _MARGIN:
                x, y = _MARGIN, y + _LABEL_HEIGHT + 2
            name = re.sub(r"\W", "", text) or f"icon{cell}"
            marks.append(Mark(name, cell, "label", x, y, _LABEL_HEIGHT, _LABEL_HEIGHT, text))
            x += 3.5 * len(text) + 3
        glass = self.blank._replace(
            width=width,
            height=y + (_LABEL_HEIGHT + _TOP) * bool(labels),
            digits=tuple(digit for digit in digits if digit.segments),
            marks=tuple(marks),
        )
        if not glass.cells():
            raise InputError(Message("no-segment-found"))
        return glass._replace(commons=max(2, *(1 + cell % COMMONS for cell in glass.cells())))
