"""Finds whole refreshes in the recording of a scanned board, from the rows that it lights.

A *visit* is the time that one row address is held. A *cycle* runs from a visit to the lowest
row until the next. A refresh is one cycle or, where cycles differ and repeat, several.
"""

from collections.abc import Sequence
from math import isclose

from paneltwin.boards.wiring import Wiring
from paneltwin.outcomes.led.averaging.periods import Period, averaged, find_period
from paneltwin.outcomes.led.averaging.rhythms import pass_rhythm
from paneltwin.outcomes.led.averaging.stretches import (
    JITTER,
    LONGEST_PERIOD_NS,
    MOST_PLANES,
    LightStep,
    LightSteps,
    Seen,
    Stretch,
    end_to_end,
)


class _Cycle(Stretch):
    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        super().__init__(wiring, start_ns)
        self.rows: dict[int, int] = {}
        """Each row's weight."""
        self.visits = self.last_weight = 0
        self._words: list[tuple[int, frozenset[bytes]]] = []
        self._picture: dict[int, frozenset[bytes]] = {}

    @property
    def weight(self) -> int:
        return sum(self.rows.values())

    def count(self, row: int, visit: Stretch, weight: int) -> None:
        self.rows[row] = self.rows.get(row, 0) + weight
        self.visits, self.last_weight = self.visits + 1, weight
        flashes = visit.exposure.flashes
        ghosts = {it[3] for it in flashes if it[1] < 0}  # These are the row before's.
        chief = frozenset([it[3] for it in flashes if 8 * it[1] >= weight])
        self._words.append((row, frozenset([it[3] for it in flashes]) - ghosts | chief))
        self._picture[row] = self._picture.get(row, chief) | chief

    def step(self) -> LightStep:
        picture = {row: tuple(sorted(words)) for row, words in self._picture.items()}
        places = b"".join(word for words in picture.values() for word in words)
        bits, ones = int.from_bytes(places), int.from_bytes(b"\x01" * len(places))
        pins = range(self.exposure.wiring.pins.data_count)
        counts = tuple((bits >> pin & ones).bit_count() for pin in pins)
        weights = tuple(self.rows.values())
        return LightStep(self, hash(tuple(self._words)), weights, picture, counts)


class Refreshes:
    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        self._wiring = wiring
        self._lowest_row = 1 << 30
        self._lead: _Cycle | None = None
        """Everything before the first cycle. The capture may have missed its beginning."""
        self._open = _Cycle(wiring, start_ns)
        self._closed: _Cycle | None = None
        self._steps = LightSteps()

    def visit(self, row: int, stretch: Stretch, clocked: bool) -> None:
        """Add a visit to a row. It counts towards a cycle only if it was `clocked` and lit.

        Address lines that change one by one pass through other rows, too briefly for any clock.
        """
        weight = stretch.exposure.weight()
        if clocked and weight:
            cycle = self._open
            if row <= self._lowest_row and len(cycle.rows) > (row == self._lowest_row):
                if self._lead and row == self._lowest_row:
                    self._steps.add(cycle.step())
                    self._closed = cycle
                elif self._lead:
                    self._lead.extend(cycle.exposure, cycle.end_ns)
                    self._lead.rows |= cycle.rows
                else:
                    self._lead = cycle
                self._open = _Cycle(self._wiring, stretch.start_ns)
            self._lowest_row = min(row, self._lowest_row)
            self._open.count(row, stretch, weight)
        self._open.extend(stretch.exposure, stretch.end_ns)

    def finish(self) -> None:
        """End the capture. The last cycle counts if its last row had its full time.

        Its length is not known for sure, so it is left out if it only repeats an earlier one.
        """
        last, closed, steps = self._open, self._closed, list(self._steps)
        before, scan = closed or self._lead, self._wiring.layout.scan
        shared = last.visits > 1 and isclose(
            last.last_weight * last.visits, last.weight, rel_tol=0.002
        )
        if (
            shared
            and last.rows.keys() >= (before.rows.keys() if before else set(range(scan)))
            and last.visits >= (closed.visits if closed else 0)
        ):
            period = find_period(steps, LONGEST_PERIOD_NS, False)
            due = steps[-period.length] if period else None
            is_as_due = due and isclose(last.weight, sum(due.weights), rel_tol=JITTER)
            if due and is_as_due and due.content == last.step().content:
                return
            if closed and isclose(last.weight, closed.weight, rel_tol=0.02):
                last.end_ns = last.start_ns + closed.ns
            self._steps.add(last.step())
        elif not closed and self._lead and len(self._lead.rows) == scan:
            self._steps.add(self._lead.step())

    def last(self, longest_ns: int) -> Seen | None:
        """The latest whole refresh. Cycles that take over `longest_ns` to repeat are a film."""
        if not (steps := list(self._steps)):
            return None
        period, length = find_period(steps, longest_ns, True), _planes(steps)
        if length == 1 and (not period or period.length == 1):
            length = pass_rhythm(steps, longest_ns) or 1
            # The picture may have come to rest since.
            length = 1 if len({it.content for it in steps[-length:]}) == 1 else length
        if not period or period.length < length:
            period = Period(length, len(steps) - length, len(steps))
        return averaged(steps, period)

    def everything(self) -> Stretch:
        """All the light, for a capture that has no whole refresh."""
        return end_to_end([cycle for cycle in (self._lead, self._open) if cycle])


def _planes(steps: Sequence[LightStep]) -> int:
    """How many cycles take turns in their time on, as they do if each shows one bit plane.

    This holds however slow they are, and even if the capture has only one of each.
    """
    weights = [sum(it.weights) for it in steps[: -2 * MOST_PLANES - 1 : -1]]
    for count in range(1, min(len(weights), MOST_PLANES) + 1):
        pairs = zip(weights[:count], weights[count:], strict=False)
        if all(isclose(a, b, rel_tol=JITTER) for a, b in pairs):
            return count
    return 1
