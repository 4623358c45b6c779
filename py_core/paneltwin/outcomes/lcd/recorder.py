"""Feeds an LCD board its edges, and keeps the chip as it was after some of the frames."""

from collections.abc import Sequence
from copy import copy
from dataclasses import replace

from paneltwin.chips.lcd.hg1621b import HG1621B
from paneltwin.engine.lcd.module import CS, LcdModule
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.lcd.names import log_events
from paneltwin.outcomes.lcd.outcome import LcdOutcome
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.recorder import Moments, Progress, Recorder, split_edges
from paneltwin.signals.activity import Edge


class LcdRecorder(Recorder):
    engine: LcdModule

    def __init__(self, module: LcdModule, room: int) -> None:
        """`room` is the most moments that are kept."""
        self.engine, self._moments = module, Moments[HG1621B](room)
        self._final: LcdOutcome

    def log_to(self, log: BusLog) -> None:
        log_events(self.engine, log)

    def feed(self, edges: Sequence[Edge]) -> None:
        for run, stops in split_edges(edges, self.engine.levels, lambda old, new: new & ~old & CS):
            self.engine.edges(run)
            if stops:
                self._moments.offer(self.engine.now_ns, self._chip_now)

    def open_window(self) -> None:
        """The glass shows what is in RAM at the end, so there is nothing to average."""

    def outcome_so_far(self, remarks: Sequence[Finding], progress: Progress) -> LcdOutcome:
        return LcdOutcome(self.engine, self.engine.chip, remarks)

    def finish(self, remarks: list[Finding], enable_tied: bool) -> int:
        self._final = self.outcome_so_far(remarks, Progress.CUT_OFF)
        return self.engine.now_ns

    @property
    def final(self) -> Outcome:
        return self._final

    def moment_times_ns(self) -> list[int]:
        return [ns for ns, _ in self._moments.kept]

    def moment(self, n: int) -> Outcome:
        return replace(self._final, chip=self._moments.kept[n][1])

    def _chip_now(self) -> HG1621B:
        chip = copy(self.engine.chip)
        chip.ram = list(chip.ram)
        return chip
