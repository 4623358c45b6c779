"""A powered LED board. Pin activity is the only way to light it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.engine.engine import EXACT, Engine, Sampling
from paneltwin.engine.led.bus import LedBus
from paneltwin.engine.led.bus_state import BusState
from paneltwin.engine.led.chains import Chains, ChainsState
from paneltwin.engine.led.clock_runs import play_in_runs
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.light import Exposure, Light
from paneltwin.engine.led.plans import Planner
from paneltwin.engine.tally import Tally
from paneltwin.signals.activity import Burst, Edge

_MANY = 48  # In fewer edges than this, looking for runs of clocking costs more than it saves.


class _PanelSnapshot(NamedTuple):
    now_ns: int
    data: int
    bus: BusState
    chains: ChainsState


class Panel(Engine):
    board: LedBoard

    def __init__(self, board: LedBoard, sampling: Sampling = EXACT) -> None:
        super().__init__(sampling)
        self.board = board
        self.chains = Chains(board)
        self.bus = LedBus(board, self.chains, sampling)
        self._planner = Planner(self.bus)
        self._began_ns = self._opened_ns = 0
        self._began_enabled = False
        self._currents: tuple[list[bytes], Currents] | None = None

    @property
    def tally(self) -> Tally:
        return self.bus.tally

    @property
    def levels(self) -> int:
        return self.bus.levels

    @property
    def ever_enabled(self) -> bool:
        return self._began_enabled or "enable" in self.tally

    @property
    def lit_ns(self) -> int:
        """How long the outputs have been on, as a mean of the banks."""
        return self.chains.lit_ns // len(self.chains.banks)

    @property
    def lit_share(self) -> float:
        """The share of the time so far for which the outputs have been on."""
        return self.lit_ns / max(self.now_ns - self._began_ns, 1)

    def config_words(self) -> list[int]:
        """Each chip's configuration word, lane by lane."""
        lanes = range(len(self.board.wiring.lanes))
        return [word for lane in lanes for word in self.chains.config_words(lane)]

    def gains(self) -> list[int]:
        """Each chip's gain in 64ths, lane by lane."""
        return [self.board.chip.trim(word).gain for word in self.config_words()]

    def currents(self) -> Currents:
        """The output currents, worked out again only when a configuration word has changed."""
        configs = [bank.config for bank in self.chains.banks]
        if not self._currents or self._currents[0] != configs:
            self._currents = configs, Currents(self.board, self.gains())
        return self._currents[1]

    def start(self, now_ns: int, levels: int) -> None:
        self.now_ns = self._began_ns = self._opened_ns = now_ns
        self.bus.start(now_ns, levels)
        self.joined_late = True
        self._began_enabled = any(bank.enabled for bank in self.chains.banks)

    def edges(self, edges: Iterable[Edge]) -> None:
        edge, now_ns = self.bus.edge, self.now_ns
        for now_ns, levels in edges:
            edge(now_ns, levels)
        self.now_ns = now_ns

    def many_edges(self, edges: Sequence[Edge]) -> None:
        """The same as `edges`, but faster where there are long runs of clocking."""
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
        if plan := self._planner.plan(schedule, start_ns):
            data = self.chains.burst_data = bus.past_inverters(burst.data)
            for action in plan.actions:
                action()
            bus.tally.merge(plan.tally, start_ns)
            bus.restore(plan.state, start_ns + schedule.ns)
            bus.data = data[-1] & bus.data_mask if data else bus.data
            self.now_ns = start_ns + schedule.ns
        else:
            self.burst_as_edges(burst)

    def take_exposure(self) -> tuple[int, Exposure]:
        """How long it has been since the last call, and the flashes of that time."""
        self.bus.flush(self.now_ns)
        exposure, self.chains.exposure = self.chains.exposure, Exposure(self.board.wiring)
        ns, self._opened_ns = self.now_ns - self._opened_ns, self.now_ns
        return ns, exposure

    def take_light(self) -> Light:
        ns, exposure = self.take_exposure()
        return exposure.light(ns)

    def serial_out(self, lane: int = 0) -> int:
        """The level at the far end of a lane, once it has settled."""
        wiring = self.board.wiring
        return self.chains.banks[wiring.bank_of(lane)].serial_out() >> wiring.data_bit(lane) & 1

    def driven_levels(self) -> Mapping[str, int]:
        return {self.board.answer_pin: self.serial_out()}

    def snapshot(self) -> object:
        bus = self.bus
        bus.flush(self.now_ns)
        return _PanelSnapshot(self.now_ns, bus.data, bus.state(self.now_ns), self.chains.state())

    def restore(self, snapshot: object) -> None:
        assert isinstance(snapshot, _PanelSnapshot)
        self.now_ns, self.bus.data = snapshot.now_ns, snapshot.data
        self.bus.restore(snapshot.bus, self.now_ns)
        self.chains.restore(snapshot.chains)
        self.take_exposure()
