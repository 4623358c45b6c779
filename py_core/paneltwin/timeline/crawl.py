"""Slow motion: where on a tape the next tick of the host's clock leads."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from paneltwin.timeline.stepper import Stepper

_LONGEST_WAIT_MS = 1000
_LEAST_FRAME_MS = 2000  # Each new frame's tape has to be studied, which takes a while.


class Crawl:
    def __init__(self) -> None:
        self._edge_ms = self._frame_ms = 0.0
        """The host's time since the last edge, and since the frame began."""

    def advance(self, stepper: Stepper, gap_ms: float, speed: float) -> bool:
        """Move on, waiting a second at most for the next edge. False when the frame is over."""
        tape, index = stepper.tape, stepper.index
        self._edge_ms, self._frame_ms = self._edge_ms + gap_ms, self._frame_ms + gap_ms
        now_ns = stepper.now_ns + 1e6 * gap_ms * speed
        if is_due := self._edge_ms >= _LONGEST_WAIT_MS:
            next_ns = tape.times[index + 1] if index + 1 < len(tape) else tape.end_ns + 1
            now_ns = max(now_ns, next_ns)
        if now_ns > tape.end_ns and (tape.loop_ns is None or self._frame_ms >= _LEAST_FRAME_MS):
            self._edge_ms = self._frame_ms = 0
            return False
        stepper.go_to_time(tape.wrapped(now_ns))
        if is_due or stepper.index != index:
            self._edge_ms = 0
        return True
