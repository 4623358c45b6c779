"""What the pins of an LED board mean: timing limits, commands, and when light flows.

Nothing here depends on the data being shifted. The bus reads the control pins and tells the
`Chains` what to do, so the orders that one schedule gives can be kept and given again for
every frame. Edges and bursts both come through `edge`; a burst only skips ahead over the
identical clocks in the middle of a `Shift`.
"""

from collections.abc import Callable
from functools import partial
from math import ceil
from typing import Any, NamedTuple

from paneltwin.boards.led import RECOVERY_NS, LedBoard
from paneltwin.chips.led.sink import Command
from paneltwin.engine.led.chains import Chains
from paneltwin.engine.tally import NEVER, Tally
from paneltwin.signals.activity import Hold, Schedule, Shift

STALE_NS = 250
"""Light from a latch that is about to change goes unseen for this long."""
FIRST_SCAN_GAP_NS = 50_000
FIRST_SCAN_STEPS = 4
"""Illustrative: after a dark gap that long, a chip that can compensate loses this many steps."""

_MEMORY_NS = 10**6  # No rule looks further back, so older edges are all alike.
_BYTES = [bytes([value]) for value in range(256)]


class Gate:
    """The LE and OE of one bank."""

    TIMES = ("le_ns", "oe_ns", "latch_ns", "counted_ns")
    VALUES = ("le_clocks", "lit_row", "ever_latched")

    def __init__(self, bank: int, le_mask: int, oe_mask: int) -> None:
        self.bank, self.le_mask, self.oe_mask = bank, le_mask, oe_mask
        self.le_ns = self.oe_ns = self.latch_ns = NEVER
        self.counted_ns = 0
        """Light up to this time has been passed on."""
        self.le_clocks = 0
        self.lit_row = -1
        self.ever_latched = False


class Plan(NamedTuple):
    """All that a schedule does, given the state that it starts from."""

    orders: list[Callable[[], None]]
    tally: Tally
    state: tuple[Any, ...]


class LedBus:
    TIMES = ("rise_ns", "fall_ns", "data_ns", "le_ns")
    VALUES = ("control", "clocks", "whole_words")

    def __init__(self, board: LedBoard, chains: Chains, slack_ns: int, late_data: bool) -> None:
        wiring, column, self.chip = board.wiring, board.column, board.chip
        self.chains, self.column, self.slack_ns, self.late_data = (
            chains,
            column,
            slack_ns,
            late_data,
        )
        self.tally = Tally()
        self.commands = board.chip.commands[board.revision]
        self.gates = [Gate(n, *bank[:2]) for n, bank in enumerate(wiring.banks)]
        self.data_mask, self.clock_mask = board.pins.data_mask, board.pins.clock_mask
        self.invert_mask, self.address_shift = wiring.invert_mask, wiring.address_shift
        self.oe_mask = sum({gate.oe_mask for gate in self.gates})
        self.scanned = board.scan > 1
        self.chain_clocks = range(wiring.length - wiring.spare, wiring.length + 1)
        self.lost_ns = column.lost_ns
        self.first_scan_ns = FIRST_SCAN_STEPS * board.step_ns if board.chip.compensates else 0
        self.period_ns = 1e9 / board.chip.sheet.clock_max_hz - slack_ns
        cascade_ns = column.sdo_delay_max_ns + column.sdi_setup_ns - slack_ns
        self.cascade_ns = cascade_ns if wiring.chips > 1 else 0
        self.width_ns = column.clk_width_ns - slack_ns
        self.setup_ns = max(1, column.sdi_setup_ns - slack_ns)
        self.hold_ns = column.sdi_hold_ns - slack_ns
        self.le_setup_ns = column.le_setup_ns - slack_ns
        halves = ceil(self.period_ns / 2), ceil(self.cascade_ns / 2)
        self.safe_gap_ns = max(
            self.width_ns, self.setup_ns, self.hold_ns, self.le_setup_ns, *halves
        )
        """Clock and data edges that are all this far apart break no limit."""
        self._to_chips = bytes((byte ^ self.invert_mask) & self.data_mask for byte in range(256))

        self.control = self.data = 0
        """The levels as the chips see them, past any inverter."""
        self.clocks = 0
        """Since the last command."""
        self.whole_words = False
        """Whether `clocks` was counted from a command, and not from wherever a capture began."""
        self.on_row: Callable[[int, int], None] | None = None
        """Told the time and the old row when the address changes. For edges only."""
        self.on_command: Callable[[int, int, Command | None, int, int], None] | None = None
        """Told the time, bank, command, clocks before it and clocks inside it. For edges only."""
        self._orders: list[Callable[[], None]] | None = None
        self._shifted = self._planned = 0
        self._owners: list[LedBus | Gate] = [self, *self.gates]
        self.start(0, board.pins.idle)

    @property
    def levels(self) -> int:
        return (self.control | self.data) ^ self.invert_mask

    @property
    def row(self) -> int:
        return self.control >> self.address_shift

    @property
    def is_latching(self) -> bool:
        return any(self.control & gate.le_mask for gate in self.gates)

    def past_inverters(self, data: bytes) -> bytes:
        return data.translate(self._to_chips)

    def start(self, now_ns: int, levels: int) -> None:
        """Take these as the levels that the pins have always had."""
        levels ^= self.invert_mask
        self.control, self.data = levels & ~self.data_mask, levels & self.data_mask
        self.rise_ns = self.fall_ns = self.data_ns = self.le_ns = NEVER
        self.whole_words = False
        for gate in self.gates:
            gate.counted_ns, gate.le_ns = now_ns, NEVER
            self.chains.banks[gate.bank].enabled = not levels & gate.oe_mask
        self.chains.wire_row(self.row)

    # The edge path.

    def edge(self, now_ns: int, levels: int) -> None:
        levels ^= self.invert_mask
        data = levels & self.data_mask
        control = levels ^ data
        changed = control ^ self.control
        if data != self.data:
            if now_ns - self.rise_ns < self.hold_ns:
                self.tally.add("sdi-hold", now_ns, now_ns - self.rise_ns)
            self.data_ns = now_ns
            if self.late_data:
                self.data = data
        if changed & self.clock_mask:
            if control & self.clock_mask:
                self._clock_rises(now_ns)
            else:
                if now_ns - self.rise_ns < self.width_ns:
                    self.tally.add("clk-high", now_ns, now_ns - self.rise_ns)
                self.fall_ns = now_ns
            self.control ^= self.clock_mask
        self.data = data
        if control != self.control:
            self._control_changes(now_ns, control)

    def _clock_rises(self, now_ns: int) -> None:
        self._check_clock(now_ns, now_ns - self.fall_ns, now_ns - self.rise_ns, 1)
        if now_ns - self.data_ns < self.setup_ns:
            kind = "sdi-setup" if now_ns > self.data_ns else "sdi-instant"
            self.tally.add(kind, now_ns, now_ns - self.data_ns)
        if now_ns - self.le_ns < self.le_setup_ns:
            self.tally.add("le-setup", now_ns, now_ns - self.le_ns)
        self.rise_ns = now_ns
        self.clocks += 1
        if self._orders is None:
            self.chains.shift(_BYTES[self.data])
        else:
            self._planned += 1
        for gate in self.gates:
            if self.control & gate.le_mask:
                gate.le_clocks += 1
                if self.chip.transparent:
                    self._latch(gate, now_ns)

    def skip_clocks(
        self, bits: bytes, levels: int, rise_ns: int, fall_ns: int, data_ns: int
    ) -> None:
        """Take clocks that break no rule. The times are of the last change of each kind."""
        if bits:
            self.chains.shift(bits)
        self.clocks += len(bits)
        self.data = (levels ^ self.invert_mask) & self.data_mask
        self.control = levels ^ self.invert_mask ^ self.data
        self.rise_ns, self.fall_ns, self.data_ns = rise_ns, fall_ns, data_ns

    def _check_clock(self, now_ns: int, low_ns: int, period_ns: int, times: int) -> None:
        if low_ns < self.width_ns:
            self.tally.add("clk-low", now_ns, low_ns, times)
        if period_ns < self.period_ns:
            self.tally.add("clk-period", now_ns, period_ns, times)
        if period_ns < self.cascade_ns:
            self.tally.add("cascade", now_ns, period_ns, times)

    def _control_changes(self, now_ns: int, control: int) -> None:
        """Changes in one instant act in the kindest order: dark, latch, row, light."""
        changed = control ^ self.control
        self.flush(now_ns)
        for gate in self.gates:
            if changed & control & gate.oe_mask:
                self._disable(gate, now_ns)
        self.control |= changed & control & self.oe_mask
        for gate in self.gates:
            if changed & gate.le_mask:
                self._le_changes(gate, now_ns, bool(control & gate.le_mask))
        if changed >> self.address_shift:
            self._row_changes(now_ns, control >> self.address_shift)
        self.control = control
        for gate in self.gates:
            if changed & ~control & gate.oe_mask:
                self._enable(gate, now_ns)

    def _le_changes(self, gate: Gate, now_ns: int, high: bool) -> None:
        if now_ns - self.rise_ns < self.column.le_hold_ns - self.slack_ns:
            self.tally.add("le-hold", now_ns, now_ns - self.rise_ns)
        width_ns = now_ns - gate.le_ns
        gate.le_ns = self.le_ns = now_ns
        if high:
            gate.le_clocks = 0
            if self.chip.transparent:
                self._latch(gate, now_ns)
            return
        if width_ns < self.column.le_width_ns - self.slack_ns:
            self.tally.add("le-width", now_ns, width_ns)
        command = Command.LATCH if self.chip.transparent else self.commands.get(gate.le_clocks)
        if command is None:
            self.tally.add(f"le-command {gate.le_clocks}", now_ns, gate.le_clocks)
        elif command is not Command.LATCH:
            self._order(self.chains.configure, gate.bank, command)
        else:
            if not self.chip.transparent:
                self._latch(gate, now_ns)
            if self.clocks and self.clocks not in self.chain_clocks:
                kind = "chain-length" if self.whole_words else "first-word"
                self.tally.add(kind, now_ns, self.clocks)
            self.tally.add("latch", now_ns, self.clocks)
        if self.on_command:
            self.on_command(now_ns, gate.bank, command, self.clocks, gate.le_clocks)
        self.whole_words = self.whole_words or self.clocks > 0
        self.clocks = gate.le_clocks = 0
        if command is Command.READ_CONFIG:  # The clocks that read it out carry no picture.
            self.clocks -= self.chain_clocks[-1]

    def _latch(self, gate: Gate, now_ns: int) -> None:
        lit = not self.control & gate.oe_mask
        if lit and not self.chip.double_latch:
            self._flush(gate, now_ns)
            if self.scanned and now_ns - gate.oe_ns > STALE_NS + self.slack_ns:
                self.tally.add("latch-lit", now_ns)
        gate.latch_ns, gate.ever_latched = now_ns, True
        self._order(self.chains.banks[gate.bank].latch)

    def _row_changes(self, now_ns: int, row: int) -> None:
        if self.on_row:
            self.on_row(now_ns, self.row)
        if self.chains.board.faults:
            self._order(self.chains.wire_row, row)
        lit = False
        for gate in self.gates:
            dark_ns = now_ns - gate.oe_ns
            if not self.control & gate.oe_mask:
                lit = True
                self._order(self.chains.ghost, gate.bank, row, 0, 0)
                gate.lit_row = row
            elif dark_ns < max(self.column.off_delay_ns):
                if dark_ns < max(self.column.off_delay_ns) - self.slack_ns:
                    self.tally.add("row-soon", now_ns, dark_ns)
                self._order(self.chains.afterglow, gate.bank, row, dark_ns)
        self.tally.add("row-lit" if lit else "row-dark", now_ns)

    def _enable(self, gate: Gate, now_ns: int) -> None:
        dark_ns = now_ns - gate.oe_ns
        if self.row != gate.lit_row and dark_ns < RECOVERY_NS:
            clearing_ns = dark_ns
            if self.chip.clears_ghosts_after_latch:  # Only a latch since the last pulse began.
                clearing_ns = min(dark_ns, now_ns - gate.latch_ns) if gate.latch_ns > NEVER else 0
            self._order(self.chains.ghost, gate.bank, self.row, dark_ns, clearing_ns)
        if not gate.ever_latched:
            self.tally.add("unwritten", now_ns)
        self._order(self.chains.banks[gate.bank].enable)
        gate.counted_ns = now_ns + self.lost_ns
        if self.chip.compensates:
            first_scan = gate.oe_ns > NEVER and dark_ns >= FIRST_SCAN_GAP_NS
            gate.counted_ns += self.first_scan_ns * first_scan
            self._order(self.chains.compensate, gate.bank, self.row, first_scan)
        gate.oe_ns, gate.lit_row, gate.latch_ns = now_ns, self.row, NEVER
        self.tally.add("enable", now_ns)

    def _disable(self, gate: Gate, now_ns: int) -> None:
        if now_ns - gate.oe_ns < self.column.oe_width_ns - self.slack_ns:
            self.tally.add("oe-width", now_ns, now_ns - gate.oe_ns)
        gate.oe_ns, gate.lit_row = now_ns, self.row
        self._order(self.chains.banks[gate.bank].disable)

    def flush(self, now_ns: int) -> None:
        """Pass on all light up to now."""
        for gate in self.gates:
            if not self.control & gate.oe_mask:
                self._flush(gate, now_ns)

    def _flush(self, gate: Gate, now_ns: int) -> None:
        if now_ns > gate.counted_ns:
            self._order(self.chains.shine, gate.bank, self.row, now_ns - gate.counted_ns)
            gate.counted_ns = now_ns

    def _order(self, action: Callable[..., None], *details: object) -> None:
        if self._orders is None:
            action(*details)
        else:
            self._order_shifts(self._orders)
            self._orders.append(partial(action, *details) if details else action)

    def _order_shifts(self, orders: list[Callable[[], None]]) -> None:
        if self._planned > self._shifted:
            orders.append(partial(self.chains.shift_from_burst, self._shifted, self._planned))
            self._shifted = self._planned

    # The burst path.

    def can_plan(self, schedule: Schedule, now_ns: int) -> bool:
        """False when the findings would depend on whether the data happens to change."""
        return now_ns - self.rise_ns >= self.hold_ns and all(
            shift.low_ns >= self.setup_ns and shift.high_ns >= self.hold_ns
            for shift in schedule.shifts
        )

    def plan(self, schedule: Schedule, start_ns: int) -> Plan:
        """Walk a schedule without its data, and leave the bus as it was."""
        before, tally = self.state(start_ns), self.tally
        orders: list[Callable[[], None]] = []
        self._orders, self.tally, self._shifted, self._planned = orders, Tally(), 0, 0
        self.restore(before, 0)
        now_ns = 0
        kept = self.data_mask | self.clock_mask
        for step in schedule.steps:
            if isinstance(step, Hold):
                self.edge(now_ns, self.levels & self.data_mask | step.levels & ~kept)
            else:
                self._plan_shift(step, now_ns)
            now_ns += step.ns
        self.flush(now_ns)
        self._order_shifts(orders)
        plan = Plan(orders, self.tally, self.state(now_ns))
        self._orders, self.tally = None, tally
        self.restore(before, start_ns)
        return plan

    def _plan_shift(self, shift: Shift, now_ns: int) -> None:
        count, low_ns, high_ns = shift
        period_ns = low_ns + high_ns
        low = self.levels & ~self.clock_mask
        self.data_ns = NEVER  # `can_plan` saw to it that the data settles in time.
        # Once LE's last edge is out of reach, and unless LE is high, all clocks are alike.
        while count and (
            count == shift.clocks or now_ns - self.le_ns < self.le_setup_ns or self.is_latching
        ):
            self.edge(now_ns, low)
            self.edge(now_ns + low_ns, low | self.clock_mask)
            now_ns += period_ns
            count -= 1
        if count:
            if high_ns < self.width_ns:
                self.tally.add("clk-high", now_ns, high_ns, count)
            self._check_clock(now_ns + low_ns, low_ns, period_ns, count)
            self.fall_ns = now_ns + (count - 1) * period_ns
            self.rise_ns = self.fall_ns + low_ns
            self.clocks += count
            self._planned += count

    def state(self, now_ns: int) -> tuple[Any, ...]:
        """All that the future depends on, with each time as an age."""
        state: list[Any] = []
        for owner in self._owners:
            for name in owner.TIMES:
                then_ns = getattr(owner, name)
                state.append(None if then_ns == NEVER else min(now_ns - then_ns, _MEMORY_NS))
            state += [getattr(owner, name) for name in owner.VALUES]
        return tuple(state)

    def restore(self, state: tuple[Any, ...], now_ns: int) -> None:
        values = iter(state)
        for owner in self._owners:
            for name in owner.TIMES:
                age_ns = next(values)
                setattr(owner, name, NEVER if age_ns is None else now_ns - age_ns)
            for name in owner.VALUES:
                setattr(owner, name, next(values))
