"""Play, pause, step and speed. The host's clock sets the pace, so a slow computer skips frames."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from typing import TYPE_CHECKING, NamedTuple

from paneltwin.language.message import Message
from paneltwin.language.units import time_text
from paneltwin.outcomes.outcome import Outcome
from paneltwin.session.setup import Setup
from paneltwin.session.signal import Signal
from paneltwin.session.steppers import Steppers
from paneltwin.session.worktop import Worktop
from paneltwin.timeline.crawl import Crawl

if TYPE_CHECKING:
    from paneltwin.timeline.stepper import Stepper

FULL_SPEED = 100


_READ_OUT_MS, _CLOSE_READ_OUT_MS = 700, 60
_LONGEST_GAP_MS = 500  # A hidden tab gets no ticks, and should resume where it was.
_EXPOSURE_S = 1 / 3
"""Slowed light is averaged over this much wall time, so that nothing flashes at over 3 Hz."""
_USUAL_PERIOD_NS = 3_000_000
_CLOSE_TABS = ("inside", "waves")


class Position(NamedTuple):
    """Where playback is: among the frames or, in a close-up, among the edges."""

    at: int
    length: int
    label: str


class Playback:
    def __init__(self, top: Worktop, playing: bool) -> None:
        self._top = top
        self.playing, self.unit, self.frame = playing, "frame", 0
        self.speed_step = FULL_SPEED
        """The speed on a log scale: 0 is one clock edge a second, and `FULL_SPEED` real time."""
        self.is_close = False
        """The display shows one moment of the pin activity, and not whole refreshes."""
        self.exposure_ns = 0.0
        """In a close-up, the time before the moment that its light is averaged over."""
        self.position = Position(0, 1, "")
        self.wanted_ns: int | None = None
        """A moment for the waveform to zoom in on. `go_to_time` clears it."""
        self.drawn = Signal()
        """Sent for every frame."""
        self.settled = Signal()
        """Sent now and then, and always after the last frame: for views that are slow to draw."""
        self.changed = Signal()
        """Sent when `playing`, `unit` or the speed may have changed."""
        self._steppers = Steppers(top.host.jobs, self._studied, self.pause)
        self._move: Callable[[Stepper], object] | None = None
        """A move that is waiting for its tape to be studied."""
        self._outcome: Outcome | None = None
        self._source, self._ends_ms = top.source, list(accumulate(top.source.delays_ms))
        self._period_ns = _USUAL_PERIOD_NS
        self._clock_ms = self._ticked_ms = self._settled_ms = 0.0
        self._slow_motion = Crawl()
        self._unsettled = self._stale = self._just_started = self._is_editing = False
        self._held = False
        """The bench paused playback, not the user, so playing resumes with the next pattern."""
        self._show(0)
        top.changed.listen(self._load)
        top.view.tab_opened.listen(self._look_closer)

    @property
    def outcome(self) -> Outcome:
        """What the display shows now. A frame is sent through the pins when first asked for."""
        if not self._outcome:
            self._outcome = self._top.source.play(self.frame)
            self._period_ns = self._outcome.refresh_ns or _USUAL_PERIOD_NS
        return self._outcome

    def moment(self) -> Outcome | None:
        """An outcome whose chips are as they were when the display's light was made.

        `None` for a part of a recording that stepping has not studied yet, or does not cover.
        """
        source = self._top.source
        if self.is_close or source.reel or self.frame == source.frames - 1:
            return self.outcome
        stepper = self.stepper()
        if stepper and source.frame_end_ns(stepper.tape, self.frame) <= stepper.tape.end_ns:
            return stepper.outcome()
        return None

    def sentence(self) -> Message:
        """What the last edge did or, if no single edge is on show, how to get to one."""
        source = self._top.source
        if source.reel and not self.is_close:
            return Message("whole-frame", scanned=source.board.scan > 1)
        stepper = self.stepper()
        return stepper.edge_sentence() if stepper else Message("too-fast-to-follow")

    @property
    def is_moving(self) -> bool:
        """Playback is on, or the user's code is running."""
        return self.playing or self._top.source.running

    @property
    def speed(self) -> float:
        """The playback speed, as a share of real time."""
        slowest = min(0.5 / self._top.board.clock_hz, 1e-3)
        return float(slowest ** (1 - self.speed_step / FULL_SPEED))

    def speed_name(self) -> Message:
        times = f"{float(f'{1 / self.speed:.2g}'):,.10g}"
        return Message("speed", step=self.speed_step, times=times)

    def set_playing(self, playing: bool) -> None:
        self.playing = self._just_started = playing
        self.changed.send()

    def pause(self) -> None:
        self._held, self._move = False, None
        self.set_playing(False)

    def set_speed(self, step: int) -> None:
        """A recording of one frame has nothing to play, except in slow motion."""
        self.speed_step = step
        if self._is_slow():
            self._stop_code()
        elif self._is_one_recorded_frame():
            self.pause()
            self.go_to(0)
            return
        self.set_playing(True)

    def set_unit(self, unit: str) -> None:
        self.unit = unit
        self.changed.send()

    def reset_speed(self) -> None:
        self.speed_step = FULL_SPEED
        self.set_unit("frame")

    def pins_changed(self) -> None:
        """Note that a running source has new edges. The next tick shows them."""
        self._stale = True

    def go_to(self, frame: int) -> None:
        self._clock_ms = self._ends_ms[frame - 1] if 0 < frame < len(self._ends_ms) else 0
        self._show(frame)
        self._settle()

    def put_edit(self, setup: Setup, frame: int) -> None:
        """Show an edited pattern, paused at a frame. Other new patterns start from the first."""
        self.pause()
        self.frame, self._is_editing = frame, True
        try:
            self._top.put(setup)
        finally:
            self._is_editing = False

    def step(self, forward: bool, unit: str = "") -> None:
        self.pause()
        if self.unit == "frame" and self._is_one_recorded_frame():
            self.set_unit("edge")
        if (unit := unit or self.unit) == "frame":
            self.go_to((self.frame + (1 if forward else -1)) % len(self._ends_ms))
        else:
            self._when_studied(lambda stepper: self._step(stepper, unit, forward))

    def scrub(self, at: int) -> None:
        self.pause()
        if self.is_close and (stepper := self.stepper()):
            stepper.go(at)
            self._show_moment(stepper)
        else:
            self.go_to(at)

    def go_to_time(self, ns: float) -> None:
        """Pause at a moment of the pin activity."""
        self.wanted_ns = None
        self.pause()
        if stepper := self.stepper():
            stepper.go_to_time(stepper.tape.wrapped(ns))
            self._show_moment(stepper)

    def look_at(self, ns: int) -> None:
        """Open the waveform on a finding's moment, as soon as the tape has been studied."""
        self.pause()
        self.stepper(insist=True)
        self.wanted_ns = ns
        self._top.view.open_tab("waves")

    def stepper(self, insist: bool = False) -> Stepper | None:
        """The stepper, or `None` while a long tape is studied or the source runs too fast.

        Unless the display is a close-up, the stepper is put where the frame on show ends. `insist`
        stops any running code, and tries again after a cancelled study.
        """
        if insist:
            self._stop_code()
        source = self._top.source
        has_new_tapes = source.reel and source.frames > 1 and self.playing and not self._is_slow()
        if source.running or has_new_tapes:
            return None
        stepper = self._steppers.get(source, self.frame, insist)
        if stepper and not self.is_close:
            stepper.go_to_time(source.frame_end_ns(stepper.tape, self.frame))
        return stepper

    def tick(self, now_ms: float) -> None:
        """Advance playback. The host calls this before each redraw, with any monotonic clock."""
        gap_ms, self._ticked_ms = min(now_ms - self._ticked_ms, _LONGEST_GAP_MS), now_ms
        if self._stale:
            self._show(0)
        elif self.playing and self._is_slow():
            self._crawl(gap_ms)
        elif self.playing:
            self._clock_ms = (self._clock_ms + gap_ms * self.speed) % self._ends_ms[-1]
            frame = bisect_right(self._ends_ms, self._clock_ms)
            if frame != self.frame or self.is_close:
                self._show(frame)
        keeps_up = self.is_close or (self._top.board.scan == 1 and not self._top.source.running)
        every_ms = _CLOSE_READ_OUT_MS if keeps_up else _READ_OUT_MS
        if self._unsettled and now_ms - self._settled_ms > every_ms:
            self._settle()

    def _load(self) -> None:
        top, frame = self._top, self.frame
        self._ends_ms = list(accumulate(top.source.delays_ms))
        if top.setup.feed.pattern is None:  # A recording opens on its result.
            self._hold()
            frame = frame if top.source is self._source else len(self._ends_ms) - 1
        elif top.setup.feed is not top.before.feed and not self._is_editing:
            self.playing, self._held, frame, self.unit = (
                self.playing or self._held,
                False,
                0,
                "frame",
            )
        self._source = top.source
        self.changed.send()
        self.go_to(frame if frame < len(self._ends_ms) else 0)

    def _hold(self) -> None:
        self._held, self.playing = self._held or self.playing, False

    def _look_closer(self) -> None:
        """When a close-up tab opens, step by edges, and pause unless in slow motion."""
        if self._top.view.tab in _CLOSE_TABS:
            if not self._is_slow():
                self._hold()
            self.set_unit("edge" if self.unit == "frame" else self.unit)

    def _exposure_ns(self) -> float:
        return 1e9 * self.speed * _EXPOSURE_S

    def _is_slow(self) -> bool:
        return self._exposure_ns() < self._period_ns

    def _is_one_recorded_frame(self) -> bool:
        return not self._top.source.reel and self._top.source.frames == 1

    def _stop_code(self) -> None:
        if self._top.source.running:
            self._top.source.running = False
            self._top.refresh()

    def _show(self, frame: int) -> None:
        self.frame, self._outcome, self.is_close, self._stale = frame, None, False, False
        self._move = None
        self._draw(Position(frame, len(self._ends_ms), self._top.source.label(frame)))

    def _show_moment(self, stepper: Stepper, exposure_ns: float = 0) -> None:
        source, label = self._top.source, time_text(stepper.now_ns, 6)
        if source.reel and source.frames > 1:
            label = f"{source.label(self.frame)} · {label}"
        self.is_close, self.exposure_ns = True, exposure_ns
        self._outcome = stepper.outcome(exposure_ns)
        self._draw(Position(stepper.index, len(stepper.tape), label))
        if not exposure_ns:
            self._settle()

    def _draw(self, position: Position) -> None:
        self.position, self._unsettled = position, True
        self.drawn.send()

    def _settle(self) -> None:
        self._unsettled, self._settled_ms = False, self._ticked_ms
        self.settled.send()

    def _when_studied(self, move: Callable[[Stepper], object]) -> None:
        if stepper := self.stepper(insist=True):
            self._move = None
            move(stepper)
        else:
            self._move = move

    def _studied(self) -> None:
        if self._move:
            self._when_studied(self._move)
        self._settle()

    def _turn_to(self, frame: int, place: Callable[[Stepper], object]) -> None:
        """Go on, in close-up, to another frame of a pattern. Each has a tape of its own."""

        def arrive(stepper: Stepper) -> None:
            place(stepper)
            self._show_moment(stepper, self._exposure_ns() * self.playing)

        self.frame = frame % len(self._ends_ms)
        self._clock_ms = self._ends_ms[self.frame - 1] if self.frame else 0
        self._when_studied(arrive)

    def _step(self, stepper: Stepper, unit: str, forward: bool) -> None:
        source, tape = self._top.source, stepper.tape
        if not forward and self.frame and tape.loop_ns is not None:
            if not stepper.step(unit, False, tape.loop_ns):
                self._turn_to(self.frame - 1, lambda it: it.go_to_last(unit))
                return
        elif not stepper.step(unit, forward) and forward:
            if not self.is_close:
                stepper.go_to_first(unit, source.tape_start_ns(tape, self.frame))
            elif tape.loop_ns is not None:
                self._turn_to(self.frame + 1, lambda it: it.go_to_first(unit, it.tape.loop_ns or 0))
                return
        self._show_moment(stepper)

    def _crawl(self, gap_ms: float) -> None:
        if not (stepper := self.stepper(insist=True)) or self._move:
            return
        tape = stepper.tape
        may_rewind = not self.is_close or (self._just_started and tape.loop_ns is None)
        if may_rewind and stepper.now_ns >= tape.times[-1]:
            stepper.go_to_time(self._top.source.tape_start_ns(tape, self.frame))
        self._just_started = False
        if self._slow_motion.advance(stepper, gap_ms, self.speed * (self.speed_step > 0)):
            self._show_moment(stepper, self._exposure_ns())
        elif tape.loop_ns is None:
            self.pause()
        else:
            self._turn_to(self.frame + 1, lambda it: it.go_to_time(it.tape.loop_ns or 0))
