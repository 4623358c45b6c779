"""Fits a pattern to a small board's pins, memory and speed."""

import math
import struct
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.drivers.led_schedule import is_steady, latch_masks
from paneltwin.drivers.reel import Pattern, Reel, Style, make_reel
from paneltwin.hardware.program import (
    LONGEST_PULSE_US,
    controls,
    refresh_program,
    single_program,
    stored_burst,
    stored_data,
)
from paneltwin.language.errors import InputError
from paneltwin.language.units import counted

_REFRESH_NS = 8_000_000  # That leaves over 100 Hz while an upload takes its share.
_PLANE_NS, _ROW_NS = 25_000, 30_000  # What the firmware spends between shifts and pulses.
_LEAST_UNIT_US = 8
_PROGRAM_BYTES = 24, 18
"""At most this many for a program, and this many more for each shift of one row."""


class BridgeBoard(NamedTuple):
    """A board that runs the bridge firmware, as its greeting describes it."""

    memory: int
    clock_ns: int
    pin_ns: int
    """How much longer a clock takes for each data pin."""
    data_pins: Sequence[str]
    clock_pin: str
    control_pins: Sequence[str]
    sense_pin: str

    def pins_for(self, board: Board) -> dict[str, str]:
        """The controller's pin for each of the display's."""
        pins = board.pins
        needed = pins.data_count, len(pins.names) - pins.data_count - 1
        if needed[0] > len(self.data_pins) or needed[1] > len(self.control_pins):
            raise InputError(
                f"{board.name} needs {needed[0]} data and {needed[1]} control pins, and the bridge "
                f"has {len(self.data_pins)} and {len(self.control_pins)}. Use a board with more."
            )
        own = *self.data_pins[: pins.data_count], self.clock_pin, *self.control_pins
        return dict(zip(pins.names, own, strict=False))


UNO = BridgeBoard(
    memory=1500,
    clock_ns=900,
    pin_ns=0,
    data_pins=tuple(f"D{n}" for n in range(2, 8)),
    clock_pin="D8",
    control_pins=(*(f"D{n}" for n in range(9, 14)), *(f"A{n}" for n in range(5))),
    sense_pin="A5",
)


class Fitted(NamedTuple):
    board: Board
    """As the controller drives it."""
    reel: Reel
    buffers: int
    notices: Sequence[str]

    @property
    def loops(self) -> bool:
        return isinstance(self.board, LedBoard) and not is_steady(self.board)

    def frame(self, n: int) -> bytes:
        return stored_data(self.reel.frame(n), self.board.pins.data_count == 1)

    def program(self) -> bytes:
        board, schedule = self.board, self.reel.frame(0).schedule
        if isinstance(board, LedBoard) and self.loops:
            return refresh_program(board, schedule, board.pins.data_count == 1)
        return single_program(schedule, board.pins, board.pins.data_count == 1)

    def start_up(self) -> tuple[bytes, bytes]:
        return stored_burst(self.reel.start_up, self.board.pins)

    def setup(self) -> bytes:
        """Idle levels, guard, half a clock in µs, and how many data and control pins."""
        board, pins = self.board, self.board.pins
        guard = 0
        if isinstance(board, LedBoard) and self.loops:
            guard = pins.mask(*(lane.oe for lane in board.wiring.lanes))
        counts = pins.data_count, len(pins.names) - pins.data_count - 1
        levels = controls(pins, pins.idle), controls(pins, guard)
        return struct.pack("<HHHBB", *levels, _half_us(board), *counts)


def _half_us(board: Board) -> int:
    """0 is as fast as the controller goes, which no LED driver minds."""
    half_us = 5e5 / board.clock_hz
    return 0 if isinstance(board, LedBoard) and half_us <= 0.5 else min(1000, math.ceil(half_us))


def fit(
    controller: BridgeBoard, board: Board, pattern: Pattern, style: Style, buffers: int = 2
) -> Fitted:
    """A second buffer keeps an animation from tearing, and is worth some depth."""
    controller.pins_for(board)
    reel = make_reel(board, pattern, style)
    if not isinstance(board, LedBoard):
        return Fitted(board, reel, 1, [])
    buffers = 1 if len(reel.delays_ms) == 1 or is_steady(board) else buffers
    for count in range(buffers, 0, -1):
        for slower, notices in _choices(controller, board):
            if _bytes_needed(slower, count) <= controller.memory:
                if count < buffers:
                    notices.append("Only one frame fits its memory, so moving pictures may tear.")
                return Fitted(slower, make_reel(slower, pattern, style), count, notices)
    raise InputError(
        f"Even at one bit, {board.name} needs {_bytes_needed(replace(board, depth=1), 1):,} bytes, "
        f"and the board has {controller.memory:,}. Use a smaller panel, or a larger board."
    )


def _bytes_needed(board: LedBoard, buffers: int) -> int:
    shifts = board.depth * len(latch_masks(board))
    shift_bytes = board.wiring.length // (8 if board.pins.data_count == 1 else 1)
    return _PROGRAM_BYTES[0] + shifts * (_PROGRAM_BYTES[1] + buffers * board.scan * shift_bytes)


def _choices(controller: BridgeBoard, board: LedBoard) -> Iterator[tuple[LedBoard, list[str]]]:
    """The board at each depth that can be refreshed fast enough, the deepest first."""
    clock_ns = controller.clock_ns + controller.pin_ns * board.pins.data_count
    clock_ns += 2000 * (half_us := _half_us(board)) + 8000 * bool(half_us)
    shift_ns = (board.wiring.length * clock_ns + _PLANE_NS) * len(latch_masks(board))
    row_ns = _REFRESH_NS // board.scan
    least_us = _LEAST_UNIT_US + controller.pin_ns // 100  # Slow pins make short pulses too long.
    for depth in range(board.depth, 0, -1):
        lit_ns = row_ns - _ROW_NS - board.blank_ns - depth * shift_ns
        unit_us = min(lit_ns // 1000 // ((1 << depth) - 1), LONGEST_PULSE_US - 1 >> depth - 1)
        notices = []
        if unit_us < least_us or lit_ns < row_ns // 4:
            if depth > 1:
                continue
            unit_us = max(least_us, row_ns // 4000)
            notices += ["The board is slow for this panel, which may flicker."] * (board.scan > 1)
        if depth < board.depth:
            bits = counted(depth, "bit")
            notices.append(f"The board's memory and speed allow {bits}, not {board.depth}.")
        pulse_ns = 1000 * unit_us + board.column.lost_ns
        yield replace(board, depth=depth, pulse_ns=pulse_ns, overlaps=False), notices
