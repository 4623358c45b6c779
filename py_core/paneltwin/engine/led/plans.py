"""The burst path: a schedule is walked once, and what it did is done again for every frame.

The walk goes through `LedBus.edge`, so both paths follow the same rules. It skips ahead only
over the identical clocks in the middle of a `Shift`.
"""

from collections.abc import Callable
from typing import NamedTuple

from paneltwin.engine.led.bus import LedBus
from paneltwin.engine.led.bus_state import BusState
from paneltwin.engine.led.orders import Orders
from paneltwin.engine.tally import NEVER, Tally
from paneltwin.signals.activity import Hold, Schedule, Shift

_PLANS_KEPT = 16


class Plan(NamedTuple):
    """All that a schedule does, given the state that it starts from."""

    actions: list[Callable[[], None]]
    tally: Tally
    state: BusState
    """The bus's state at the end of the schedule."""


class Planner:
    def __init__(self, bus: LedBus) -> None:
        self._bus = bus
        self._plans: dict[tuple[Schedule, BusState], Plan] = {}

    def plan(self, schedule: Schedule, now_ns: int) -> Plan | None:
        """The schedule's plan. `None` if timing is so tight that findings would depend on data."""
        self._bus.flush(now_ns)
        key = schedule, self._bus.state(now_ns)
        if key not in self._plans:
            if not self._data_always_settles(schedule, now_ns):
                return None
            if len(self._plans) >= _PLANS_KEPT:
                self._plans.clear()
            self._plans[key] = self._walk(schedule, now_ns)
        return self._plans[key]

    def _data_always_settles(self, schedule: Schedule, now_ns: int) -> bool:
        bus = self._bus
        return now_ns - bus.rise_ns >= bus.hold_ns and all(
            shift.low_ns >= bus.setup_ns and shift.high_ns >= bus.hold_ns
            for shift in schedule.shifts
        )

    def _walk(self, schedule: Schedule, start_ns: int) -> Plan:
        """Make a plan by running the schedule from time 0 with no data. The bus is left as is."""
        bus = self._bus
        before, tally, orders = bus.state(start_ns), bus.tally, Orders(bus.chains)
        bus.orders, bus.tally = orders, Tally()
        bus.restore(before, 0)
        now_ns, controls = 0, ~(bus.data_mask | bus.clock_mask)
        for step in schedule.steps:
            if isinstance(step, Hold):
                bus.edge(now_ns, bus.levels & bus.data_mask | step.levels & controls)
            else:
                self._walk_shift(step, now_ns, orders)
            now_ns += step.ns
        bus.flush(now_ns)
        plan = Plan(orders.actions(), bus.tally, bus.state(now_ns))
        bus.orders, bus.tally = None, tally
        bus.restore(before, start_ns)
        return plan

    def _walk_shift(self, shift: Shift, now_ns: int, orders: Orders) -> None:
        bus, (count, low_ns, high_ns) = self._bus, shift
        period_ns, low = low_ns + high_ns, bus.levels & ~bus.clock_mask
        bus.data_ns = NEVER  # The data is known to settle in time.
        # Walk the first clock edge by edge, and also any while LE is high or has just changed.
        while count and (
            count == shift.clocks or now_ns - bus.le_ns < bus.le_setup_ns or bus.is_latching
        ):
            bus.edge(now_ns, low)
            bus.edge(now_ns + low_ns, low | bus.clock_mask)
            now_ns += period_ns
            count -= 1
        if count:  # The rest are all alike.
            if high_ns < bus.width_ns:
                bus.tally.add("clk-high", now_ns, high_ns, count)
            bus.check_clocks(now_ns + low_ns, low_ns, period_ns, count)
            bus.fall_ns = now_ns + (count - 1) * period_ns
            bus.rise_ns = bus.fall_ns + low_ns
            bus.clocks += count
            orders.clocks += count
