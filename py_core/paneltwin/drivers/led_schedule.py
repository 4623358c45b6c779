"""When an LED board's pins do what: row scanning, blanking and binary code modulation.

Each bit plane of each row is shifted, latched, and lit for a time that doubles from plane to
plane. Whatever fits is done while the plane before is still lit:

    plain          OE   \\____ plane 7 _____/‾‾‾\\_0_/‾‾‾‾‾‾‾‾‾‾‾\\____ plane 6 ___
                          shift 0           L       shift 6  L   shift 1
    double latch   PDM  \\____ plane 7 _____/‾\\_0_/‾\\____ plane 6 ___
                          shift 0 L shift 6    L     shift 1 L shift 5

Long and short planes take turns, so that a double latch can hide two shifts in each long one.
"""

from collections import deque
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import Command
from paneltwin.chips.ratings import clock_period_ns
from paneltwin.signals.activity import Hold, Schedule, Shift

_SETTLE_NS = 20
_LEAST_ROW_NS = 64_000
_AIMED_REFRESH_HZ = 300
_STEADY_NS = 10_000_000


class Load(NamedTuple):
    """One chain's length of data in a refresh."""

    row: int
    plane: int
    latch_mask: int


class _Task(NamedTuple):
    flash: int
    latch_mask: int
    """The latch pin to pulse, or 0 to shift a chain's length of data."""


def is_steady(board: LedBoard) -> bool:
    """With one row and one bit, the outputs are set once and left on."""
    return board.scan == 1 and board.depth == 1


def latch_masks(board: LedBoard) -> list[int]:
    return list(dict.fromkeys(bank.latch_mask for bank in board.wiring.banks))


class Writer:
    """Builds a schedule's steps. `levels` are as the chips see them, after any inverter."""

    def __init__(self, board: LedBoard) -> None:
        self.board = board
        self.steps: list[Hold | Shift] = []
        self.oe_mask = board.pins.mask(*board.enable_pins)
        self.levels = self.oe_mask | board.row_driver.steps_to(board.scan - 1)[-1]
        """The pins start with the outputs off and the last row selected, as after a refresh."""
        period_ns = clock_period_ns(board.clock_hz, board.chip.sheet.clock_max_hz)
        self.chain = Shift(board.wiring.length, period_ns - period_ns // 2, period_ns // 2)
        column = board.column
        self.before_le_ns = max(_SETTLE_NS, column.le_hold_ns + _SETTLE_NS - self.chain.high_ns)
        self.le_ns = 2 * column.le_width_ns
        self.latch_ns = self.before_le_ns + self.le_ns + _SETTLE_NS

    def hold(self, ns: int, also: int = 0) -> None:
        if ns > 0:
            self.steps.append(Hold((self.levels | also) ^ self.board.wiring.invert_mask, ns))

    def select(self, row: int) -> int:
        """Turn the outputs off and select `row`, from the row before. Returns the ns taken."""
        *passing, last = self.board.row_driver.steps_to(row)
        for levels in passing:
            self.levels = self.oe_mask | levels
            self.hold(_SETTLE_NS)
        self.levels = self.oe_mask | last
        return _SETTLE_NS * len(passing)

    def cost_ns(self, task: _Task) -> int:
        return self.latch_ns if task.latch_mask else _SETTLE_NS + self.chain.ns

    def do(self, task: _Task) -> int:
        if task.latch_mask:
            self.hold(self.before_le_ns)
            self.hold(self.le_ns, task.latch_mask)
        self.hold(_SETTLE_NS)
        if not task.latch_mask:
            self.steps.append(self.chain)
        return self.cost_ns(task)

    def command(self, latch_mask: int, le_clocks: int) -> None:
        """A whole chain of data, with LE high over its last clocks."""
        self.steps.append(self.chain._replace(clocks=self.chain.clocks - le_clocks))
        self.hold(self.before_le_ns)
        self.hold(self.le_ns if not le_clocks else _SETTLE_NS, latch_mask)
        if le_clocks:
            self.steps.append(self.chain._replace(clocks=le_clocks))
            self.hold(self.before_le_ns, latch_mask)
        self.hold(_SETTLE_NS)


def clocks_for(board: LedBoard, command: Command) -> int | None:
    """How many clocks inside LE give this command, if the chip has it."""
    return next((n for n, it in board.chip.commands[board.revision].items() if it is command), None)


def config_schedule(board: LedBoard) -> Schedule:
    """A dark start; then, per latch pin, a chain of configuration words if the chip takes them."""
    writer = Writer(board)
    writer.hold(1000)
    if le_clocks := clocks_for(board, Command.WRITE_CONFIG):
        for mask in latch_masks(board):
            writer.command(mask, le_clocks)
    return Schedule(writer.steps)


def _pulses_ns(board: LedBoard, shift_ns: int) -> list[int]:
    """OE's pulse width for each plane. The chip's lost time is added, so the light doubles."""
    lost_ns = board.lost_ns
    if board.pulse_ns:
        lost_ns = lost_ns if board.pulse_ns > lost_ns else 0
        unit_ns = board.pulse_ns - lost_ns
    elif is_steady(board):
        unit_ns = max(_STEADY_NS, 1000 * shift_ns)
    else:
        row_ns = min(max(_LEAST_ROW_NS, 20 * shift_ns), 10**9 // _AIMED_REFRESH_HZ // board.scan)
        unit_ns = max(row_ns // ((1 << board.depth) - 1), board.column.oe_width_ns - lost_ns)
    return [(unit_ns << plane) + lost_ns for plane in range(board.depth)]


def refresh_schedule(board: LedBoard) -> tuple[Schedule, list[Load]]:
    """The schedule of one refresh, and the data that each of its shifts must carry."""
    writer, depth = Writer(board), board.depth
    pulses_ns = _pulses_ns(board, writer.chain.ns)
    planes = [n // 2 if n % 2 else depth - 1 - n // 2 for n in range(depth)]
    flashes = [(row, plane) for row in range(board.scan) for plane in planes]
    masks = latch_masks(board)
    tasks = deque(_Task(n, m) for n in range(len(flashes)) for mask in masks for m in (0, mask))
    latched_ahead = 1 if board.chip.double_latch else 0
    # A chip that clears ghosts from its latch on wants the row changed after it, in the dark.
    clears = board.scan > 1 and board.chip.clearing_ns > 0 and board.driven_trim.ghost_level > 0
    for n, (row, plane) in enumerate(flashes):
        dark_ns, least_dark_ns = 0, board.column.oe_width_ns
        if board.scan > 1 and plane == planes[0]:
            dark_ns, least_dark_ns = board.blank_ns // 2, max(least_dark_ns, board.blank_ns)
            while clears and tasks and tasks[0].flash == n:
                writer.do(tasks.popleft())
            writer.hold(dark_ns)
            dark_ns += writer.select(row)
        while tasks and tasks[0].flash == n:
            dark_ns += writer.do(tasks.popleft())
        writer.hold(max(_SETTLE_NS, least_dark_ns - dark_ns))

        writer.levels ^= writer.oe_mask
        left_ns = pulses_ns[plane]
        while board.overlaps and tasks and writer.cost_ns(tasks[0]) <= left_ns:
            opens_row = not tasks[0].flash % depth
            if tasks[0].latch_mask and (
                tasks[0].flash > n + latched_ahead or (clears and opens_row)
            ):
                break
            left_ns -= writer.do(tasks.popleft())
        writer.hold(left_ns)
        writer.levels ^= writer.oe_mask
    if not is_steady(board):
        writer.hold(1 if board.blank_ns < 2 else _SETTLE_NS)
    return Schedule(writer.steps), [Load(*flash, mask) for flash in flashes for mask in masks]
