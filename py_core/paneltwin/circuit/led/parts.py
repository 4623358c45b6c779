"""What all of an LED board's sheets share: names, places and supplies."""

from collections.abc import Sequence

from paneltwin.boards.led import LedBoard
from paneltwin.boards.wiring import Wiring
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.led.instant import LedInstant
from paneltwin.circuit.sheet import Box, Part, Point, Sheet
from paneltwin.circuit.symbols import ohms, setting, supply, volts, zigzag
from paneltwin.language.message import Message, words

LedSheet = Sheet[LedInstant]


def place_of(wiring: Wiring, chip: int, output: int) -> int:
    return wiring.length - 1 - chip * CHANNELS - output


def slot_of(wiring: Wiring, lane: int, row: int, chip: int, output: int) -> int:
    return (lane * wiring.layout.scan + row) * wiring.length + place_of(wiring, chip, output)


def part_name(board: LedBoard) -> str:
    return board.part if board.chip_is_known else words(Message("circuit-unknown-part"))


def latch_names(board: LedBoard) -> Sequence[Message]:
    """In the order that data passes them."""
    if board.chip.double_latch:
        return Message("first-latch"), Message("second-latch")
    return (Message("latch"),)


def outputs_of(lane: int, chip: int) -> list[Part]:
    return [("output", lane, chip, n) for n in range(CHANNELS)]


def led_supply(sheet: LedSheet, board: LedBoard, at: Point, to_y: float) -> None:
    """VLED, and its wire down to `to_y`. The top 26 units of that are for a Zener diode."""
    x, y = at
    with sheet.part(("feed",)):
        sheet.line(at, (x, to_y), kind="path", data_glow=LedInstant.supply)
    if board.vdrop_v:
        with setting(sheet, "vdrop_v", Box(x - 9, y + 7, 58, 17)):
            sheet.path(f"M{x - 6} {y + 21}h12l-6 -10zM{x - 8} {y + 14}l2 -3h12l2 -3", "gate")
            sheet.text((x + 12, y + 16), volts(board.vdrop_v), 11, room=36, kind="label value")
    supply(sheet, "vled_v", at, f"VLED {volts(board.vled_v)}")


def rext(sheet: LedSheet, board: LedBoard, at: Point) -> None:
    """R-EXT from a point down to ground, with its value to the right."""
    x, y = at
    with setting(sheet, "rext_ohm", Box(x - 9, y + 1, 60, 36)):
        sheet.path(zigzag(at, is_upright=True) + "v2m-7 0h14m-11 3h8m-5.5 3h3", "symbol")
        sheet.text((x + 11, y + 9), "R-EXT", 11, room=38)
        sheet.text((x + 11, y + 23), ohms(board.rext_ohm), 12, room=38, kind="label value")
