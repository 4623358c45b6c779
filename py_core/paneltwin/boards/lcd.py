"""An LCD board: an HG1621B, and glass whose every segment sits on one SEG and one COM."""

import re
from collections import Counter
from collections.abc import Container, Mapping, Set
from dataclasses import dataclass
from typing import NamedTuple

from paneltwin.boards.board import Board, Setting
from paneltwin.boards.fields import Fields
from paneltwin.chips.lcd import hg1621b
from paneltwin.chips.led import LED_CHIPS
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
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
    """The cell of each of the digit's segments. A digit that can only show 1 has just b and c."""
    point: int | None

    @property
    def names(self) -> tuple[str, ...]:
        return SEVEN if self.segments.keys() <= set(SEVEN) else FOURTEEN


class Mark(NamedTuple):
    """Anything on the glass but a digit, such as an icon. Marks may share a cell and a name."""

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
    """The glass is a grid with a square for every cell: addresses across and commons down."""

    def rows(self) -> list[list[Digit]]:
        numbers = sorted({digit.row for digit in self.digits})
        return [[digit for digit in self.digits if digit.row == row] for row in numbers]

    def cells(self) -> list[int]:
        cells = [cell for digit in self.digits for cell in digit.segments.values()]
        cells += [digit.point for digit in self.digits if digit.point is not None]
        cells += [cell for _, cell in {(mark.name, mark.cell) for mark in self.marks}]
        return cells + (list(range(CELLS)) if self.grid else [])


@dataclass(frozen=True)
class LcdBoard(Board):
    glass: Glass
    vlcd_v: float
    bias: int
    commons: int
    """`bias` and `commons` are what the driver sets on the chip. The glass may need others."""
    oscillator: str = "rc"
    """What is fitted on OSCI: nothing for "rc", a "crystal", or an "external" clock."""

    kind = "lcd"
    driver_keys = ("clock_hz", "bias", "commons")
    shows_ram = True
    follows_any_clock = False
    read_pins = ("RD",)

    part = hg1621b.HG1621B.part
    pins = LCD_PINS
    width = hg1621b.ADDRESSES
    height = hg1621b.COMMONS
    answer_pin = "IRQ"
    strobe_mask = LCD_PINS.mask("CS")

    @property
    def column(self) -> hg1621b.LcdColumn:
        return hg1621b.column(self.vdd_v)

    @property
    def has_pixels(self) -> bool:
        return self.glass.grid

    @property
    def face_size(self) -> tuple[float, float]:
        return self.glass.width, self.glass.height

    def pins_by_job(self) -> Mapping[str, Set[str]]:
        return {name: {name} for name in LCD_PINS.names}

    def word_lengths(self, seen: Mapping[int, int]) -> Container[int]:
        return range(hg1621b.SHORTEST_FRAME_BITS, 1 << 30)

    def setting(self, key: str) -> Setting | None:
        if key == "oscillator":
            return Setting(self.oscillator, [*hg1621b.OSCILLATORS])
        return Setting(vars(self)[key]) if key in vars(self) else None

    def summary(self) -> Message:
        return Message("lcd-board-summary", part=self.part, segments=len(self.glass.cells()))

    def text_hints(self) -> list[Message]:
        hints = [Message("hint-next-row")] if len(self.glass.rows()) > 1 else []
        if icons := {mark.text or f"{{{mark.name}}}": None for mark in self.glass.marks}:
            hints.append(Message("hint-icons", icons=" ".join(icons)))
        return hints


def read_lcd_board(
    name: str, table: Mapping[str, object], changes: Mapping[str, object]
) -> LcdBoard:
    fields = Fields({**table, **changes})
    if (part := str(fields.get("chip", LcdBoard.part)).upper()) in LED_CHIPS:
        raise InputError(Message("chip-drives-leds", part=part))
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
        oscillator=fields.choice("oscillator", hg1621b.OSCILLATORS, "rc"),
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
        raise InputError(Message("glass-empty"))
    for cell, count in Counter(glass.cells()).items():
        if count > 1:
            raise InputError(Message("cell-taken", cell=str(list(divmod(cell, 4)))))
    return glass


def _cell(fields: Fields, key: str) -> int:
    match fields.get(key):
        case [int(seg), int(com)] if 0 <= seg < hg1621b.ADDRESSES and 0 <= com < hg1621b.COMMONS:
            return seg * hg1621b.COMMONS + com
    raise fields.refuse(key, Message("wanted-cell"))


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
        raise fields.refuse("name", Message("wanted-word"))
    fields.finish()
    return mark
