"""A tape's light in slow motion, averaged over a short time before the moment shown."""

from bisect import bisect_right

from paneltwin.engine.led.light import Exposure, Flash, Light
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import Tape


class SlowLight:
    def __init__(self, panel: Panel, tape: Tape) -> None:
        self._panel, self._tape, self._since_ns = panel, tape, tape.times[0]
        self._ends_ns: list[int] = []
        self._lit: list[tuple[int, list[Flash]]] = []
        """Each stretch of unchanging light: when it began, and its flashes."""

    def collect(self) -> None:
        """Keep the light since the last call. Call it whenever that light may change."""
        now_ns = self._panel.now_ns
        if now_ns > self._since_ns and (flashes := self._panel.take_exposure()[1].flashes):
            self._lit.append((self._since_ns, flashes))
            self._ends_ns.append(now_ns)
        self._since_ns = now_ns

    def light(self, now_ns: float, exposure_ns: float, refresh_ns: int | None) -> Light:
        panel, scan = self._panel, self._panel.board.scan
        panel.take_exposure()  # Moving about on the tape has left flashes that nobody needs.
        if exposure_ns < 100:
            ns, exposure = 1.0, panel.chains.still(panel.bus.row)
        else:
            ns = min(exposure_ns, refresh_ns or exposure_ns)
            exposure = self._exposure(now_ns, ns)
        # A row that is lit throughout looks as bright as it does at full speed.
        row_ns = min(ns, refresh_ns / scan) if refresh_ns else ns
        return Light(round(row_ns * scan), exposure.add_up())

    def _exposure(self, now_ns: float, ns: float) -> Exposure:
        exposure = Exposure(self._panel.board.wiring)
        for start_ns, end_ns in self._tape.spans_before(now_ns, ns):
            for n in range(bisect_right(self._ends_ns, start_ns), len(self._lit)):
                (from_ns, flashes), to_ns = self._lit[n], self._ends_ns[n]
                if from_ns >= end_ns:
                    break
                share = (min(to_ns, end_ns) - max(from_ns, start_ns)) / (to_ns - from_ns)
                exposure.flashes += [(b, round(w * share), r, o) for b, w, r, o in flashes]
        return exposure
