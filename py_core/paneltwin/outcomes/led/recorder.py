"""Finds an LED board's light in its edges, and keeps some moments to scrub through."""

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
from paneltwin.language.units import time_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.led.averaging.dimming import Dimming
from paneltwin.outcomes.led.averaging.refreshes import Refreshes
from paneltwin.outcomes.led.averaging.stalls import Stalls
from paneltwin.outcomes.led.averaging.stretches import (
    LONGEST_PERIOD_NS,
    MOST_PLANES,
    Seen,
    Stretch,
    end_to_end,
)
from paneltwin.outcomes.led.lighting import Stall
from paneltwin.outcomes.led.names import log_commands
from paneltwin.outcomes.led.outcome import LedOutcome
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.recorder import Moments, Progress, Recorder, split_edges
from paneltwin.signals.activity import Edge

_STOPPED_NS = 20_000_000
_SHOWN_MOVING_NS = 50_000_000
"""Where the screen itself moves, it shows light that repeats more slowly than this as it comes."""


class LedRecorder(Recorder):
    engine: Panel

    def __init__(self, panel: Panel, room: int) -> None:
        """`room` is the most moments that are kept."""
        self.engine, self._wiring, scan = panel, panel.board.wiring, panel.board.scan
        self._moments = Moments[Sequence[Stretch]](room)
        self._recent: deque[Stretch] = deque(maxlen=MOST_PLANES * scan)
        self._refreshes, self._stalls = Refreshes(self._wiring, panel.now_ns), Stalls(scan)
        self._dimming, self._le_mask = Dimming(self._wiring, panel.now_ns), panel.board.strobe_mask
        self._window: Stretch | None = None
        self._mean: Light | None = None
        self._visit, self._lit_before_ns = Stretch(self._wiring, panel.now_ns), panel.lit_ns
        self._enables_before = 0
        self._final: LedOutcome
        if scan > 1:
            panel.bus.on_row = self._leave_row
        else:
            panel.bus.on_gate = self._gate_moves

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

    def open_window(self) -> None:
        if not self._window:
            self._collect()
            self._window = Stretch(self._wiring, self.engine.now_ns)

    def outcome_so_far(self, remarks: Sequence[Finding], progress: Progress) -> Outcome:
        self._collect()
        running = progress is Progress.RUNNING
        seen, stall = self._seen(progress), self._stall()
        if stall or self._has_stopped(seen):
            seen = None
        if self._window and self._window.ns:
            self._mean, self._window = self._window.light(), None
        if seen:
            light = seen.stretch.light()
        else:
            light = (running and self._mean) or self._resting(stall).light()
        return self._outcome(light, seen, stall, remarks)

    def finish(self, remarks: list[Finding], enable_tied: bool) -> int:
        self._collect()
        panel, stall = self.engine, self._stall()
        if panel.board.scan > 1:
            self._refreshes.visit(panel.bus.row, self._visit, True)
            self._refreshes.finish()
        seen = None if stall and not self._window else self._seen(Progress.CUT_OFF)
        shown = self._window or (seen and seen.stretch)
        if not shown and not stall and panel.board.scan > 1:
            shown = self._refreshes.everything()
            remarks.append(Finding("trimmed", "note", Message("finding-no-whole-refresh")))
        if seen and not self._window and self._has_stopped(seen):
            message = Message("finding-scan-stopped", time=time_text(seen.stretch.end_ns))
            remarks.append(Finding("trimmed", "note", message, 1, seen.stretch.end_ns))
        light = (shown or self._resting(stall)).light()
        self._final = self._outcome(light, seen, stall, remarks)
        self._final.enable_unknown = enable_tied
        if seen and panel.board.scan == 1 and (seen.refresh_ns or 0) <= _SHOWN_MOVING_NS:
            self._moments.kept = [it for it in self._moments.kept if it[0] < seen.since_ns]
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
            return replace(final, light=stretches[0].light(), whole=final)
        refresh_ns = final.refresh_ns or stretches[-1].ns * final.board.scan
        if len(stretches) == self._recent.maxlen:  # A refresh may be longer than what is kept.
            refresh_ns = min(refresh_ns, now_ns - stretches[0].start_ns)
        seen = [it for it in stretches if it.start_ns + it.ns // 2 >= now_ns - refresh_ns]
        weights = end_to_end(seen or stretches).light().weights
        return replace(final, light=Light(refresh_ns, weights), whole=final)

    def rewired(self, board: Board) -> Self | None:
        if not isinstance(board, LedBoard) or _logic(board) != _logic(self._final.board):
            return None
        other = copy(self)
        other._final = self._final.rewired(board)
        return other

    def _seen(self, progress: Progress) -> Seen | None:
        longest_ns = _SHOWN_MOVING_NS if progress is Progress.RUNNING else LONGEST_PERIOD_NS
        if self.engine.board.scan > 1:
            return self._refreshes.last(longest_ns)
        is_on = any(bank.enabled for bank in self.engine.chains.banks)
        return self._dimming.seen(self._word(), is_on, longest_ns, progress is Progress.ENDED)

    def _has_stopped(self, seen: Seen | None) -> bool:
        if not seen or self.engine.board.scan == 1:
            return False
        return self.engine.now_ns - seen.stretch.end_ns > 3 * (seen.refresh_ns or 0) + _STOPPED_NS

    def _stall(self) -> Stall | None:
        panel = self.engine
        if panel.board.scan == 1:
            return None
        return self._stalls.present(panel.bus.row, self._visit, panel.lit_ns - self._lit_before_ns)

    def _outcome(
        self, light: Light, seen: Seen | None, stall: Stall | None, remarks: Sequence[Finding]
    ) -> LedOutcome:
        panel, refresh_ns = self.engine, seen.refresh_ns if seen else None
        outcome = LedOutcome(panel, panel.currents(), light, refresh_ns, remarks, foreign=True)
        outcome.stall = self._stalls.including(stall)
        return outcome

    def _resting(self, stall: Stall | None) -> Stretch:
        """The final state. If OE still pulses on a stalled row, that is the row's mean."""
        panel = self.engine
        still_ns = panel.now_ns - max(gate.oe_ns for gate in panel.bus.gates)
        is_lately = still_ns < min(_STOPPED_NS, self._visit.ns // 4)
        pulses = stall and is_lately and panel.tally.times("enable") > self._enables_before + 2
        return self._visit if pulses else self._still()

    def _still(self) -> Stretch:
        """The light that the outputs would give if they stayed as they are now."""
        stretch = Stretch(self._wiring, 0)
        stretch.extend(self.engine.chains.still(self.engine.bus.row), 1)
        return stretch

    def _word(self) -> bytes:
        return b"".join([bank.outputs for bank in self.engine.chains.banks])

    def _collect(self) -> None:
        now_ns, (_, exposure) = self.engine.now_ns, self.engine.take_exposure()
        if self._window:
            self._window.extend(exposure, now_ns)
        if self.engine.board.scan > 1:
            self._visit.extend(exposure, now_ns)
        else:
            self._dimming.add(exposure, self._word(), now_ns)

    def _gate_moves(self, now_ns: int, rising: int, falling: int) -> None:
        self.engine.now_ns = now_ns
        self._collect()
        if falling & self.engine.bus.oe_mask:
            self._dimming.begin_pulse()
        if rising & self._le_mask:
            self._dimming.begin_latch()

    def _leave_row(self, now_ns: int, row: int) -> None:
        self.engine.now_ns = now_ns
        self._collect()
        visit, self._visit = self._visit, Stretch(self._wiring, now_ns)
        self._refreshes.visit(row, visit, self.engine.bus.rise_ns >= visit.start_ns)
        self._stalls.visit(row, visit, self.engine.lit_ns - self._lit_before_ns)
        self._lit_before_ns = self.engine.lit_ns
        self._enables_before = self.engine.tally.times("enable")
        if self._moments.wanted and visit.exposure.weight():
            self._recent.append(visit)
            self._moments.offer(now_ns, lambda: tuple(self._recent))


def _logic(board: LedBoard) -> tuple[object, ...]:
    """The parts of a board that decide which output is on when, for comparing two boards."""
    wiring = board.wiring
    chains = wiring.pins, wiring.inverted, wiring.lanes, wiring.length, wiring.spare
    sizes = board.ghost_ns, board.ghost_step, board.step_ns
    chip = board.chip, board.chip_is_known, board.revision, board.options, board.column
    return chip, chains, board.row_driver, board.scan, sizes
