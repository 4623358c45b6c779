"""Pin activity in its two forms: edges and bursts.

The levels of all pins are one integer, with a bit for each name in `Pins.names`:

    bit    ... | n+1 ...    | n     | n-1 ... 0
               | the others | clock | data pins (eight at most)

So one byte holds what all data pins carry during one clock.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

MAX_DATA_PINS = 8

Edge = tuple[int, int]
"""A time in ns, and the levels of all pins from then on."""


class Pins(NamedTuple):
    """A board's input pins."""

    names: tuple[str, ...]
    data_count: int
    idle: int
    """The levels at power-on, before anything drives them."""

    @property
    def data_mask(self) -> int:
        return (1 << self.data_count) - 1

    @property
    def clock(self) -> str:
        return self.names[self.data_count]

    @property
    def clock_mask(self) -> int:
        return 1 << self.data_count

    def mask(self, *names: str) -> int:
        return sum(1 << self.names.index(name) for name in set(names))


class Hold(NamedTuple):
    """Set every pin but the data pins to `levels`, then wait. The clock is always held low."""

    levels: int
    ns: int


class Shift(NamedTuple):
    """Clock `clocks` bytes of the burst's data. The other pins stay as they are.

             |<- low_ns ->|<- high_ns ->|
    clock    \\____________/‾‾‾‾‾‾‾‾‾‾‾‾‾\\____________/‾‾‾‾‾‾‾‾‾‾‾‾‾
    data     X========= byte 0 =========X========= byte 1 =========
    """

    clocks: int
    low_ns: int
    high_ns: int

    @property
    def ns(self) -> int:
        return self.clocks * (self.low_ns + self.high_ns)


class Schedule:
    """The timing of a burst, without its data. A driver reuses one for every frame."""

    def __init__(self, steps: Iterable[Hold | Shift]) -> None:
        self.steps = tuple(steps)
        self.shifts = tuple(step for step in self.steps if isinstance(step, Shift))
        if any(step.ns < 1 for step in self.steps) or any(min(s) < 1 for s in self.shifts):
            raise ValueError("Every step must last 1 ns or more.")
        self.ns = sum(step.ns for step in self.steps)
        self.clocks = sum(step.clocks for step in self.shifts)


class Burst(NamedTuple):
    """A stretch of pin activity: a schedule, and a byte of data for each of its clocks."""

    schedule: Schedule
    data: bytes


class Inquiry(NamedTuple):
    """A burst during which the chips' answer is read."""

    burst: Burst
    listening: frozenset[int] = frozenset()
    """The indices of the steps in which the answer is read.

    A `Shift` is read before each rising clock edge, and a `Hold` at its end.
    """


def expand(burst: Burst, pins: Pins, now_ns: int, levels: int) -> Iterator[Edge]:
    """The edges of a burst that starts at `now_ns`, with the pins at `levels`."""
    data_mask, clock = pins.data_mask, pins.clock_mask
    sent = 0
    for step in burst.schedule.steps:
        if isinstance(step, Hold):
            levels = levels & data_mask | step.levels & ~(data_mask | clock)
            yield now_ns, levels
            now_ns += step.ns
            continue
        count, low_ns, high_ns = step
        others = levels & ~(data_mask | clock)
        for byte in burst.data[sent : sent + count]:
            levels = others | byte & data_mask
            yield now_ns, levels
            now_ns += low_ns
            levels |= clock
            yield now_ns, levels
            now_ns += high_ns
        sent += count


def expand_all(bursts: Iterable[Burst], pins: Pins) -> Iterator[Edge]:
    """The edges of bursts played one after another from power-on, and a last one at their end."""
    now_ns, levels = 0, pins.idle
    for burst in bursts:
        for edge in expand(burst, pins, now_ns, levels):
            levels = edge[1]
            yield edge
        now_ns += burst.schedule.ns
    yield now_ns, levels
