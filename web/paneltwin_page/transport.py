"""Play, pause, step and speed. The wall clock leads, so a slow computer skips and never lags."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate
from typing import TYPE_CHECKING

import js
from pyodide.ffi import create_proxy

from paneltwin.language.units import time_text
from paneltwin.outcomes.outcome import Outcome
from paneltwin_page.bench import DRAWING, Bench, Recording, Setup
from paneltwin_page.dom import by_id, on, set_text

if TYPE_CHECKING:
    from paneltwin.timeline.stepper import Stepper
    from paneltwin_page.closeup import Closeup

_READ_OUT_MS, _CLOSE_READ_OUT_MS = 700, 60
_LONGEST_GAP_MS = 500  # A hidden tab gets no frames, and should resume where it was.
_EXPOSURE_S = 1 / 3
"""Slowed light is averaged over this much wall time, so that nothing flashes at over 3 Hz."""
_USUAL_PERIOD_NS = 3_000_000
_FULL_SPEED = 100


class Transport:
    def __init__(
        self,
        bench: Bench,
        draw: Callable[[Outcome], None],
        read_out: Callable[[Outcome], None],
        closeup: Callable[[], "Closeup"],
    ) -> None:
        """`draw` gets every frame; `read_out` gets one now and then, and always the last."""
        self._bench, self._draw, self._read_out, self._closeup = bench, draw, read_out, closeup
        self._scrub, self._position, self._slider = map(by_id, ("scrub", "position", "speed"))
        self.on_step: list[Callable[[], None]] = []
        self.is_close = False
        """The display shows one moment of the pin activity, and not whole refreshes."""
        self._speed, self._period_ns = 1.0, _USUAL_PERIOD_NS
        self._clock_ms = self._ticked_ms = self._read_out_ms = self._edge_ms = 0.0
        self._player = bench.player
        self._unread = self._stale = self._held = False
        self._set_playing(not js.matchMedia("(prefers-reduced-motion: reduce)").matches)
        on(by_id("play"), "click", lambda _: self._set_playing(not self._playing))
        on(by_id("back"), "click", lambda _: self.step(False))
        on(by_id("forward"), "click", lambda _: self.step(True))
        on(self._scrub, "input", lambda _: self._scrubbed(int(self._scrub.value)))
        on(self._slider, "input", lambda _: self._slid())
        bench.watchers.append(self._load)

    def start(self) -> None:
        self._load(self._bench.setup)
        self._tick_proxy = create_proxy(self._tick)
        js.requestAnimationFrame(self._tick_proxy)

    def pause(self) -> None:
        self._held = False
        self._set_playing(False)

    def reset(self) -> None:
        """To real time."""
        self._slider.value, by_id("unit").value = _FULL_SPEED, "frame"
        self._set_speed()

    def look_closer(self) -> None:
        """Nothing inside a chip can be followed at full speed."""
        if not self._is_slow():
            self._held = self._held or self._playing
            self._set_playing(False)
        if by_id("unit").value == "frame":
            by_id("unit").value = "edge"

    @property
    def is_racing(self) -> bool:
        running = getattr(self._bench.player, "running", False)
        return running or (self._playing and not self._is_slow() and self._bench.player.frames > 1)

    def pins_changed(self) -> None:
        """A live source has gone on. The next tick shows it."""
        self._stale = True

    def _load(self, before: Setup) -> None:
        bench, setup = self._bench, self._bench.setup
        self._ends_ms = list(accumulate(bench.player.delays_ms))
        count, frame = len(self._ends_ms), bench.frame
        self._set_speed()
        if isinstance(setup.pattern, Recording):  # It opens on its result.
            self._held = self._held or self._playing
            self._set_playing(False)
            frame = frame if bench.player is self._player else count - 1
        elif setup.pattern is not before.pattern and setup.title != DRAWING:
            self._set_playing(self._playing or self._held)
            self._held, frame, by_id("unit").value = False, 0, "frame"
        self._player = bench.player
        self._go_to(frame if frame < count else 0)

    def _set_playing(self, playing: bool) -> None:
        self._playing = self._just_started = playing
        by_id("play").ariaLabel = "Pause" if playing else "Play"

    def _set_speed(self) -> None:
        """From real time down to one edge of the clock a second, evenly in decades."""
        share = int(self._slider.value) / _FULL_SPEED
        self._speed = min(0.5 / self._bench.board.clock_hz, 1e-3) ** (1 - share)
        text = f"{float(f'{1 / self._speed:.2g}'):,.10g}× slower"
        text = "Real time" if share == 1 else text if share else "1 edge a second"
        set_text("speed-text", text)
        self._slider.ariaValueText = text

    def _slid(self) -> None:
        self._set_speed()
        self._set_playing(True)

    def _is_slow(self) -> bool:
        return self._exposure_ns() < self._period_ns

    def _exposure_ns(self) -> float:
        return 1e9 * self._speed * _EXPOSURE_S

    def step(self, forward: bool, unit: str = "") -> None:
        self.pause()
        unit, bench = unit or by_id("unit").value, self._bench
        if unit == "frame":
            self._go_to((bench.frame + (1 if forward else -1)) % len(self._ends_ms))
        elif stepper := self._closeup().stepper(insist=True):
            if not stepper.step(unit, forward) and forward and (loop_ns := stepper.tape.loop_ns):
                stepper.go_to_time(loop_ns)
            self.show_moment(stepper)

    def _scrubbed(self, value: int) -> None:
        self.pause()
        if self.is_close and (stepper := self._closeup().stepper()):
            stepper.go(value)
            self.show_moment(stepper)
        else:
            self._go_to(value)

    def _go_to(self, frame: int) -> None:
        self._clock_ms = self._ends_ms[frame - 1] if frame else 0
        self._show(frame)
        self._tell()
        for watcher in self.on_step:
            watcher()

    def _show(self, frame: int) -> None:
        bench, self.is_close, self._stale = self._bench, False, False
        bench.frame, bench.outcome = frame, bench.player.play(frame)
        self._period_ns = getattr(bench.outcome, "refresh_ns", None) or _USUAL_PERIOD_NS
        self._put(len(self._ends_ms), frame, bench.player.label(frame))

    def show_moment(self, stepper: "Stepper", exposure_ns: float = 0) -> None:
        """With no exposure, it also pauses."""
        self.is_close, self._bench.outcome = True, stepper.outcome(exposure_ns)
        self._put(len(stepper.tape), stepper.index, time_text(stepper.now_ns, 6))
        if not exposure_ns:
            self.pause()
            self._tell()

    def _put(self, count: int, at: int, label: str) -> None:
        self._scrub.max, self._scrub.value, self._scrub.disabled = count - 1, at, count == 1
        self._position.textContent = label
        self._draw(self._bench.outcome)
        self._unread = True

    def _tell(self) -> None:
        self._unread, self._read_out_ms = False, self._ticked_ms
        self._read_out(self._bench.outcome)

    def _tick(self, now_ms: float) -> None:
        js.requestAnimationFrame(self._tick_proxy)
        gap_ms, self._ticked_ms = min(now_ms - self._ticked_ms, _LONGEST_GAP_MS), now_ms
        if self._stale:
            self._show(0)
        elif self._playing and self._is_slow():
            self._crawl(gap_ms)
        elif self._playing:
            self._clock_ms = (self._clock_ms + gap_ms * self._speed) % self._ends_ms[-1]
            frame = bisect_right(self._ends_ms, self._clock_ms)
            if frame != self._bench.frame or self.is_close:
                self._show(frame)
        every_ms = _CLOSE_READ_OUT_MS if self.is_close else _READ_OUT_MS
        if self._unread and now_ms - self._read_out_ms > every_ms:
            self._tell()

    def _crawl(self, gap_ms: float) -> None:
        """No wait between two edges lasts over a second."""
        if not (stepper := self._closeup().stepper(insist=True)):
            return
        if (
            self._just_started
            and stepper.now_ns >= stepper.tape.times[-1]
            and not stepper.tape.loop_ns
        ):
            stepper.go(0)
        self._just_started = False
        tape, index, self._edge_ms = stepper.tape, stepper.index, self._edge_ms + gap_ms
        now_ns = stepper.now_ns + 1e6 * gap_ms * self._speed * (int(self._slider.value) > 0)
        if self._edge_ms >= 1000:
            now_ns = max(
                now_ns, tape.times[index + 1] if index + 1 < len(tape) else tape.end_ns + 1
            )
        if now_ns > tape.end_ns:
            if tape.loop_ns is None:
                self.pause()
                return
            now_ns = tape.loop_ns + (now_ns - tape.loop_ns) % (tape.end_ns - tape.loop_ns)
        stepper.go_to_time(now_ns)
        if stepper.index != index or self._edge_ms >= 1000:
            self._edge_ms = 0
        self.show_moment(stepper, self._exposure_ns())
