"""A powered LCD board. Its traffic is slow and short, so bursts simply run as edges."""

from collections.abc import Callable, Iterable, Mapping
from copy import copy
from functools import cache
from typing import NamedTuple

from paneltwin.boards.lcd import LCD_PINS, LcdBoard
from paneltwin.chips.lcd.command_order import CommandOrder
from paneltwin.chips.lcd.hg1621b import HG1621B, OSCILLATORS, Event, Inputs, command_name
from paneltwin.chips.ratings import shortest_period_ns
from paneltwin.engine.engine import EXACT, Engine, Sampling
from paneltwin.engine.tally import NEVER, Tally
from paneltwin.signals.activity import Edge

DATA, WR, CS, RD = (LCD_PINS.mask(name) for name in ("DATA", "WR", "CS", "RD"))


@cache
def _inputs(levels: int) -> Inputs:
    return Inputs(
        cs=bool(levels & CS), rd=bool(levels & RD), wr=bool(levels & WR), data=bool(levels & DATA)
    )


class _ModuleSnapshot(NamedTuple):
    now_ns: int
    levels: int
    chip: Mapping[str, object]


class LcdModule(Engine):
    board: LcdBoard

    def __init__(self, board: LcdBoard, sampling: Sampling = EXACT) -> None:
        super().__init__(sampling)
        self.board, self.chip = board, HG1621B(self._chip_reports)
        self.order = CommandOrder(self.chip)
        self._tally, self._levels = Tally(), LCD_PINS.idle
        self.on_event: Callable[[int, Event, int, int], None] | None = None
        self._data_ns = self._cs_ns = self._taken_ns = self._clocked_ns = NEVER
        self._rise_ns = {WR: NEVER, RD: NEVER}
        self._fall_ns = {WR: NEVER, RD: NEVER}

    @property
    def levels(self) -> int:
        return self._levels

    @property
    def tally(self) -> Tally:
        return self._tally

    def start(self, now_ns: int, levels: int) -> None:
        self.now_ns, self._levels, self.joined_late = now_ns, levels, True

    def wait(self, ns: int) -> None:
        self.chip.wait(ns)
        self.now_ns += ns

    def serial_out(self, lane: int = 0) -> int:
        return 1 if self.chip.data_out is None else self.chip.data_out

    def driven_levels(self) -> Mapping[str, int]:
        return {"DATA": self.serial_out(), "IRQ": self.chip.irq}

    def snapshot(self) -> object:
        fields = {name: copy(it) for name, it in vars(self.chip).items() if name[0] != "_"}
        return _ModuleSnapshot(self.now_ns, self._levels, fields)

    def restore(self, snapshot: object) -> None:
        assert isinstance(snapshot, _ModuleSnapshot)
        self.now_ns, self._levels = snapshot.now_ns, snapshot.levels
        vars(self.chip).update({name: copy(it) for name, it in snapshot.chip.items()})

    def edges(self, edges: Iterable[Edge]) -> None:
        for now_ns, levels in edges:
            self.wait(now_ns - self.now_ns)
            before, self._levels = self._levels, levels
            self._check_timing(before)
            if self.sampling.late_data:
                before = before & ~DATA | levels & DATA
            self.chip.sense(_inputs(before), _inputs(levels))

    def _check_timing(self, before: int) -> None:
        levels, column = self.levels, self.board.column
        changed = before ^ levels
        if changed & DATA and self.chip.data_out is None:
            if not before & CS:
                self._at_least("data-hold", self._taken_ns, column.data_hold_ns)
            self._data_ns = self.now_ns
        if changed & before & CS:
            self._at_least("cs-width", self._cs_ns, column.cs_width_ns)
            self._cs_ns = self.now_ns
        if not before & CS:
            if changed & WR:
                self._strobe(WR, "wr", column.wr_width_ns, column.wr_max_hz)
            if changed & levels & WR:
                self._check_data_setup()
            if changed & RD:
                self._strobe(RD, "rd", column.rd_width_ns, column.rd_max_hz)
        if changed & levels & CS:
            self._at_least("cs-hold", self._clocked_ns, column.cs_hold_ns)
            self._cs_ns, self._taken_ns, self._clocked_ns = self.now_ns, NEVER, NEVER
            for times in (self._rise_ns, self._fall_ns):
                times[WR] = times[RD] = NEVER

    def _check_data_setup(self) -> None:
        if self._data_ns == self.now_ns:
            self.tally.add("data-instant", self.now_ns)
        else:
            self._at_least("data-setup", self._data_ns, self.board.column.data_setup_ns)
        self._taken_ns = self.now_ns

    def _strobe(self, pin: int, name: str, width_ns: int, max_hz: int) -> None:
        period_ns = shortest_period_ns(max_hz)
        width_ns = min(width_ns, period_ns // 2)  # The table rounds the rated half period up.
        if self.levels & pin:
            self._at_least(f"{name}-width", self._fall_ns[pin], width_ns)
            self._at_least(f"{name}-period", self._rise_ns[pin], period_ns)
            self._rise_ns[pin] = self._clocked_ns = self.now_ns
        else:
            self._at_least(f"{name}-width", self._rise_ns[pin], width_ns)
            self._fall_ns[pin] = self.now_ns
        if bool(self.levels & pin) == (pin == WR):  # The edge that the chip acts on.
            self._at_least("cs-setup", self._cs_ns, self.board.column.cs_setup_ns)

    def _at_least(self, kind: str, since_ns: int, limit_ns: int) -> None:
        if self.now_ns - since_ns < limit_ns - self.sampling.slack_ns:
            self.tally.add(kind, self.now_ns, self.now_ns - since_ns)

    def _chip_reports(self, event: Event, value: int, address: int) -> None:
        self.tally.add(event.value, self.now_ns, value)
        if event is Event.WRITE:
            self.order.written()
        elif event is Event.COMMAND:
            before = self.order.uncleared_on_irq
            self.order.command(name := command_name(value) or "")
            if (timer := self.order.uncleared_on_irq) not in ("", before):
                self.tally.add(f"uncleared {timer}", self.now_ns)
            if name in OSCILLATORS.values():
                self.tally.add(f"chose {self.chip.source}", self.now_ns)
        if self.on_event:
            self.on_event(self.now_ns, event, value, address)
