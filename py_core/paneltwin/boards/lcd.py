"""An LCD board: an HG1621B, and glass whose every segment sits on one SEG and one COM."""

import re
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from paneltwin.boards.fields import Fields
from paneltwin.chips.lcd import hg1621b
from paneltwin.chips.led import LED_CHIPS
from paneltwin.language.errors import InputError
from paneltwin.signals.activity import Pins

LCD_PINS = Pins(("DATA", "WR", "CS", "RD"), 1, 0b1111)
SEVEN = tuple("abcdefg")
FOURTEEN = (*"abcdef", "g1", "g2", *"hijklm")
MARK_SHAPES = ("label", "dot", "colon", "bar", "frame")
CELLS = hg1621b.ADDRESSES * hg1621b.COMMONS


class Digit(NamedTuple):
    """A 7- or 14-segment character. A *cell* is `address * 4 + common`."""

    x: float
    y: float
    height: float
    row: int
    segments: Mapping[str, int]
    """Those that it has. A leading 1 has only b and c."""
    point: int | None

    @property
    def names(self) -> tuple[str, ...]:
        return SEVEN if self.segments.keys() <= set(SEVEN) else FOURTEEN


class Mark(NamedTuple):
    """Anything else on the glass. Several may share a cell and a name."""

    name: str
    cell: int
    shape: str
    x: float
    y: float
    width: float
    height: float
    text: str
    """What a label reads. Typing it lights the label."""


class Glass(NamedTuple):
    width: float
    height: float
    vop_v: float
    bias: int
    commons: int
    digits: tuple[Digit, ...]
    marks: tuple[Mark, ...]
    grid: bool
    """Every cell is a square, addresses across and commons down."""

    def rows(self) -> list[list[Digit]]:
        numbers = sorted({digit.row for digit in self.digits})
        return [[digit for digit in self.digits if digit.row == row] for row in numbers]

    def cells(self) -> list[int]:
        cells = [cell for digit in self.digits for cell in digit.segments.values()]
        cells += [digit.point for digit in self.digits if digit.point is not None]
        cells += [cell for _, cell in {(mark.name, mark.cell) for mark in self.marks}]
        return cells + (list(range(CELLS)) if self.grid else [])


@dataclass(frozen=True)
class LcdBoard:
    name: str
    description: str
    glass: Glass
    vdd_v: float
    logic_v: float
    vlcd_v: float
    ambient_c: float
    clock_hz: float
    bias: int
    commons: int
    """These two are what the driver asks of the chip; the glass has its own."""

    part = hg1621b.HG1621B.part
    pins = LCD_PINS
    width = hg1621b.ADDRESSES
    height = hg1621b.COMMONS

    @property
    def column(self) -> hg1621b.LcdColumn:
        return hg1621b.column(self.vdd_v)


def read_lcd_board(
    name: str, table: Mapping[str, object], changes: Mapping[str, object]
) -> LcdBoard:
    fields = Fields({**table, **changes})
    if (part := str(fields.get("chip", LcdBoard.part)).upper()) in LED_CHIPS:
        raise InputError(f"The {part} drives LEDs, not glass. Choose an LED board for it.")
    fields.choice("chip", [LcdBoard.part], LcdBoard.part)
    glass = _read_glass(fields)
    vdd_v = fields.number("vdd_v", 1, 20, 5)
    board = LcdBoard(
        name=name,
        description=fields.text("description", ""),
        glass=glass,
        vdd_v=vdd_v,
        logic_v=fields.number("logic_v", 1, 20, vdd_v),
        vlcd_v=fields.number("vlcd_v", 0, 20, min(vdd_v, glass.vop_v)),
        ambient_c=fields.number("ambient_c", -100, 200, 25),
        clock_hz=fields.number("clock_hz", 1, 5e8, hg1621b.column(vdd_v).wr_max_hz * 5 // 6),
        bias=fields.whole("bias", 2, 3, glass.bias),
        commons=fields.whole("commons", 2, 4, glass.commons),
    )
    fields.finish()
    return board


def _read_glass(board: Fields) -> Glass:
    fields = Fields(board.get("glass"), "[glass]")
    glass = Glass(
        width=fields.number("width", 1, 1000),
        height=fields.number("height", 1, 1000),
        vop_v=fields.number("vop_v", 1, 20, 3.3),
        bias=fields.whole("bias", 2, 3, 3),
        commons=fields.whole("commons", 2, 4, 4),
        digits=tuple(map(_read_digit, board.tables("digit"))),
        marks=tuple(map(_read_mark, board.tables("mark"))),
        grid=fields.flag("grid"),
    )
    fields.finish()
    if not glass.cells():
        raise InputError("The glass is empty. Add a [[digit]] or a [[mark]], or grid = true.")
    for cell, count in Counter(glass.cells()).items():
        if count > 1:
            raise InputError(f"Two segments sit on {list(divmod(cell, 4))}. Move one of them.")
    return glass


def _cell(fields: Fields, key: str) -> int:
    match fields.get(key):
        case [int(seg), int(com)] if 0 <= seg < hg1621b.ADDRESSES and 0 <= com < hg1621b.COMMONS:
            return seg * hg1621b.COMMONS + com
    raise fields.refuse(key, "[SEG, COM], from [0, 0] to [31, 3]")


def _read_digit(fields: Fields) -> Digit:
    names = FOURTEEN if any(name in fields for name in FOURTEEN[6:]) else SEVEN
    for key in (*names, "point"):
        fields.get(key, 0)
    names = tuple(name for name in names if name in fields) or names
    digit = Digit(
        x=fields.number("x", 0, 1000),
        y=fields.number("y", 0, 1000),
        height=fields.number("height", 1, 1000),
        row=fields.whole("row", 0, 31, 0),
        segments={name: _cell(fields, name) for name in names},
        point=_cell(fields, "point") if "point" in fields else None,
    )
    fields.finish()
    return digit


def _read_mark(fields: Fields) -> Mark:
    height = fields.number("height", 0.1, 1000)
    shape = fields.choice("shape", MARK_SHAPES, "label")
    mark = Mark(
        name=fields.text("name"),
        cell=_cell(fields, "at"),
        shape=shape,
        x=fields.number("x", 0, 1000),
        y=fields.number("y", 0, 1000),
        width=fields.number("width", 0.1, 1000, height),
        height=height,
        text=fields.text("text", None if shape == "label" else ""),
    )
    if not re.fullmatch(r"\w+", mark.name):
        raise fields.refuse("name", "one word of letters and digits")
    fields.finish()
    return mark
