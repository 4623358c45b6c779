"""One capture on one board, a piece at a time."""

from bisect import bisect_right
from collections.abc import Generator, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import replace
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.drivers.lcd import LcdDriver
from paneltwin.drivers.led import LedDriver
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import MAX_EDGES, Tape, new_engine
from paneltwin.language.errors import InputError
from paneltwin.language.units import time_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome
from paneltwin.outcomes.recorder import LcdRecorder, LedRecorder
from paneltwin.signals.activity import Edge
from paneltwin.signals.capture import Capture
from paneltwin.signals.vcd_writer import vcd_lines
from paneltwin.sources.capture.channels import whole_patch
from paneltwin.sources.capture.trimming import HELD_BACK, lcd_frames_start, noise_starts

_FED_AT_ONCE = 4000
_BRIEFEST_MS, _LONGEST_MS = 60, 3000


class ReplayOptions(NamedTuple):
    """How a capture is to be read."""

    pins: Mapping[str, str] = {}
    from_ns: int | None = None
    to_ns: int | None = None
    late_data: bool = False
    running: bool = False
    """The board was started up before the capture began."""


class Replay:
    outcome: Outcome
    """There once `steps` has run to its end."""

    def __init__(
        self, capture: Capture, board: Board, reading: ReplayOptions, moments: int = 0, log: int = 0
    ) -> None:
        """Keep up to `moments` snapshots for scrubbing, and `log` lines of the bus."""
        self.capture, self.board, self.reading = capture, board, reading
        self.patch = whole_patch(capture.channels, board, reading.pins)
        self._remarks = list(self.patch.notes)
        self._from_ns, self._to_ns = reading.from_ns, reading.to_ns
        if self._from_ns is not None and self._to_ns is not None and self._from_ns >= self._to_ns:
            raise InputError("The window ends before it begins. Make its end the later time.")
        how = ceil(capture.sample_ns), reading.late_data
        self._engine = new_engine(board, *how)
        unbounded = self._from_ns is None and self._to_ns is None
        if isinstance(board, LedBoard) and board.scan == 1 and unbounded and capture.refresh_ns:
            self._from_ns, self._to_ns = capture.refresh_ns
        self._room, self._log_room = moments, log
        self._recorder: LedRecorder | LcdRecorder | None = None

    def steps(self) -> Generator[float, None, None]:
        """Do the work, and say now and then how much is done, from 0 to 1."""
        waiting: list[Edge] = []
        for edges, done in self.capture.pieces(self.patch.masks, self.patch.idle):
            waiting += edges
            while len(waiting) > HELD_BACK + _FED_AT_ONCE:
                self._feed(waiting, _FED_AT_ONCE)
                yield done
            if self._to_ns is not None and waiting and waiting[0][0] > self._to_ns:
                break
            yield done
        if len({levels for _, levels in waiting}) < 2 and not self._recorder:
            raise InputError(
                "None of the board's pins changes in it. Check the channels and the trigger."
            )
        if (end := noise_starts(self.board, waiting, self.capture.sample_ns)) < len(waiting):
            noise_ns = waiting[end][0]
            message = f"The capture ends in noise from {time_text(noise_ns)}, which was left out."
            self._remarks.append(Finding("trimmed", "note", message, 1, noise_ns))
            waiting[end:] = [(noise_ns, waiting[end - 1][1])]
        while waiting:
            self._feed(waiting, _FED_AT_ONCE)
            yield 1
        self.outcome = self._finish()

    def _feed(self, waiting: list[Edge], count: int) -> None:
        recorder = self._recorder or self._begin(waiting)
        edges = waiting[:count]
        del waiting[:count]
        if self._room and len(self._tape) < MAX_EDGES:
            self._tape.extend(edges)
        from_ns, to_ns = self._from_ns, self._to_ns
        if to_ns is not None and edges[-1][0] > to_ns:
            if self._engine.now_ns >= to_ns:
                return
            edges = _until(edges, to_ns, self._engine.levels)
        begun = from_ns is not None and edges[-1][0] > from_ns
        if begun and isinstance(recorder, LedRecorder) and not recorder.window:
            assert from_ns is not None
            if from_ns > self._engine.now_ns:
                early = _until(edges, from_ns, self._engine.levels)
                recorder.feed(early)
                edges = edges[len(early) - 1 :]
            recorder.open_window()
        recorder.feed(edges)

    def _begin(self, waiting: list[Edge]) -> LedRecorder | LcdRecorder:
        engine, running = self._engine, self.reading.running
        if isinstance(engine, LcdModule) and (start := lcd_frames_start(waiting)):
            del waiting[:start]
            running = True
            message = (
                "The capture begins inside a frame, which was left out. The chip was evidently "
                "running, so the twin was sent the usual start-up commands first."
            )
            self._remarks.append(Finding("trimmed", "note", message))
        if self._to_ns is not None and self._to_ns <= waiting[0][0]:
            raise InputError(f"It begins at {time_text(waiting[0][0])}. End the window after that.")
        if running:
            board = self.board
            driver = LedDriver(board) if isinstance(board, LedBoard) else LcdDriver(board)
            burst = driver.start_up()
            engine.start(waiting[0][0] - burst.schedule.ns, board.pins.idle)
            engine.burst(burst)
            engine.tally.clear()
        engine.start(*waiting[0])
        self.log, self._tape = BusLog(engine, self._log_room), Tape(engine)
        room = self._room
        self._recorder = (
            LedRecorder(engine, room) if isinstance(engine, Panel) else LcdRecorder(engine, room)
        )
        return self._recorder

    def _finish(self) -> Outcome:
        recorder = self._recorder
        assert recorder
        self.end_ns = self._engine.now_ns
        if self._from_ns is not None and self._from_ns >= self.end_ns:
            raise InputError(f"It ends at {time_text(self.end_ns)}. Begin the window before that.")
        if isinstance(recorder, LcdRecorder):
            return LcdOutcome(recorder.module, recorder.module.chip, self._remarks)
        recorder.finish()
        panel, refresh = recorder.panel, recorder.refreshes.last()
        shown = recorder.window or refresh
        if not shown and panel.board.scan > 1:
            shown = recorder.refreshes.everything()
            message = (
                "The capture holds no whole refresh, so all of it was averaged. Capture for longer."
            )
            self._remarks.append(Finding("trimmed", "note", message))
        if shown:
            self.end_ns = shown.end_ns
        if self.patch.notes:  # With OE tied, nothing can be said about blanking.
            for kind in ("row-lit", "latch-lit"):
                panel.tally.pop(kind, None)
        light = (shown or recorder.still()).light()
        currents = Currents(panel.board, panel.gains())
        return LedOutcome(
            panel, currents, light, refresh.ns if refresh else None, self._remarks, foreign=True
        )

    def times_ns(self) -> list[int]:
        """When each snapshot was taken. The last is the outcome itself."""
        assert self._recorder
        return [ns for ns, _ in self._recorder.moments.kept if ns < self.end_ns] + [self.end_ns]

    @property
    def frames(self) -> int:
        return len(self.times_ns())

    @property
    def delays_ms(self) -> Sequence[float]:
        """The capture's own pace, as far as the eye can follow it."""
        gaps_ms = [(late - early) / 1e6 for early, late in pairwise(self.times_ns())]
        return [min(max(ms, _BRIEFEST_MS), _LONGEST_MS) for ms in (*gaps_ms, _LONGEST_MS)]

    def label(self, moment: int) -> str:
        return time_text(self.times_ns()[moment])

    def play(self, moment: int) -> Outcome:
        recorder, outcome = self._recorder, self.outcome
        if moment == self.frames - 1:
            return outcome
        if isinstance(recorder, LedRecorder) and isinstance(outcome, LedOutcome):
            light = recorder.light_at(moment, outcome.refresh_ns or outcome.light.ns)
            return replace(outcome, light=light)
        assert isinstance(recorder, LcdRecorder)
        assert isinstance(outcome, LcdOutcome)
        return replace(outcome, chip=recorder.moments.kept[moment][1])

    def tape(self, moment: int) -> Tape:
        """The capture's beginning, if moments were asked for."""
        return self._tape

    def rewired(self, board: Board) -> "Replay | None":
        """The finished replay on a board whose chips would do just the same; else `None`."""
        if not (isinstance(self.outcome, LedOutcome) and isinstance(board, LedBoard)):
            return None
        if _logic(board) != _logic(self.outcome.board):
            return None
        other = copy(self)
        currents = Currents(board, self.outcome.currents.gains)
        other.board, other.outcome = board, replace(self.outcome, currents=currents)
        return other

    def vcd(self) -> Iterator[str]:
        """The whole capture, under the board's pin names."""
        pieces = self.capture.pieces(self.patch.masks, self.patch.idle)
        edges = (edge for edges, _ in pieces for edge in edges)
        return vcd_lines(
            self.board.pins.names, edges, self.capture.refresh_ns, self.capture.sample_ns
        )


def _logic(board: LedBoard) -> tuple[object, ...]:
    """All that decides which output is on when."""
    wiring = board.wiring
    chains = wiring.pins, wiring.inverted, wiring.lanes, wiring.length, wiring.spare, board.scan
    sizes = board.ghost_ns, board.ghost_step, board.step_ns
    return board.chip, board.revision, board.options, board.column, chains, sizes


def _until(edges: Sequence[Edge], end_ns: int, levels: int) -> list[Edge]:
    """The edges up to a time, and one more that changes nothing at that time."""
    early = list(edges[: bisect_right(edges, end_ns, key=lambda edge: edge[0])])
    return [*early, (end_ns, early[-1][1] if early else levels)]
