"""What the engine saw on the pins, counted by kind. The checks turn it into findings."""

from typing import NamedTuple

NEVER = -(10**18)
"""The time of an edge that has not happened."""


class Sighting(NamedTuple):
    times: int
    first_ns: int
    least: int
    most: int
    """`least` and `most` are the range of what was measured: a time, a clock count or a code."""

    def plus(self, other: "Sighting") -> "Sighting":
        return Sighting(
            self.times + other.times,
            min(self.first_ns, other.first_ns),
            min(self.least, other.least),
            max(self.most, other.most),
        )


class Tally(dict[str, Sighting]):
    def add(self, kind: str, at_ns: int, value: int = 0, times: int = 1) -> None:
        self._add(kind, Sighting(times, at_ns, value, value))

    def merge(self, other: "Tally", later_ns: int) -> None:
        for kind, (times, first_ns, least, most) in other.items():
            self._add(kind, Sighting(times, first_ns + later_ns, least, most))

    def times(self, kind: str) -> int:
        return self[kind].times if kind in self else 0

    def _add(self, kind: str, new: Sighting) -> None:
        self[kind] = self[kind].plus(new) if kind in self else new
