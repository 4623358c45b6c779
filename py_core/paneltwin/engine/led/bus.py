"""What the pins of an LED board mean: timing limits, commands, and when light flows.

Nothing here depends on the data being shifted. The bus reads the control pins and tells the
`Chains` what to do, so `plans.py` can keep the orders of one schedule and give them again.
"""

from collections.abc import Callable
from typing import ClassVar

from paneltwin.boards.led import RECOVERY_NS, LedBoard
from paneltwin.chips.led.sink import Command
from paneltwin.engine.engine import Sampling
from paneltwin.engine.led.bus_state import BusState, Gate, Remembering, restore_state, saved_state
from paneltwin.engine.led.chains import Chains
from paneltwin.engine.led.limits import BusLimits
from paneltwin.engine.led.orders import Orders
from paneltwin.engine.tally import NEVER

STALE_NS = 250
"""If a latch comes this soon after the outputs turn on, nobody sees the old data."""

_BYTES = [bytes([value]) for value in range(256)]


class LedBus(BusLimits):
    TIMES: ClassVar[tuple[str, ...]] = ("rise_ns", "fall_ns", "data_ns", "le_ns")
    VALUES: ClassVar[tuple[str, ...]] = (
        "control",
        "clocks",
        "whole_words",
        "reading",
        "row_state",
        "row",
    )

    def __init__(self, board: LedBoard, chains: Chains, sampling: Sampling) -> None:
        super().__init__(board, sampling.slack_ns)
        wiring, self.column, self.chip = board.wiring, board.column, board.chip
        self.chains, (self.slack_ns, self.late_data) = chains, sampling
        self.commands = board.chip.commands[board.revision]
        self.gates = [Gate(n, bank.latch_mask, bank.oe_mask) for n, bank in enumerate(wiring.banks)]
        self.data_mask, self.clock_mask = board.pins.data_mask, board.pins.clock_mask
        self.invert_mask, self.oe_mask = wiring.invert_mask, board.pins.mask(*board.enable_pins)
        self.row_driver, self.row_mask, self.scanned = (
            wiring.row_driver,
            wiring.row_driver.mask,
            board.scan > 1,
        )
        self.chain_clocks = range(wiring.length - wiring.spare, wiring.length + 1)
        self.lost_ns, self.step_ns = board.lost_ns, board.step_ns
        self._to_chips = bytes((byte ^ self.invert_mask) & self.data_mask for byte in range(256))

        self.control = self.data = 0
        """The levels as the chips see them, past any inverter."""
        self.clocks = 0
        """The number of rising clock edges since the last command."""
        self.whole_words = False
        """Whether `clocks` was counted from a command, and not from wherever a capture began."""
        self.reading = False
        """The last command put the configuration into the shift register, to be read out."""
        self.on_row: Callable[[int, int], None] | None = None
        """Called with the time and the old row when the row changes. Use only with edges."""
        self.on_gate: Callable[[int, int, int], None] | None = None
        """Called first with the time, and the control pins that rise and that fall. Edges only."""
        self.on_command: Callable[[int, int, Command | None, int, int], None] | None = None
        """Called when LE falls. Use only with edges, not with bursts.

        It is given the time, the bank, the command, the clocks since the last command, and how many
        of those were inside LE.
        """
        self.orders: Orders | None = None
        """While a schedule is being planned, orders go here and not to the chains."""
        self._owners: list[Remembering] = [self, *self.gates]
        self.start(0, board.pins.idle)

    @property
    def levels(self) -> int:
        return (self.control | self.data) ^ self.invert_mask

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
        self.row_state = self.row_driver.start(levels)
        self.row = self.row_driver.row(self.row_state)
        for gate in self.gates:
            gate.counted_ns, gate.le_ns = now_ns, NEVER
            self.chains.banks[gate.bank].enabled = not levels & gate.oe_mask
        self.chains.wire_row(self.row)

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
        self.check_clocks(now_ns, now_ns - self.fall_ns, now_ns - self.rise_ns, 1)
        if now_ns - self.data_ns < self.setup_ns:
            kind = "sdi-setup" if now_ns > self.data_ns else "sdi-instant"
            self.tally.add(kind, now_ns, now_ns - self.data_ns)
        if now_ns - self.le_ns < self.le_setup_ns:
            self.tally.add("le-setup", now_ns, now_ns - self.le_ns)
        self.rise_ns = now_ns
        self.clocks += 1
        if self.orders is None:
            self.chains.shift(_BYTES[self.data])
        else:
            self.orders.clocks += 1
        for gate in self.gates:
            if self.control & gate.le_mask:
                gate.le_clocks += 1
                if self.chip.transparent:
                    self._latch(gate, now_ns)

    def skip_clocks(
        self, bits: bytes, levels: int, rise_ns: int, fall_ns: int, data_ns: int
    ) -> None:
        """Shift in a run of clocks without checking each, as they are known to break no limit.

        The three times are those of the run's last clock rise, clock fall and data change.
        """
        if bits:
            self.chains.shift(bits)
        self.clocks += len(bits)
        self.data = (levels ^ self.invert_mask) & self.data_mask
        self.control = levels ^ self.invert_mask ^ self.data
        self.rise_ns, self.fall_ns, self.data_ns = rise_ns, fall_ns, data_ns

    def _control_changes(self, now_ns: int, control: int) -> None:
        """Changes in one instant act in the order that does least harm: off, latch, row, on."""
        changed = control ^ self.control
        self.flush(now_ns)
        if self.on_gate:
            self.on_gate(now_ns, changed & control, changed & ~control)
        for gate in self.gates:
            if changed & control & gate.oe_mask:
                self._disable(gate, now_ns)
        self.control |= changed & control & self.oe_mask
        for gate in self.gates:
            if changed & gate.le_mask:
                self._le_changes(gate, now_ns, bool(control & gate.le_mask))
        if changed & self.row_mask:
            self.row_state = self.row_driver.advance(self.row_state, self.control, control)
            if (row := self.row_driver.row(self.row_state)) != self.row:
                self._row_changes(now_ns, row)
                self.row = row
        self.control = control
        for gate in self.gates:
            if changed & ~control & gate.oe_mask:
                self._enable(gate, now_ns)

    def _le_changes(self, gate: Gate, now_ns: int, high: bool) -> None:
        if now_ns - self.rise_ns < self.column.le_hold_ns - self.slack_ns:
            self.tally.add("le-hold", now_ns, now_ns - self.rise_ns)
        if not self.control & gate.oe_mask:
            self.tally.add("le-lit", now_ns)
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
            gate.strobe_ns = now_ns - width_ns
            self._check_word(now_ns)
        if self.on_command:
            self.on_command(now_ns, gate.bank, command, self.clocks, gate.le_clocks)
        self.whole_words = self.whole_words or self.clocks > 0
        self.clocks = gate.le_clocks = 0
        self.reading = command is Command.READ_CONFIG

    def _check_word(self, now_ns: int) -> None:
        """Check the count of clocks before a latch."""
        clocks, fits = self.clocks, self.chain_clocks
        self.tally.add("latch", now_ns, clocks)
        if self.reading and clocks < fits[0]:
            self.tally.add("read-latched", now_ns, clocks)
        elif clocks and clocks not in fits and not (self.reading and clocks - fits[-1] in fits):
            self.tally.add("chain-length" if self.whole_words else "first-word", now_ns, clocks)

    def _latch(self, gate: Gate, now_ns: int) -> None:
        lit = not self.control & gate.oe_mask
        if lit and not self.chip.double_latch:
            self._flush(gate, now_ns)
            if self.scanned and now_ns - gate.oe_ns > STALE_NS + self.slack_ns:
                self.tally.add("latch-lit", now_ns)
        elif lit and gate.latch_ns > NEVER:
            self.tally.add("latch-unshown", now_ns)
        gate.latch_ns, gate.latch_row, gate.ever_latched = now_ns, self.row, True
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
            since_latch_ns = now_ns - gate.latch_ns if gate.latch_ns > NEVER else None
            clearing_ns = self.chip.ghost_clearing_ns(dark_ns, since_latch_ns)
            self._order(self.chains.ghost, gate.bank, self.row, dark_ns, clearing_ns)
            self.tally.add("row-rushed", now_ns, dark_ns)
        if self.chip.clearing_ns and gate.lit_row not in (-1, self.row):
            self._check_clearing(gate, now_ns)
        if not gate.ever_latched:
            self.tally.add("unwritten", now_ns)
        self._order(self.chains.banks[gate.bank].enable)
        gate.counted_ns = now_ns + self.lost_ns
        if self.chip.compensates:
            lost_steps = self.chip.first_scan_loss_steps(dark_ns) if gate.oe_ns > NEVER else 0
            gate.counted_ns += lost_steps * self.step_ns
            spare_ns = self.lost_ns + (dark_ns if gate.oe_ns > NEVER else now_ns - gate.strobe_ns)
            self._order(self.chains.compensate, gate.bank, self.row, lost_steps > 0, spare_ns)
        gate.oe_ns, gate.lit_row, gate.latch_ns = now_ns, self.row, NEVER
        self.tally.add("enable", now_ns)

    def _check_clearing(self, gate: Gate, now_ns: int) -> None:
        """A new row is about to light. Check the order and time that ghost elimination asks for."""
        if gate.latch_ns == NEVER or gate.latch_row != gate.lit_row:
            self.tally.add("clearing-order", now_ns)
        clearing_ns = now_ns - max(gate.strobe_ns, gate.oe_ns)
        if gate.latch_ns > NEVER and clearing_ns < self.chip.clearing_ns - self.slack_ns:
            self.tally.add("clearing-short", now_ns, clearing_ns)

    def _disable(self, gate: Gate, now_ns: int) -> None:
        if now_ns - gate.oe_ns < self.column.oe_width_ns - self.slack_ns:
            self.tally.add("oe-width", now_ns, now_ns - gate.oe_ns)
        gate.oe_ns, gate.lit_row = now_ns, self.row
        self._order(self.chains.banks[gate.bank].disable)

    def flush(self, now_ns: int) -> None:
        """Pass all the light up to `now_ns` on to the chains."""
        for gate in self.gates:
            if not self.control & gate.oe_mask:
                self._flush(gate, now_ns)

    def _flush(self, gate: Gate, now_ns: int) -> None:
        if now_ns > gate.counted_ns:
            self._order(self.chains.shine, gate.bank, self.row, now_ns - gate.counted_ns)
            gate.counted_ns = now_ns

    def _order(self, action: Callable[..., None], *details: object) -> None:
        if self.orders is None:
            action(*details)
        else:
            self.orders.add(action, *details)

    def state(self, now_ns: int) -> BusState:
        return saved_state(self._owners, now_ns)

    def restore(self, state: BusState, now_ns: int) -> None:
        restore_state(self._owners, state, now_ns)
