"""Play, pause, step and speed. The host's clock sets the pace, so a slow computer skips frames."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from math import inf
from typing import TYPE_CHECKING

from paneltwin.language.message import Message
from paneltwin.session.playhead import Playhead
from paneltwin.session.setup import Setup
from paneltwin.session.signal import Signal
from paneltwin.session.worktop import Worktop
from paneltwin.timeline.crawl import Crawl

if TYPE_CHECKING:
    from paneltwin.timeline.stepper import Stepper

FULL_SPEED = 100

_READ_OUT_MS, _CLOSE_READ_OUT_MS = 700, 60
_LONGEST_GAP_MS = 500  # A hidden tab gets no ticks, and should resume where it was.
_EXPOSURE_S = 1 / 3
"""Slowed light is averaged over this much wall time, so that nothing flashes at over 3 Hz."""
_CLOSE_TABS = ("inside", "waves")


class Playback(Playhead):
    def __init__(self, top: Worktop, playing: bool) -> None:
        super().__init__(top)
        self.playing, self.unit = playing, "frame"
        self.speed_step = FULL_SPEED
        """The speed on a log scale: 0 is one clock edge a second, and `FULL_SPEED` real time."""
        self.wanted_ns: int | None = None
        """A moment for the waveform to zoom in on. `go_to_time` clears it."""
        self.changed = Signal()
        """Sent when `playing`, `unit` or the speed may have changed."""
        self._source, self._ends_ms = top.source, list(accumulate(top.source.delays_ms))
        self._clock_ms = self._ticked_ms = self._settled_ms = 0.0
        self._slow_motion = Crawl()
        self._just_started = self._is_editing = False
        self._held = False
        """The bench paused playback, not the user, so playing resumes with the next pattern."""
        self.settled.listen(self._note_settled)
        top.changed.listen(self._load)
        top.view.tab_opened.listen(self._look_closer)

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
        self._held = False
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
        self._set_clock_to(frame)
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
        elif not self._move:
            self._when_studied(lambda stepper: self._step(stepper, unit, forward))

    def scrub(self, at: int) -> None:
        self.pause()
        if not self.is_close:
            self.go_to(at)
        elif stepper := self.stepper():
            stepper.go(at)
            self._show_moment(stepper)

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

    def _set_clock_to(self, frame: int) -> None:
        self._clock_ms = self._ends_ms[frame - 1] if 0 < frame < len(self._ends_ms) else 0

    def _note_settled(self) -> None:
        self._settled_ms = self._ticked_ms

    def _outruns_stepping(self) -> bool:
        source = self._top.source
        return bool(source.reel) and source.frames > 1 and self.playing and not self._is_slow()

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

    def _turn_to(self, frame: int, place: Callable[[Stepper], object]) -> None:
        """Go on, in close-up, to another frame of a pattern. Each has a tape of its own."""

        def arrive(stepper: Stepper) -> None:
            place(stepper)
            self._show_moment(stepper, self._exposure_ns() * self.playing)

        self.frame = frame % len(self._ends_ms)
        self._set_clock_to(self.frame)
        self._when_studied(arrive)

    def _step(self, stepper: Stepper, unit: str, forward: bool) -> None:
        source, tape = self._top.source, stepper.tape
        if forward and self._rests_at_the_end():
            stepper.go_to_first(unit, source.tape_start_ns(tape, self.frame))
        elif tape.loop_ns is None or not (forward or self.frame):
            stepper.step(unit, forward)
        elif not stepper.step(unit, forward, -inf if forward else tape.loop_ns):
            if forward:
                self._turn_to(self.frame + 1, lambda it: it.go_to_first(unit, it.tape.loop_ns or 0))
            else:
                self._turn_to(self.frame - 1, lambda it: it.go_to_last(unit))
            return
        self._show_moment(stepper)

    def _crawl(self, gap_ms: float) -> None:
        if not (stepper := self.stepper(insist=True)) or self._move:
            return
        tape = stepper.tape
        has_run_out = tape.loop_ns is None and stepper.now_ns >= tape.times[-1]
        if self._rests_at_the_end() or (self._just_started and has_run_out):
            stepper.go_to_time(self._top.source.tape_start_ns(tape, self.frame))
        self._just_started = False
        if self._slow_motion.advance(stepper, gap_ms, self.speed * (self.speed_step > 0)):
            self._show_moment(stepper, self._exposure_ns())
        elif tape.loop_ns is None:
            self.pause()
        else:
            self._turn_to(self.frame + 1, lambda it: it.go_to_time(it.tape.loop_ns or 0))
