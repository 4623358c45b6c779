"""A board that can be put at any moment of a tape, and its light as a slowed eye sees it."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import replace

from paneltwin.engine.lcd.module import CS
from paneltwin.engine.led.light import Exposure, Flash, Light
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import Snapshot, Tape, new_engine, snapshot
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome

_CHECKPOINT_EDGES = 1024
_LOG_LINES = 30_000


class Stepper:
    def __init__(self, tape: Tape, whole: Outcome) -> None:
        """`whole` is the outcome at full speed. Run `study` to its end before anything else."""
        self.tape, self.whole = tape, whole
        self.engine = new_engine(whole.board, *tape.how)
        self.index, self.now_ns = 0, float(tape.times[0])
        self._checkpoints: list[Snapshot] = []
        self._stops: dict[str, list[int]] = {"word": [], "row": []}
        self._ends_ns: list[int] = []
        self._lit: list[tuple[int, list[Flash]]] = []
        """Each stretch of unchanging light: when it began, and its flashes."""

    def study(self) -> Iterator[float]:
        """One pass over the tape, which says now and then how much is done."""
        tape, engine = self.tape, new_engine(self.whole.board, *self.tape.how)
        tape.opening(engine)
        self.log = BusLog(engine, _LOG_LINES)
        pins = engine.board.pins
        controls, since_ns = ~(pins.data_mask | pins.clock_mask), tape.times[0]
        row_pins = -1 << engine.bus.address_shift if isinstance(engine, Panel) else 0
        for start in range(1, len(tape) + 1, _CHECKPOINT_EDGES):
            since_ns = self._collect(engine, since_ns)
            self._checkpoints.append(snapshot(engine))
            edges, done = tape.edges(start, start + _CHECKPOINT_EDGES), 0
            before = tape.levels[start - 1]
            for n, (_, levels) in enumerate(edges, 1):
                if changed := (levels ^ before) & controls:
                    engine.edges(edges[done:n])
                    done, since_ns = n, self._collect(engine, since_ns)
                    if changed & (row_pins or levels & CS * (not isinstance(engine, Panel))):
                        self._stops["row"].append(start + n - 1)
                before = levels
            engine.edges(edges[done:])
            yield start / len(tape)
        engine.wait(tape.end_ns - engine.now_ns)
        self._collect(engine, since_ns)
        self._stops["word"] = sorted({tape.index_at(ns) for ns, _ in self.log.lines})
        self._checkpoints[0](self.engine)

    def _collect(self, engine: object, since_ns: int) -> int:
        if not isinstance(engine, Panel) or engine.now_ns == since_ns:
            return since_ns
        if flashes := engine.take_exposure()[1].flashes:
            self._lit.append((since_ns, flashes))
            self._ends_ns.append(engine.now_ns)
        return engine.now_ns

    def go(self, index: int, now_ns: float | None = None) -> None:
        """To just after an edge."""
        index = max(0, min(len(self.tape) - 1, index))
        if not self.index <= index < self.index + _CHECKPOINT_EDGES:
            self._checkpoints[index // _CHECKPOINT_EDGES](self.engine)
            self.index = index - index % _CHECKPOINT_EDGES
        self.engine.edges(self.tape.edges(self.index + 1, index + 1))
        self.index, self.now_ns = index, self.tape.times[index] if now_ns is None else now_ns
        if isinstance(self.engine, Panel):
            self.engine.take_exposure()

    def go_to_time(self, ns: float) -> None:
        ns = max(self.tape.times[0], min(self.tape.end_ns, ns))
        self.go(self.tape.index_at(ns), ns)

    def step(self, unit: str, forward: bool) -> bool:
        """By an "edge", "word" or "row". False if there is none left in that direction."""
        stops = (
            range(len(self.tape)) if unit == "edge" else self._stops[unit] or self._stops["word"]
        )
        n = bisect_right(stops, self.index) if forward else bisect_left(stops, self.index) - 1
        if 0 <= n < len(stops):
            self.go(stops[n])
        return 0 <= n < len(stops)

    def outcome(self, exposure_ns: float = 0) -> Outcome:
        """The light of the time just gone; with no exposure, of the outputs as they are."""
        engine, whole = self.engine, self.whole
        if not isinstance(engine, Panel):
            assert isinstance(whole, LcdOutcome)
            return replace(whole, chip=engine.chip)
        assert isinstance(whole, LedOutcome)
        scan = engine.board.scan
        if exposure_ns < 100:
            ns, exposure = 1.0, engine.chains.still(engine.bus.row)
        else:
            ns = min(exposure_ns, whole.refresh_ns or exposure_ns)
            exposure = self._exposure(ns)
        # A row that is lit throughout looks as bright as it does at full speed.
        row_ns = min(ns, whole.refresh_ns / scan) if whole.refresh_ns else ns
        light = Light(round(row_ns * scan), exposure.add_up())
        return _Moment(whole, light)

    def _exposure(self, ns: float) -> Exposure:
        assert isinstance(self.engine, Panel)
        exposure, tape = Exposure(self.engine.board.wiring), self.tape
        windows = [(self.now_ns - ns, self.now_ns)]
        if tape.loop_ns is not None and self.now_ns - ns < tape.loop_ns <= self.now_ns:
            before_ns = tape.loop_ns - self.now_ns + ns
            windows = [(tape.loop_ns, self.now_ns), (tape.end_ns - before_ns, tape.end_ns)]
        for start_ns, end_ns in windows:
            for n in range(bisect_right(self._ends_ns, start_ns), len(self._lit)):
                (from_ns, flashes), to_ns = self._lit[n], self._ends_ns[n]
                if from_ns >= end_ns:
                    break
                share = (min(to_ns, end_ns) - max(from_ns, start_ns)) / (to_ns - from_ns)
                exposure.flashes += [(b, round(w * share), r, o) for b, w, r, o in flashes]
        return exposure


class _Moment(LedOutcome):
    """Its heat and findings are the whole refresh's: chips do not cool between two rows."""

    def __init__(self, whole: LedOutcome, light: Light) -> None:
        super().__init__(whole.panel, whole.currents, light, whole.refresh_ns)
        self._whole, self.heats = whole, whole.heats

    def findings(self) -> list[Finding]:
        return self._whole.findings()
