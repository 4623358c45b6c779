"""Bursts as the bridge firmware stores them: a short program, and the data that it shifts.

A program's *controls* are the pins above the clock, in the order of `Pins.names`.
"""

import math
import struct
from collections.abc import Iterator, Set
from enum import IntEnum

from paneltwin.boards.board import Board
from paneltwin.signals.activity import Burst, Hold, Pins, Schedule
from paneltwin.signals.bits import packed_digits

_PACKED, _LISTEN = 1, 2
LONGEST_PULSE_US = 4000
_LONGEST_WAIT_US = 20_000
_OP_NS = 500  # No step of the firmware is quicker, so shorter holds need no wait.


class Op(IntEnum):
    END = 0
    SET = 1
    WAIT = 2
    PULSE = 3
    SHIFT = 4
    REPEAT = 5
    ROW = 6
    NEXT = 7
    RELEASE = 8
    SAMPLE = 9


def controls(pins: Pins, levels: int) -> int:
    return levels >> pins.data_count + 1


def stored_burst(
    burst: Burst, pins: Pins, listening: Set[int] = frozenset()
) -> tuple[bytes, bytes]:
    """A burst's program and data. If all data pins agree, the data is packed to a bit per clock."""
    packed = set(burst.data) <= {0, pins.data_mask}
    return single_program(burst.schedule, pins, packed, listening), stored_data(burst, packed)


def stored_data(burst: Burst, packed: bool) -> bytes:
    """A burst's data as stored. If `packed`, each shift starts a new byte, high bit first."""
    if not packed:
        return burst.data
    digits, parts = burst.data.translate(b"0" + b"1" * 255), []
    for shift in burst.schedule.shifts:
        parts.append(packed_digits(digits[: shift.clocks]))
        digits = digits[shift.clocks :]
    return b"".join(parts)


def single_program(
    schedule: Schedule, pins: Pins, packed: bool, listening: Set[int] = frozenset()
) -> bytes:
    return b"".join(_ops(schedule, pins, packed, listening, 0, 0)) + bytes([Op.END])


def refresh_program(board: Board, schedule: Schedule, packed: bool) -> bytes:
    """All rows are driven alike, so one row's steps are stored, inside a loop.

    The firmware counts the rows itself, in binary, so this suits only a decoder.
    """
    pins, address_mask = board.pins, board.row_driver.mask
    opening, *ops = _ops(schedule, pins, packed, set(), address_mask, board.invert_mask)
    row = ops[: len(ops) // board.scan]
    if row * board.scan != ops:
        raise ValueError("The rows of this schedule differ.")
    repeat = struct.pack(
        "<BHB", Op.REPEAT, controls(pins, board.row_driver.steps_to(1)[-1]), board.scan
    )
    return b"".join([opening, repeat, *row, bytes([Op.NEXT, Op.END])])


def _ops(
    schedule: Schedule, pins: Pins, packed: bool, listening: Set[int], address_mask: int, flip: int
) -> Iterator[bytes]:
    """The encoded operations for a schedule. Only `Op.ROW` changes the pins of `address_mask`."""

    def levels_of(hold: Hold) -> int:
        return controls(pins, hold.levels & ~address_mask | flip & address_mask)

    steps, levels = schedule.steps, -1
    address = _last_address(schedule, address_mask)
    for n, step in enumerate(steps):
        if not isinstance(step, Hold):
            flags = _PACKED * packed | _LISTEN * (n in listening)
            yield struct.pack("<BHB", Op.SHIFT, step.clocks, flags)
            continue
        after = steps[n + 1] if n + 1 < len(steps) else None
        undone = isinstance(after, Hold) and levels_of(after) == levels != levels_of(step)
        if undone and not listening and step.ns <= 1000 * LONGEST_PULSE_US:
            yield struct.pack("<BHH", Op.PULSE, levels ^ levels_of(step), round(step.ns / 1000))
            continue
        if n in listening:
            yield bytes([Op.RELEASE])
        if levels_of(step) != levels:
            yield struct.pack("<BH", Op.SET, levels := levels_of(step))
        if step.levels & address_mask != address:
            address = step.levels & address_mask
            yield bytes([Op.ROW])
        if step.ns > _OP_NS and (after or n == 0):
            yield struct.pack("<BH", Op.WAIT, min(math.ceil(step.ns / 1000), _LONGEST_WAIT_US))
        if n in listening:
            yield bytes([Op.SAMPLE])


def _last_address(schedule: Schedule, address_mask: int) -> int:
    """A refresh starts on the row that the one before ended on."""
    return next(s.levels for s in reversed(schedule.steps) if isinstance(s, Hold)) & address_mask
