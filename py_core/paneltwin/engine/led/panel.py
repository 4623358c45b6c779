"""A powered LED board. Pin activity is the only way to light it."""

from collections.abc import Iterable, Sequence

from paneltwin.boards.led import LedBoard
from paneltwin.engine.led.bus import LedBus, Plan
from paneltwin.engine.led.chains import Chains
from paneltwin.engine.led.clock_runs import play_in_runs
from paneltwin.engine.led.light import Exposure, Light
from paneltwin.engine.tally import Tally
from paneltwin.signals.activity import Burst, Edge, Schedule, expand

_PLANS_KEPT = 16
_MANY = 48


class Panel:
    def __init__(self, board: LedBoard, slack_ns: int = 0, late_data: bool = False) -> None:
        """`slack_ns` is how far a measured time may fall short of a limit unremarked.

        With `late_data`, data that changes with its clock edge is taken new, not old.
        """
        self.board = board
        self.chains = Chains(board)
        self.bus = LedBus(board, self.chains, slack_ns, late_data)
        self.now_ns = self._opened_ns = 0
        self.joined_late = self._began_enabled = False
        self._plans: dict[tuple[Schedule, object], Plan] = {}

    @property
    def tally(self) -> Tally:
        return self.bus.tally

    @property
    def levels(self) -> int:
        return self.bus.levels

    @property
    def ever_enabled(self) -> bool:
        return self._began_enabled or "enable" in self.tally

    def gains(self) -> list[int]:
        """Each chip's gain in 64ths, lane by lane."""
        lanes = range(len(self.board.wiring.lanes))
        words = [word for lane in lanes for word in self.chains.words("config", lane)]
        return [self.board.chip.trim(word).gain for word in words]

    def start(self, now_ns: int, levels: int) -> None:
        """Begin in the middle of things, as a capture does."""
        self.now_ns = self._opened_ns = now_ns
        self.bus.start(now_ns, levels)
        self.joined_late = True
        self._began_enabled = any(bank.enabled for bank in self.chains.banks)

    def edges(self, edges: Iterable[Edge]) -> None:
        edge, now_ns = self.bus.edge, self.now_ns
        for now_ns, levels in edges:
            edge(now_ns, levels)
        self.now_ns = now_ns

    def many_edges(self, edges: Sequence[Edge]) -> None:
        """As `edges`, but faster where they hold bursts."""
        if len(edges) < _MANY or self.bus.clock_mask > 0x80:
            self.edges(edges)
        else:
            play_in_runs(self.bus, edges)
            self.now_ns = edges[-1][0]

    def wait(self, ns: int) -> None:
        self.now_ns += ns

    def burst(self, burst: Burst) -> None:
        bus, schedule, start_ns = self.bus, burst.schedule, self.now_ns
        if len(burst.data) != schedule.clocks:
            raise ValueError(f"The schedule has {schedule.clocks} clocks; give it as many bytes.")
        if plan := self._plan(schedule):
            data = self.chains.burst_data = bus.past_inverters(burst.data)
            for order in plan.orders:
                order()
            bus.tally.merge(plan.tally, start_ns)
            bus.restore(plan.state, start_ns + schedule.ns)
            bus.data = data[-1] & bus.data_mask if data else bus.data
        else:
            self.edges(expand(burst, self.board.pins, start_ns, self.levels))
        self.now_ns = start_ns + schedule.ns

    def _plan(self, schedule: Schedule) -> Plan | None:
        self.bus.flush(self.now_ns)
        key = schedule, self.bus.state(self.now_ns)
        if key not in self._plans:
            if not self.bus.can_plan(schedule, self.now_ns):
                return None
            if len(self._plans) >= _PLANS_KEPT:
                self._plans.clear()
            self._plans[key] = self.bus.plan(schedule, self.now_ns)
        return self._plans[key]

    def take_exposure(self) -> tuple[int, Exposure]:
        """How long it has been since the last call, and the flashes of that time."""
        self.bus.flush(self.now_ns)
        exposure, self.chains.exposure = self.chains.exposure, Exposure(self.board.wiring)
        ns, self._opened_ns = self.now_ns - self._opened_ns, self.now_ns
        return ns, exposure

    def take_light(self) -> Light:
        ns, exposure = self.take_exposure()
        return Light(ns, exposure.add_up())

    def serial_out(self, lane: int) -> int:
        """The level at the far end of a lane, once it has settled."""
        wiring = self.board.wiring
        bank = next(n for n, bank in enumerate(wiring.banks) if lane in bank.lanes)
        return self.chains.banks[bank].serial_out() >> wiring.data_bit(lane) & 1
