"""Play, pause and step. The wall clock picks the frame, so a slow computer skips and never lags."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import accumulate

import js
from pyodide.ffi import create_proxy

from paneltwin.report import Outcome
from paneltwin_page.bench import DRAWING, Bench, Recording, Setup
from paneltwin_page.dom import by_id, on

_READ_OUT_MS = 700
_LONGEST_GAP_MS = 500  # A hidden tab gets no frames, and should resume where it was.


class Transport:
    def __init__(
        self, bench: Bench, draw: Callable[[Outcome], None], read_out: Callable[[Outcome], None]
    ) -> None:
        """`draw` gets every frame; `read_out` gets one now and then, and always the last."""
        self._bench, self._draw, self._read_out = bench, draw, read_out
        self._scrub, self._position = by_id("scrub"), by_id("position")
        self._speed = 1.0
        self.on_step: list[Callable[[], None]] = []
        self._clock_ms = self._ticked_ms = self._read_out_ms = 0.0
        self._player = bench.player
        self._held = False
        """It was playing until a recording stopped it."""
        self._unread: Outcome | None = None
        self._set_playing(not js.matchMedia("(prefers-reduced-motion: reduce)").matches)
        on(by_id("play"), "click", lambda _: self._set_playing(not self._playing))
        on(by_id("back"), "click", lambda _: self._stop_at(self._bench.frame - 1))
        on(by_id("forward"), "click", lambda _: self._stop_at(self._bench.frame + 1))
        on(self._scrub, "input", lambda _: self._stop_at(int(self._scrub.value)))
        on(by_id("speed"), "change", self._set_speed)
        bench.watchers.append(self._load)
        self._load(bench.setup)
        self._tick_proxy = create_proxy(self._tick)
        js.requestAnimationFrame(self._tick_proxy)

    def _load(self, before: Setup) -> None:
        self._ends_ms = list(accumulate(self._bench.player.delays_ms))
        count = len(self._ends_ms)
        self._scrub.max = count - 1
        for name in ("back", "play", "forward", "scrub", "speed"):
            by_id(name).disabled = count == 1
        setup = self._bench.setup
        if isinstance(setup.pattern, Recording):  # It opens on its result.
            self._held = self._held or self._playing
            self._stop_at(self._bench.frame if self._bench.player is self._player else count - 1)
        else:
            self._set_playing(self._playing or self._held)
            self._held = False
            self._go_to(
                self._bench.frame
                if (setup.pattern is before.pattern or setup.title == DRAWING)
                and self._bench.frame < count
                else 0
            )
        self._player = self._bench.player

    def pause(self) -> None:
        self._held = False
        self._set_playing(False)

    def _set_playing(self, playing: bool) -> None:
        self._playing = playing
        by_id("play").ariaLabel = "Pause" if playing else "Play"

    def _set_speed(self, _: object) -> None:
        self._speed = float(by_id("speed").value)

    def _stop_at(self, frame: int) -> None:
        self._set_playing(False)
        self._go_to(frame % len(self._ends_ms))

    def _go_to(self, frame: int) -> None:
        self._clock_ms = self._ends_ms[frame - 1] if frame else 0
        self._read_out(self._show(frame))
        self._unread = None
        for watcher in self.on_step:
            watcher()

    def _show(self, frame: int) -> Outcome:
        self._bench.frame = self._scrub.value = frame
        self._position.textContent = self._bench.player.label(frame)
        outcome = self._bench.outcome = self._bench.player.play(frame)
        self._draw(outcome)
        return outcome

    def _tick(self, now_ms: float) -> None:
        js.requestAnimationFrame(self._tick_proxy)
        gap_ms, self._ticked_ms = min(now_ms - self._ticked_ms, _LONGEST_GAP_MS), now_ms
        if self._playing:
            self._clock_ms = (self._clock_ms + gap_ms * self._speed) % self._ends_ms[-1]
            if (frame := bisect_right(self._ends_ms, self._clock_ms)) != self._bench.frame:
                self._unread = self._show(frame)
        if self._unread and now_ms - self._read_out_ms > _READ_OUT_MS:
            self._read_out(self._unread)
            self._unread, self._read_out_ms = None, now_ms
