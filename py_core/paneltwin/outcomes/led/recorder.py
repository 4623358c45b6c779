"""Finds an LED board's refreshes in its edges, and keeps some moments to scrub through."""

from collections import deque
from collections.abc import Sequence
from copy import copy
from dataclasses import replace
from typing import Self

from paneltwin.boards.board import Board
from paneltwin.boards.led import LedBoard
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.language.message import Message
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.led.names import log_commands
from paneltwin.outcomes.led.outcome import LedOutcome
from paneltwin.outcomes.led.refreshes import MOST_PLANES, Refreshes, Stretch, end_to_end
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.recorder import Moments, Recorder, split_edges
from paneltwin.signals.activity import Edge

_STALLED_NS = 20_000_000


class LedRecorder(Recorder):
    engine: Panel

    def __init__(self, panel: Panel, room: int) -> None:
        """`room` is the most moments that are kept."""
        self.engine, self._wiring = panel, panel.board.wiring
        self._moments = Moments[Sequence[Stretch]](room)
        self._recent: deque[Stretch] = deque(maxlen=MOST_PLANES * panel.board.scan)
        self._refreshes = Refreshes(self._wiring, panel.now_ns)
        self._window: Stretch | None = None
        self._mean: Light | None = None
        self._visit = Stretch(self._wiring, panel.now_ns)
        self._final: LedOutcome
        panel.bus.on_row = self._leave_row

    def log_to(self, log: BusLog) -> None:
        log_commands(self.engine, log)

    def feed(self, edges: Sequence[Edge]) -> None:
        panel = self.engine
        if panel.board.scan > 1 or not self._moments.wanted:
            panel.many_edges(edges)
        else:  # With one row, keep a moment at each change of OE and each end of an LE pulse.
            oe, le, flip = panel.bus.oe_mask, panel.board.strobe_mask, panel.bus.invert_mask
            for run, stops in split_edges(
                edges, panel.levels, lambda a, b: (a ^ b) & (oe | le & (a ^ flip))
            ):
                panel.many_edges(run)
                if stops:
                    self._moments.offer(panel.now_ns, lambda: [self._still()])
        if panel.board.scan == 1 and not self._window:
            panel.take_exposure()  # Only the final state counts.

    def open_window(self) -> None:
        if not self._window:
            self._collect()
            self._window = Stretch(self._wiring, self.engine.now_ns)

    def outcome_so_far(self, remarks: Sequence[Finding], running: bool) -> Outcome:
        panel, refresh = self.engine, self._refreshes.last()
        if refresh and panel.now_ns - refresh.end_ns > 2 * refresh.ns + _STALLED_NS:
            refresh = None  # The scanning has stopped, on one row or in the dark.
        if self._window and self._window.start_ns < panel.now_ns:
            self._collect()
            self._mean, self._window = self._window.light(), None
            self._visit = Stretch(self._wiring, panel.now_ns)
        light = refresh.light() if refresh else (running and self._mean) or self._still().light()
        return self._outcome(light, refresh, remarks)

    def finish(self, remarks: list[Finding], enable_tied: bool) -> int:
        panel = self.engine
        self._collect()
        self._refreshes.visit(panel.bus.row, self._visit, True)
        self._refreshes.finish()
        refresh = self._refreshes.last()
        shown = self._window or refresh
        if not shown and panel.board.scan > 1:
            shown = self._refreshes.everything()
            remarks.append(Finding("trimmed", "note", Message("finding-no-whole-refresh")))
        if enable_tied:  # With OE missing from the capture, blanking cannot be judged.
            for kind in ("row-lit", "latch-lit"):
                panel.tally.pop(kind, None)
        self._final = self._outcome((shown or self._still()).light(), refresh, remarks)
        return shown.end_ns if shown else panel.now_ns

    @property
    def final(self) -> Outcome:
        return self._final

    def moment_times_ns(self) -> list[int]:
        return [ns for ns, _ in self._moments.kept]

    def moment(self, n: int) -> Outcome:
        """Moment `n` as the eye sees it: the light of the one refresh that leads up to it."""
        final = self._final
        now_ns, stretches = self._moments.kept[n]
        if final.board.scan == 1:
            return replace(final, light=stretches[0].light())
        refresh_ns = final.refresh_ns or final.light.ns
        seen = [it for it in stretches if it.start_ns + it.ns // 2 >= now_ns - refresh_ns]
        weights = end_to_end(self._wiring, seen or stretches).light().weights
        return replace(final, light=Light(refresh_ns, weights))

    def rewired(self, board: Board) -> Self | None:
        if not isinstance(board, LedBoard) or _logic(board) != _logic(self._final.board):
            return None
        other = copy(self)
        other._final = self._final.rewired(board)
        return other

    def _outcome(
        self, light: Light, refresh: Stretch | None, remarks: Sequence[Finding]
    ) -> LedOutcome:
        refresh_ns, panel = refresh.ns if refresh else None, self.engine
        return LedOutcome(panel, panel.currents(), light, refresh_ns, remarks, foreign=True)

    def _still(self) -> Stretch:
        """The light that the outputs would give if they stayed as they are now."""
        stretch = Stretch(self._wiring, 0)
        stretch.extend(self.engine.chains.still(self.engine.bus.row), 1)
        return stretch

    def _collect(self) -> None:
        _, exposure = self.engine.take_exposure()
        for stretch in filter(None, (self._visit, self._window)):
            stretch.extend(exposure, self.engine.now_ns)

    def _leave_row(self, now_ns: int, row: int) -> None:
        self.engine.now_ns = now_ns
        self._collect()
        visit, self._visit = self._visit, Stretch(self._wiring, now_ns)
        self._refreshes.visit(row, visit, self.engine.bus.rise_ns >= visit.start_ns)
        if self._moments.wanted and visit.exposure.weight():
            self._recent.append(visit)
            self._moments.offer(now_ns, lambda: tuple(self._recent))


def _logic(board: LedBoard) -> tuple[object, ...]:
    """The parts of a board that decide which output is on when, for comparing two boards."""
    wiring = board.wiring
    chains = wiring.pins, wiring.inverted, wiring.lanes, wiring.length, wiring.spare
    sizes = board.ghost_ns, board.ghost_step, board.step_ns
    chip = board.chip, board.revision, board.options, board.column
    return chip, chains, board.row_driver, board.scan, sizes
