"""Notices a scan that stops with a row lit."""

from collections import deque
from statistics import median_low

from paneltwin.outcomes.led.averaging.stretches import Stretch, end_to_end
from paneltwin.outcomes.led.lighting import Stall

_STALL_NS = 50_000_000
_LAST_STALL_NS = 5_000_000  # At a recording's end, where nothing shows that the scan goes on.
_TURNS = 10


class Stalls:
    def __init__(self, scan: int) -> None:
        self.first: Stall | None = None
        self._scan, self._longest_ns = scan, 0
        self._turns_ns = deque[int](maxlen=2 * scan)

    def visit(self, row: int, visit: Stretch, lit_ns: int) -> None:
        """A visit to a row is over. Its outputs were on for `lit_ns`."""
        if lit_ns >= _STALL_NS and self._turns_ns:
            self.first = self.including(self._stall(row, visit, lit_ns))
        if lit_ns:
            self._turns_ns.append(lit_ns)
            self._longest_ns = max(self._longest_ns, lit_ns)

    def present(self, row: int, visit: Stretch, lit_ns: int) -> Stall | None:
        """The stall, if the visit that is still going on is one."""
        if lit_ns < _STALL_NS:
            is_unlike_any = lit_ns > max(4, 2 * self._scan) * self._longest_ns > 0
            if lit_ns < _LAST_STALL_NS or not is_unlike_any:
                return None
        return self._stall(row, visit, lit_ns)

    def including(self, stall: Stall | None) -> Stall | None:
        """The first stall, with this one counted too."""
        if self.first and stall:
            return self.first._replace(times=self.first.times + 1)
        return self.first or stall

    def _stall(self, row: int, visit: Stretch, lit_ns: int) -> Stall | None:
        if lit_ns < _TURNS * median_low(self._turns_ns or [0]):
            return None  # Every row is slow, as in a test of the wiring.
        light = end_to_end([visit]).exposure.light(lit_ns)
        is_lit = 20 * max(light.weights) > visit.exposure.weight()  # Not just before zeros came.
        return Stall(row, visit.start_ns, lit_ns, light) if is_lit else None
