"""A board that can be put at any moment of a tape."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator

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
                    if closeup.study_edge():
                        self._stops["row"].append(start + n - 1)
                before = levels
            engine.edges(edges[done:])
            closeup.study_edge()  # So that no light is left over when the checkpoint is taken.
            yield start / len(tape)
        engine.wait(tape.end_ns - engine.now_ns)
        closeup.end_study()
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

    def step(self, unit: str, forward: bool) -> bool:
        """Move by one "edge", "word" or "row". False if there is none left in that direction."""
        stops = (
            range(len(self.tape)) if unit == "edge" else self._stops[unit] or self._stops["word"]
        )
        n = bisect_right(stops, self.index) if forward else bisect_left(stops, self.index) - 1
        if 0 <= n < len(stops):
            self.go(stops[n])
        return 0 <= n < len(stops)

    def outcome(self, exposure_ns: float = 0) -> Outcome:
        """The light of the last `exposure_ns`. If that is 0, the outputs as they are now."""
        return self.closeup.outcome(self.now_ns, exposure_ns)

    def edge_sentence(self) -> Message:
        """What the last edge did."""
        before = self.tape.levels[max(0, self.index - 1)]
        effects = list(self.closeup.effects(before, self.log.at(self.tape.times[self.index])))
        return Message("edge-sentence", count=len(effects), effects=clauses(effects))
