"""Where a step by row stops: at the pulse of each row's turn that gives the most light."""

from typing import NamedTuple

from paneltwin.engine.led.panel import Panel


class _Pulse(NamedTuple):
    start_ns: int
    outputs: bytes
    """Those of the banks that are on."""


class RowStops:
    """A board that is not scanned has no turns, so each of its pulses is a stop."""

    def __init__(self, panel: Panel) -> None:
        self._panel, self._row = panel, -1
        self._pulse = _Pulse(0, b"")
        self._brightest: tuple[int, int] | None = None
        """The most light that a pulse of this turn has given, and when that pulse began."""
        self._times_ns: list[int] = []

    def watch(self) -> None:
        """Call this whenever the row or the outputs may have changed."""
        panel = self._panel
        outputs = b"".join([bank.outputs for bank in panel.chains.banks if bank.enabled])
        if (panel.bus.row, outputs) != (self._row, self._pulse.outputs):
            self._end_pulse()
            if panel.bus.row != self._row or panel.board.scan == 1:
                self._end_turn()
            self._row, self._pulse = panel.bus.row, _Pulse(panel.now_ns, outputs)

    def finish(self) -> list[int]:
        self._end_pulse()
        self._end_turn()
        return self._times_ns

    def _end_pulse(self) -> None:
        start_ns, outputs = self._pulse
        light = int.from_bytes(outputs).bit_count() * (self._panel.now_ns - start_ns + 1)
        if outputs and (not self._brightest or light > self._brightest[0]):
            self._brightest = light, start_ns

    def _end_turn(self) -> None:
        if self._brightest:
            self._times_ns.append(self._brightest[1])
        self._brightest = None
