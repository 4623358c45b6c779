"""A board that can be put at any moment of a tape."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from math import inf

from paneltwin.engine.tape import Tape
from paneltwin.language.message import Message, clauses
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.outcome import Outcome

_CHECKPOINT_EDGES = 1024
_LOG_LINES = 30_000


class Stepper:
    def __init__(self, tape: Tape, whole: Outcome) -> None:
        """`whole` is the outcome at full speed. Run `study` to its end before anything else."""
        self.tape, self.whole, self.closeup = tape, whole, whole.closeup(tape)
        self.engine, self.log = self.closeup.engine, BusLog(_LOG_LINES)
        self.index, self.now_ns = 0, float(tape.times[0])
        self._checkpoints: list[object] = []
        self._stops: dict[str, list[int]] = {"word": [], "row": []}

    def study(self) -> Iterator[float]:
        """Play the whole tape once, to make checkpoints and the log. Yields the share done."""
        tape, engine, closeup = self.tape, self.engine, self.closeup
        engine.restore(tape.opening)
        closeup.begin_study(self.log)
        controls = ~(engine.board.pins.data_mask | engine.board.pins.clock_mask)
        for start in range(1, len(tape) + 1, _CHECKPOINT_EDGES):
            self._checkpoints.append(engine.snapshot())
            edges, done = tape.edges(start, start + _CHECKPOINT_EDGES), 0
            before = tape.levels[start - 1]
            for n, (_, levels) in enumerate(edges, 1):
                if (levels ^ before) & controls:
                    engine.edges(edges[done:n])
                    done = n
                    closeup.study_edge()
                before = levels
            engine.edges(edges[done:])
            closeup.study_edge()  # So that no light is left over when the checkpoint is taken.
            yield start / len(tape)
        engine.wait(tape.end_ns - engine.now_ns)
        self._stops["row"] = sorted(set(map(tape.index_at, closeup.end_study())))
        self._stops["word"] = sorted({tape.index_at(line.ns) for line in self.log.lines})
        engine.restore(self._checkpoints[0])

    def go(self, index: int, now_ns: float | None = None) -> None:
        """Put the board in the state just after the edge at `index`."""
        index = max(0, min(len(self.tape) - 1, index))
        if not self.index <= index < self.index + _CHECKPOINT_EDGES:
            self.engine.restore(self._checkpoints[index // _CHECKPOINT_EDGES])
            self.index = index - index % _CHECKPOINT_EDGES
        self.engine.edges(self.tape.edges(self.index + 1, index + 1))
        self.index, self.now_ns = index, self.tape.times[index] if now_ns is None else now_ns

    def go_to_time(self, ns: float) -> None:
        ns = max(self.tape.times[0], min(self.tape.end_ns, ns))
        self.go(self.tape.index_at(ns), ns)

    def step(self, unit: str, forward: bool, since_ns: float = -inf) -> bool:
        """Move one "edge", "word" or "row", but not to before `since_ns`. False if it cannot."""
        stops = self._stops_for(unit)
        n = bisect_right(stops, self.index) if forward else bisect_left(stops, self.index) - 1
        if can := 0 <= n < len(stops) and self.tape.times[stops[n]] >= since_ns:
            self.go(stops[n])
        return can

    def go_to_first(self, unit: str, since_ns: float) -> None:
        """Go to the first stop from a time on. The tape's opening levels are no stop."""
        self.go_to_time(since_ns - 1)
        self.step(unit, True)

    def go_to_last(self, unit: str) -> None:
        self.go(max(self._stops_for(unit)[-1:], default=len(self.tape)))

    def _stops_for(self, unit: str) -> Sequence[int]:
        return range(len(self.tape)) if unit == "edge" else self._stops[unit] or self._stops["word"]

    def outcome(self, exposure_ns: float = 0) -> Outcome:
        """The light of the last `exposure_ns`. If that is 0, the outputs as they are now."""
        return self.closeup.outcome(self.now_ns, exposure_ns)

    def edge_sentence(self) -> Message:
        """What the last edge did."""
        before = self.tape.levels[max(0, self.index - 1)]
        effects = list(self.closeup.effects(before, self.log.at(self.tape.times[self.index])))
        return Message("edge-sentence", count=len(effects), effects=clauses(effects))
