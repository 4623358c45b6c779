"""Finds whole refreshes in a capture, from the rows that it lights.

A *visit* is the time that one row address is held. A *cycle* runs from a visit to the lowest
row until the next. A refresh is one cycle or, where each cycle shows one bit plane, several.
"""

from collections import deque
from collections.abc import Sequence
from math import isclose

from paneltwin.boards.wiring import Wiring
from paneltwin.engine.led.light import Exposure, Light

MOST_PLANES = 12


class Stretch:
    """Some of a capture's light."""

    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        self.exposure = Exposure(wiring)
        self.start_ns = self.end_ns = start_ns

    @property
    def ns(self) -> int:
        return self.end_ns - self.start_ns

    def extend(self, exposure: Exposure, end_ns: int) -> None:
        self.exposure.absorb(exposure)
        self.end_ns = end_ns

    def light(self) -> Light:
        return Light(self.ns, self.exposure.add_up())


class _Cycle(Stretch):
    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        super().__init__(wiring, start_ns)
        self.rows: set[int] = set()
        self.visits = self.weight = self.last_weight = 0


def end_to_end(wiring: Wiring, stretches: Sequence[Stretch]) -> Stretch:
    whole = Stretch(wiring, stretches[0].start_ns)
    for stretch in stretches:
        whole.extend(stretch.exposure, stretch.end_ns)
    return whole


class Refreshes:
    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        self._wiring = wiring
        self._lowest_row = 1 << 30
        self._lead: _Cycle | None = None
        """Everything before the first cycle. The capture may have missed its beginning."""
        self._open = _Cycle(wiring, start_ns)
        self._cycles: deque[_Cycle] = deque(maxlen=2 * MOST_PLANES)

    def visit(self, row: int, stretch: Stretch, clocked: bool) -> None:
        """Add a visit to a row. It counts towards a cycle only if it was `clocked` and lit.

        Address lines that change one by one pass through other rows, too briefly for any clock.
        """
        weight = stretch.exposure.weight()
        if clocked and weight:
            cycle = self._open
            if row <= self._lowest_row and len(cycle.rows) > (row == self._lowest_row):
                if self._lead and row == self._lowest_row:
                    self._cycles.append(cycle)
                elif self._lead:
                    self._lead.extend(cycle.exposure, cycle.end_ns)
                    self._lead.rows |= cycle.rows
                else:
                    self._lead = cycle
                self._open = _Cycle(self._wiring, stretch.start_ns)
            self._lowest_row = min(row, self._lowest_row)
            self._open.rows.add(row)
            self._open.visits += 1
            self._open.weight += weight
            self._open.last_weight = weight
        self._open.extend(stretch.exposure, stretch.end_ns)

    def finish(self) -> None:
        """End the capture. The last cycle counts as whole if its last row had its full time."""
        last, before = self._open, self._cycles[-1] if self._cycles else self._lead
        rows = before.rows if before else set(range(self._wiring.layout.scan))
        shared = last.visits > 1 and isclose(
            last.last_weight * last.visits, last.weight, rel_tol=0.002
        )
        if (
            shared
            and last.rows >= rows
            and last.visits >= (before.visits if self._cycles and before else 0)
        ):
            if self._cycles and isclose(last.weight, self._cycles[-1].weight, rel_tol=0.02):
                last.end_ns = last.start_ns + self._cycles[-1].ns
            self._cycles.append(last)
        elif not self._cycles and self._lead and len(self._lead.rows) == self._wiring.layout.scan:
            self._cycles.append(self._lead)

    def last(self) -> Stretch | None:
        """The latest whole refresh."""
        cycles = list(self._cycles)
        if not cycles:
            return None
        weights = [cycle.weight for cycle in reversed(cycles)]
        counts = range(1, min(len(cycles), MOST_PLANES) + 1)
        repeats = (
            count
            for count in counts
            if all(
                isclose(a, b, rel_tol=0.25)
                for a, b in zip(weights[:count], weights[count:], strict=False)
            )
        )
        return end_to_end(self._wiring, cycles[-next(repeats, 1) :])

    def everything(self) -> Stretch:
        """All the light, for a capture that has no whole refresh."""
        return end_to_end(self._wiring, [cycle for cycle in (self._lead, self._open) if cycle])
