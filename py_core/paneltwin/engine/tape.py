"""Recorded pin activity, with a snapshot of the board at its start."""

from array import array
from bisect import bisect_right
from collections.abc import Iterable, Sequence
from copy import copy

from paneltwin.engine.engine import Engine
from paneltwin.signals.activity import Edge

MAX_EDGES = 1_200_000


class Tape:
    """Edge 0 changes nothing: it holds the opening levels."""

    def __init__(self, engine: Engine) -> None:
        self.sampling, self.opening = engine.sampling, engine.snapshot()
        self.times, self.levels = array("q", [engine.now_ns]), array("Q", [engine.levels])
        self.end_ns = engine.now_ns
        self.loop_ns: int | None = None
        """If set, the tape from this time to its end is one refresh, which repeats."""

    def __len__(self) -> int:
        return len(self.times)

    def copy(self) -> "Tape":
        other = copy(self)
        other.times, other.levels = self.times[:], self.levels[:]
        return other

    def extend(self, edges: Iterable[Edge]) -> None:
        times, levels, before = self.times, self.levels, self.levels[-1]
        now_ns = self.end_ns
        for now_ns, new in edges:
            if new != before:
                times.append(now_ns)
                levels.append(before := new)
        self.end_ns = now_ns

    def edges(self, start: int, stop: int) -> Sequence[Edge]:
        return list(zip(self.times[start:stop], self.levels[start:stop], strict=True))

    def whole(self) -> list[Edge]:
        """Every edge, and one more at the end that changes nothing."""
        return [*self.edges(0, len(self)), (self.end_ns, self.levels[-1])]

    def wrapped(self, ns: float) -> float:
        """A time past the end, moved back into the refresh that repeats."""
        if self.loop_ns is None or ns <= self.end_ns:
            return ns
        return self.loop_ns + (ns - self.loop_ns) % (self.end_ns - self.loop_ns)

    def spans_before(self, now_ns: float, ns: float) -> list[tuple[float, float]]:
        """The last `ns`, as starts and ends. Before a refresh comes the end of the one before."""
        if self.loop_ns is not None and now_ns - ns < self.loop_ns <= now_ns:
            before_ns = self.loop_ns - now_ns + ns
            return [(self.loop_ns, now_ns), (self.end_ns - before_ns, self.end_ns)]
        return [(now_ns - ns, now_ns)]

    def index_at(self, ns: float) -> int:
        """The index of the last edge at or before this time."""
        return max(0, bisect_right(self.times, ns) - 1)
