"""What the display shows: a whole frame or, in a close-up, one moment of its pin activity."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import TYPE_CHECKING, NamedTuple

from paneltwin.language.message import Message
from paneltwin.language.units import time_text
from paneltwin.outcomes.outcome import Outcome
from paneltwin.session.signal import Signal
from paneltwin.session.steppers import Steppers
from paneltwin.session.worktop import Worktop

if TYPE_CHECKING:
    from paneltwin.timeline.stepper import Stepper

_USUAL_PERIOD_NS = 3_000_000


class Position(NamedTuple):
    """Where playback is: among the frames or, in a close-up, among the edges."""

    at: int
    length: int
    label: str


class Playhead(ABC):
    def __init__(self, top: Worktop) -> None:
        self._top, self.frame = top, 0
        self.is_close = False
        """The display shows one moment of the pin activity, and not whole refreshes."""
        self.exposure_ns = 0.0
        """In a close-up, the time before the moment that its light is averaged over."""
        self.position = Position(0, 1, "")
        self.drawn = Signal()
        """Sent for every frame."""
        self.settled = Signal()
        """Sent now and then, and always after the last frame: for views that are slow to draw."""
        self._steppers = Steppers(top.host.jobs, self._studied, self._given_up)
        self._move: Callable[[Stepper], object] | None = None
        """A move that is waiting for its tape to be studied."""
        self._outcome: Outcome | None = None
        self._period_ns = _USUAL_PERIOD_NS
        self._unsettled = self._stale = False
        self._show(0)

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
        if self.is_close or self._rests_at_the_end():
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

    def stepper(self, insist: bool = False) -> Stepper | None:
        """The stepper, or `None` while a long tape is studied or the source runs too fast.

        Unless the display is a close-up, the stepper is put where the frame on show ends. `insist`
        stops any running code, and tries again after a cancelled study.
        """
        if insist:
            self._stop_code()
        source = self._top.source
        if source.running or self._outruns_stepping():
            return None
        stepper = self._steppers.get(source, self.frame, insist)
        if stepper and not self.is_close:
            stepper.go_to_time(source.frame_end_ns(stepper.tape, self.frame))
        return stepper

    @abstractmethod
    def pause(self) -> None: ...

    @abstractmethod
    def _outruns_stepping(self) -> bool:
        """Frames go by too quickly to study the tape of each."""

    def _rests_at_the_end(self) -> bool:
        """A whole frame is on show, and its tape has nothing more after it."""
        source = self._top.source
        return not self.is_close and (bool(source.reel) or self.frame == source.frames - 1)

    def _stop_code(self) -> None:
        if self._top.source.running:
            self._top.source.running = False
            self._top.refresh()

    def _show(self, frame: int) -> None:
        self.frame, self._outcome, self.is_close, self._stale = frame, None, False, False
        self._move = None
        self._draw(Position(frame, self._top.source.frames, self._top.source.label(frame)))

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
        self._unsettled = False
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

    def _given_up(self) -> None:
        self.pause()
        if self._move:
            self._show(self.frame)
