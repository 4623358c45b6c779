"""The LEDs above some chips, with their rows and their supply.

VLED ──┬──o/ o──┬──────┬──── a row
       │        ▼      ▼
       │        └┤     └┤    each LED joins its row to an output's column
"""

from collections.abc import Mapping, Sequence
from functools import lru_cache, partial
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.boards.wiring import Wiring
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.led.instant import LedInstant
from paneltwin.circuit.sheet import Box, Part, Point, Sheet
from paneltwin.circuit.symbols import ohms, setting, supply, volts, zigzag
from paneltwin.language.message import Message

LedSheet = Sheet[LedInstant]

ROW_PITCH = 30


class OutputColumn(NamedTuple):
    chip: int
    output: int
    x: float


@lru_cache(maxsize=1)
def leds_by_slot(wiring: Wiring) -> Mapping[int, int]:
    return {slot: led for led, slot in enumerate(wiring.slots)}


def place_of(wiring: Wiring, chip: int, output: int) -> int:
    return wiring.length - 1 - chip * CHANNELS - output


def slot_of(wiring: Wiring, lane: int, row: int, chip: int, output: int) -> int:
    return (lane * wiring.layout.scan + row) * wiring.length + place_of(wiring, chip, output)


def latch_names(board: LedBoard) -> Sequence[Message]:
    """In the order that data passes them."""
    if board.chip.double_latch:
        return Message("first-latch"), Message("second-latch")
    return (Message("latch"),)


def outputs_of(lane: int, chip: int) -> list[Part]:
    return [("output", lane, chip, n) for n in range(CHANNELS)]


def columns_of(chip: int, cells: Box) -> list[OutputColumn]:
    """A column above each cell of a chip's registers."""
    pitch = cells.width / CHANNELS
    return [OutputColumn(chip, n, cells.x + (n + 0.5) * pitch) for n in range(CHANNELS)]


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


def matrix(
    sheet: LedSheet,
    board: LedBoard,
    lane: int,
    rows: range,
    columns: Sequence[OutputColumn],
    corner: Point,
    bottom: float,
) -> None:
    """The first row begins at `corner`, on the supply's wire. The columns go down to `bottom`."""
    (left, top), pitch = corner, columns[1].x - columns[0].x
    wiring, right = board.wiring, columns[-1].x + 8
    for n, row in enumerate(rows):
        _row(sheet, board, row, (left, top + n * ROW_PITCH), right, n < len(rows) - 1)
    for n, row in enumerate(rows[1:]):
        with sheet.part(("feed",)):
            run = (left, top + n * ROW_PITCH), (left, top + (n + 1) * ROW_PITCH)
            sheet.line(*run, kind="path", data_glow=partial(LedInstant.supply, from_row=row))
    leds, aside = leds_by_slot(wiring), min(pitch / 2, 12) * (len(rows) > 1)
    for chip, output, x in columns:
        is_wired = slot_of(wiring, lane, 0, chip, output) in leds
        glow = partial(LedInstant.column, lane=lane, place=place_of(wiring, chip, output))
        label = Message("circuit-output", chip=chip + 1, output=output)
        with sheet.part(("output", lane, chip, output), (x, bottom), label, is_tab_stop=False):
            run = (x, top + 24 if is_wired else bottom - 6), (x, bottom)
            sheet.line(*run, kind="reach")
            sheet.line(*run, kind="path", data_glow=glow if is_wired else None)
            if board.rdrop_ohm and is_wired:
                sheet.rect(Box(x - 3.5, bottom - 21, 7, 16), "gate", rx=0)
    for n, row in enumerate(rows):
        for chip, output, x in columns:
            if (led := leds.get(slot_of(wiring, lane, row, chip, output))) is not None:
                is_first = n == 0 and x == columns[0].x
                _led(sheet, board, led, (x - aside, top + n * ROW_PITCH), x, pitch, is_first)
    if board.rdrop_ohm:
        with setting(sheet, "rdrop_ohm", Box(right, bottom - 21, 42, 17)):
            sheet.text((right + 2, bottom - 13), ohms(board.rdrop_ohm), 11, room=38)


def matrix_height(board: LedBoard, rows: range) -> float:
    return len(rows) * ROW_PITCH + (26 if board.rdrop_ohm else 6)


def _row(
    sheet: LedSheet, board: LedBoard, row: int, at: Point, right: float, goes_on: bool
) -> None:
    (x, y), glow = at, partial(LedInstant.row_line, row=row)
    if board.scan == 1:
        with sheet.part(("feed",)):
            sheet.line(at, (right - 8, y), kind="path", data_glow=glow)
        return

    def blade(now: LedInstant) -> str:
        return f"M{x + 10} {y}l19 {-2 if now.row == row else -6 if now.row is None else -11}"

    with sheet.part(("row", row), (x + 20, y), is_tab_stop=False):
        sheet.line(at, (right, y), kind="reach")
        with sheet.group(data_glow=glow):
            sheet.path(f"M{x} {y}h10m20 0H{right:.1f}", "path")
            sheet.path(blade, "path blade")
            if goes_on:
                sheet.circle(at, 2.6, "joint")
        for contact in (10, 30):
            sheet.circle((x + contact, y), 2.2, "gate")
        sheet.text((right + 4, y), Message("circuit-row", row=row), 11, room=44)


def _led(
    sheet: LedSheet, board: LedBoard, led: int, at: Point, to_x: float, pitch: float, is_first: bool
) -> None:
    (x, y), half, slot = at, min(7, pitch * 0.32), board.wiring.slots[led]
    fault = board.faults.get(led, "")
    label = Message("circuit-led", led=board.wiring.led_name(led), fault=fault or "none")
    colour = board.colours[led % len(board.colours)]
    with sheet.part(("led", led), (x, y + 12), label, is_first, data_colour=colour):
        sheet.rect(Box(x - pitch / 2, y + 2, pitch, 24), "reach")
        legs = f"M{x:.1f} {y:.1f}v7m0 11v6H{to_x:.1f}"
        if fault == "short":
            legs += f"M{x:.1f} {y + 4:.1f}h{-half - 2:.1f}v17h{half + 2:.1f}"
        sheet.path(legs, "path thin", data_glow=partial(LedInstant.through, slot=slot))
        body = f"M{x - half:.1f} {y + 7:.1f}h{2 * half:.1f}l{-half:.1f} 11z"
        body += f"m0 11h{2 * half:.1f}"
        sheet.path(body, "led", data_glow=partial(LedInstant.led, slot=slot))
        if fault == "open":
            sheet.path(f"M{x - 6:.1f} {y + 6:.1f}l12 13m0 -13l-12 13", "broken")
        elif fault:
            sheet.path(f"M{x:.1f} {y + 4:.1f}h{-half - 2:.1f}v17h{half + 2:.1f}", "broken")


def rext(sheet: LedSheet, board: LedBoard, at: Point) -> None:
    """R-EXT from a point down to ground, with its value to the right."""
    x, y = at
    with setting(sheet, "rext_ohm", Box(x - 9, y + 1, 60, 36)):
        sheet.path(zigzag(at, is_upright=True) + "v2m-7 0h14m-11 3h8m-5.5 3h3", "symbol")
        sheet.text((x + 11, y + 9), "R-EXT", 11, room=38)
        sheet.text((x + 11, y + 23), ohms(board.rext_ohm), 12, room=38, kind="label value")
