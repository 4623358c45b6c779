"""Gives a board the settings that a finding advises, and takes them back."""

from collections.abc import Mapping
from typing import NamedTuple

from paneltwin.outcomes.finding import Advice
from paneltwin.session.viewpoint import Mode
from paneltwin.session.worktop import Worktop


class _Applied(NamedTuple):
    advice: Advice
    before: Mapping[str, object]
    after: Mapping[str, object]


class AppliedAdvice:
    def __init__(self, top: Worktop) -> None:
        self._top = top
        self._applied: list[_Applied] = []

    @property
    def is_offered(self) -> bool:
        """In a lesson, finding the way out is the student's task."""
        return self._top.view.mode is not Mode.LESSON

    @property
    def last(self) -> Advice:
        """What `undo` would take back. Nothing once the board has been changed otherwise."""
        is_current = self._applied and self._applied[-1].after is self._top.newest.settings
        return self._applied[-1].advice if is_current else ()

    def apply(self, advice: Advice) -> None:
        before = self._top.newest.settings
        earlier, after = self._applied if self.last else [], {**before, **dict(advice)}
        self._applied = [*earlier, _Applied(advice, before, after)]
        self._top.set_all(after)

    def undo(self) -> None:
        if self.last:
            self._top.set_all(self._applied.pop().before)
