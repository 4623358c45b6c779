"""The open lesson. It sets the bench up for each step, and restores the bench afterwards."""

from __future__ import annotations

from typing import TYPE_CHECKING

from paneltwin.drivers.reel import Style
from paneltwin.project.project import Origin
from paneltwin.session.hands import Hands
from paneltwin.session.playback import Playback
from paneltwin.session.setup import Piece, Setup
from paneltwin.session.signal import Signal
from paneltwin.session.viewpoint import Mode
from paneltwin.session.worktop import Worktop
from paneltwin.sources.player import PatternFeed

if TYPE_CHECKING:
    from paneltwin.lessons.attempt import Attempt
    from paneltwin.lessons.lesson import Lesson, Scene


class Classroom:
    def __init__(self, top: Worktop, playback: Playback, hands: Hands) -> None:
        self._top, self._playback, self._hands = top, playback, hands
        self.attempt: Attempt | None = None
        self.changed = Signal()
        self._found: tuple[Setup, Setup, Setup | None]
        """What was shown before the lesson, the last pattern, and the pins worked by hand."""

    def start(self, lesson: Lesson, name: str = "") -> None:
        from paneltwin.lessons.attempt import Attempt

        if not self.attempt:
            self._found = self._top.setup, self._top.with_pattern(), self._hands.last
        self.attempt = Attempt(lesson, name)
        self._top.view.set_mode(Mode.LESSON)
        self.go_to(0)

    def go_to(self, step: int) -> None:
        if attempt := self.attempt:
            attempt.go_to(step)
            if attempt.step.scene:
                self._set_up(attempt.step.scene)
            if attempt.step.tab:
                self._top.view.open_tab(attempt.step.tab)
            self.changed.send()

    def choose(self, answer: int) -> None:
        if self.attempt:
            self.attempt.chosen = answer

    def go_on(self) -> None:
        """Grade the step; or, once it is passed, go to the next or leave."""
        if not (attempt := self.attempt):
            return
        if not attempt.passed:
            found = self._top.self_test
            attempt.grade(self._playback.outcome, found.faults if found else ())
            self.changed.send()
        elif attempt.is_last:
            self.leave()
        else:
            self.go_to(attempt.at + 1)

    def leave(self) -> None:
        if not self.attempt:
            return
        top, self.attempt = self._top, None
        shown, pattern, self._hands.last = self._found
        top.view.set_mode(Mode.PATTERNS)
        top.remember_pattern(pattern)
        top.put(shown)
        top.view.open_tab("chips")
        self._playback.reset_speed()
        self.changed.send()

    def _set_up(self, scene: Scene) -> None:
        from paneltwin.lessons.attempt import scene_feed

        top, self._hands.last = self._top, None
        origin = (
            Origin.EXAMPLE
            if scene.example
            else Origin.TYPED
            if isinstance(scene.pattern, str)
            else Origin.FILE
        )
        piece = Piece(origin, scene.example, is_own=False)
        setup = Setup(scene.file, scene.settings, PatternFeed(scene.pattern), Style(), piece)
        top.remember_pattern(setup)
        if scene.manual or scene.firmware is not None:
            piece = Piece(Origin.HAND if scene.manual else Origin.FIRMWARE, is_own=False)
            setup = setup._replace(feed=scene_feed(scene), piece=piece)
        top.view.picked = 0, 0
        self._playback.reset_speed()
        top.put(setup)
        if isinstance(scene.pattern, str):  # Scrolling text is hard to study.
            self._playback.pause()
