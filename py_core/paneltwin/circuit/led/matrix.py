"""The LEDs above some chips, with their rows and their supply.

VLED ──┬──o/ o──┬──────┬──── a row
       │        ▼      ▼
       │        └┤     └┤    each LED joins its row to an output's column
"""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.led.instant import LedInstant, leds_by_slot
from paneltwin.circuit.led.parts import (
    LedSheet,
    place_of,
    slot_of,
)
from paneltwin.circuit.sheet import Box, Point
from paneltwin.circuit.symbols import ohms, setting, zigzag
from paneltwin.language.message import Message

ROW_PITCH = 30
_ROOM_FOR_ARROWS = 26


class OutputColumn(NamedTuple):
    chip: int
    output: int
    x: float


def columns_of(chip: int, cells: Box) -> list[OutputColumn]:
    """A column above each cell of a chip's registers."""
    pitch = cells.width / CHANNELS
    return [OutputColumn(chip, n, cells.x + (n + 0.5) * pitch) for n in range(CHANNELS)]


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
    (left, top), pitch, wiring = corner, columns[1].x - columns[0].x, board.wiring
    leds, aside = leds_by_slot(wiring), min(pitch / 2, 12) * (len(rows) > 1)
    rows_y = {row: top + n * ROW_PITCH for n, row in enumerate(rows)}
    for column in columns:
        _column(sheet, board, lane, column, rows_y, bottom)
    for row, y in rows_y.items():
        slots = {slot_of(wiring, lane, row, *it[:2]): it.x for it in columns}
        _row(sheet, board, row, (left, y), {slot: x - aside for slot, x in slots.items()})
        if row + 1 in rows:
            with sheet.part(("feed",), data_glow=partial(LedInstant.supply, from_row=row + 1)):
                sheet.line((left, y), (left, y + ROW_PITCH), kind="path")
                sheet.circle((left, y), 2.6, "joint")
        for slot, x in slots.items():
            if slot in leds:
                is_first = row == rows[0] and x == columns[0].x
                _led(sheet, board, leds[slot], (x - aside, y), x, pitch, is_first)
    if board.rdrop_ohm:
        box = Box(columns[0].x - 50, bottom - 23, 43, 17)
        with setting(sheet, "rdrop_ohm", box):
            sheet.text(
                (box.right - 4, box.middle[1]), ohms(board.rdrop_ohm), 11, "end", 38, "label value"
            )


def matrix_height(board: LedBoard, rows: range) -> float:
    return len(rows) * ROW_PITCH + (28 if board.rdrop_ohm else 6)


def _column(
    sheet: LedSheet,
    board: LedBoard,
    lane: int,
    column: OutputColumn,
    rows_y: Mapping[int, float],
    bottom: float,
) -> None:
    """Each stretch carries the current of the rows above it. Under several, that is all rows."""
    (chip, output, x), wiring = column, board.wiring
    glow = partial(LedInstant.column, lane=lane, place=place_of(wiring, chip, output))
    label = Message("circuit-output", chip=chip + 1, output=output)
    with sheet.part(("output", lane, chip, output), (x, bottom), label, is_tab_stop=False):
        if slot_of(wiring, lane, 0, chip, output) not in leds_by_slot(wiring):
            sheet.line((x, bottom - 6), (x, bottom), kind="path")
            return
        sheet.line((x, min(rows_y.values()) + 24), (x, bottom), kind="reach")
        *upper, last = rows_y
        for row in upper:
            d = f"M{x:.1f} {rows_y[row] + 24:.1f}v{ROW_PITCH}"
            sheet.path(d, "path", data_glow=partial(glow, rows=range(upper[0], row + 1)))
        resistor = f"V{bottom - 26:.1f}{zigzag((x, bottom - 26), True)}" if board.rdrop_ohm else ""
        feeding = range(board.scan) if upper else range(last, last + 1)
        d = f"M{x:.1f} {rows_y[last] + 24:.1f}{resistor}V{bottom:.1f}"
        sheet.path(d, "path", data_glow=partial(glow, rows=feeding))


def _row(sheet: LedSheet, board: LedBoard, row: int, at: Point, xs: Mapping[int, float]) -> None:
    """`xs` has where each slot's LED joins the row. Current goes only as far as it is drawn."""
    (x, y), slots, is_switched = at, list(xs), board.scan > 1
    right = xs[slots[-1]] + 10 * is_switched

    def fed(now: LedInstant) -> str:
        count = now.reach(row, slots)
        to_x = right if count is None else xs[slots[count - 1]]
        return "" if count == 0 else f"M{x + 30 * is_switched} {y}H{to_x:.1f}"

    def blade(now: LedInstant) -> str:
        """One that opens and closes too fast to follow is drawn closed."""
        return f"M{x} {y}h10l19 {-2 if now.row in (row, None) else -11}"

    part = ("row", row) if is_switched else ("feed",)
    with sheet.part(part, (x + 20, y) if is_switched else None, is_tab_stop=False):
        sheet.line(at, (right, y), kind="reach")
        sheet.line((x + 30 * is_switched, y), (right, y), kind="path")
        with sheet.group(data_glow=partial(LedInstant.row_line, row=row)):
            sheet.path(fed, "path")
            if is_switched:
                sheet.path(blade, "path")
        if is_switched:
            sheet.path(lambda now: f"M{x + 10} {y}l19 -11" * (now.row is None), "swing")
            for contact in (10, 30):
                sheet.circle((x + contact, y), 2.2, "gate")
            if len(board.chains) * board.wiring.length > len(xs):  # It goes on to other chips.
                sheet.path(f"M{right - 2:.1f} {y - 3.5}l4 3.5l-4 3.5", "symbol")
            sheet.text((right + 8, y), Message("circuit-row", row=row), 11, room=44)


def _led(
    sheet: LedSheet, board: LedBoard, led: int, at: Point, to_x: float, pitch: float, is_first: bool
) -> None:
    (x, y), half, slot = at, min(7, pitch * 0.32), board.wiring.slots[led]
    fault = board.faults.get(led, "")
    label = Message("circuit-led", led=board.wiring.led_name(led), fault=fault or "none")
    colour = board.colours[led % len(board.colours)]
    with sheet.part(("led", led), (x, y + 12), label, is_first, data_colour=colour):
        sheet.rect(Box(x - pitch / 2, y + 2, pitch, 24), "reach")
        bypass = f"M{x:.1f} {y + 4:.1f}h{-half - 2:.1f}v17h{half + 2:.1f}"
        with sheet.group(data_glow=partial(LedInstant.through, slot=slot)):
            sheet.path(f"M{x:.1f} {y:.1f}v7m0 11v6H{to_x:.1f}", "path thin")
            for joint in [at, (to_x, y + 24)][: 1 + (x != to_x)]:
                sheet.circle(joint, 1.8, "joint")
        body = f"M{x - half:.1f} {y + 7:.1f}h{2 * half:.1f}l{-half:.1f} 11z"
        body += f"m0 11h{2 * half:.1f}"
        if pitch >= _ROOM_FOR_ARROWS and x == to_x:
            body += "m1.5 -6" + "l5 3l-1.4 -2.4m1.4 2.4h-2.8m-2.2 1.5" * 2
        sheet.path(body, "led", data_glow=partial(LedInstant.led, slot=slot))
        if fault == "open":
            sheet.path(f"M{x - 6:.1f} {y + 6:.1f}l12 13m0 -13l-12 13", "broken")
        elif fault:
            sheet.path(bypass, "broken")
