"""Fits a pattern to a small board's pins, memory and speed."""

import math
import struct
from collections.abc import Sequence
from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.drivers.driver import Pace, Reduction
from paneltwin.drivers.reel import Pattern, Reel, Style
from paneltwin.families.kit import Kit
from paneltwin.families.loading import kit_for
from paneltwin.hardware.program import (
    LONGEST_PULSE_US,
    controls,
    refresh_program,
    single_program,
    stored_burst,
    stored_data,
)
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message

_REFRESH_NS = 8_000_000  # 125 Hz, which stays over 100 Hz while a frame is being uploaded.
_PLANE_NS, _ROW_NS = 25_000, 30_000  # What the firmware spends between shifts and pulses.
_LEAST_UNIT_US = 8
_PROGRAM_BYTES = 24, 18
"""The most bytes that a program takes: a fixed part, and a part for each shift of one row."""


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
                Message(
                    "too-few-bridge-pins",
                    board=board.name,
                    data=needed[0],
                    control=needed[1],
                    data_available=len(self.data_pins),
                    control_available=len(self.control_pins),
                )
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
    kit: Kit
    """The board's kit, with its driver settings reduced to what the controller can run."""
    reel: Reel
    buffers: int
    notices: Sequence[Message]

    @property
    def board(self) -> Board:
        return self.kit.board

    @property
    def loops(self) -> bool:
        return self.kit.driver.refreshes

    def frame(self, n: int) -> bytes:
        return stored_data(self.reel.frame(n), self.board.pins.data_count == 1)

    def program(self) -> bytes:
        board, schedule = self.board, self.reel.frame(0).schedule
        if self.loops:
            return refresh_program(board, schedule, board.pins.data_count == 1)
        return single_program(schedule, board.pins, board.pins.data_count == 1)

    def start_up(self) -> tuple[bytes, bytes]:
        return stored_burst(self.reel.start_up, self.board.pins)

    def setup(self) -> bytes:
        """The SETUP payload: idle levels, guard mask, half a clock in µs, and the pin counts."""
        board, pins = self.board, self.board.pins
        guard = pins.mask(*board.enable_pins) if self.loops else 0
        counts = pins.data_count, len(pins.names) - pins.data_count - 1
        levels = controls(pins, pins.idle), controls(pins, guard)
        return struct.pack("<HHHBB", *levels, _half_us(board), *counts)


def _half_us(board: Board) -> int:
    """Half a clock period in µs, or 0 for as fast as the controller can go."""
    half_us = 5e5 / board.clock_hz
    return 0 if board.follows_any_clock and half_us <= 0.5 else min(1000, math.ceil(half_us))


def _pace(controller: BridgeBoard, board: Board) -> Pace:
    clock_ns = controller.clock_ns + controller.pin_ns * board.pins.data_count
    clock_ns += 2000 * (half_us := _half_us(board)) + 8000 * bool(half_us)
    shortest_us = _LEAST_UNIT_US + controller.pin_ns // 100  # Slow pins make short pulses too long.
    return Pace(clock_ns, _PLANE_NS, _ROW_NS, _REFRESH_NS, shortest_us, LONGEST_PULSE_US - 1)


def fit(
    controller: BridgeBoard, kit: Kit, pattern: Pattern, style: Style, buffers: int = 2
) -> Fitted:
    """A second buffer keeps an animation from tearing, and is worth the loss of some depth."""
    controller.pins_for(kit.board)
    if len(kit.driver.reel(pattern, style).delays_ms) == 1 or not kit.driver.refreshes:
        buffers = 1
    reductions = list(kit.driver.reductions(_pace(controller, kit.board)))
    for count in range(buffers, 0, -1):
        for it in reductions:
            if _bytes_needed(it, count) <= controller.memory:
                tears = [Message("may-tear")] * (count < buffers)
                slower = kit_for(it.board)
                return Fitted(
                    slower, slower.driver.reel(pattern, style), count, [*it.notices, *tears]
                )
    raise InputError(
        Message(
            "too-large-for-bridge",
            board=kit.board.name,
            needed=f"{_bytes_needed(reductions[-1], 1):,}",
            memory=f"{controller.memory:,}",
        )
    )


def _bytes_needed(reduction: Reduction, buffers: int) -> int:
    board = reduction.board
    shift_bytes = reduction.clocks_per_shift // (8 if board.pins.data_count == 1 else 1)
    per_shift = _PROGRAM_BYTES[1] + buffers * board.scan * shift_bytes
    return _PROGRAM_BYTES[0] + reduction.shifts_per_row * per_shift
