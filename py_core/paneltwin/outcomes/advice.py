"""Advice as data: the settings that clear a finding, tried on the board before they are given."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import Generic, TypeVar

from paneltwin.boards.board import Board
from paneltwin.chips.ratings import Ratings
from paneltwin.outcomes.finding import Advice, Cause, Finding, Present
from paneltwin.outcomes.ratings import logic_fits, usual_vdd_v

B = TypeVar("B", bound=Board)
Changes = Mapping[str, str | float]

_MOST_STEPS = 100
_ROOM_C = 25


class Adviser(ABC, Generic[B]):
    ratings: Ratings

    def __init__(self, board: B, own_driver: bool) -> None:
        """Unless the pins come from our `own_driver`, its settings are never advised."""
        self.board, self.own_driver = board, own_driver

    def advice(self, cause: Cause, present: Present) -> Advice:
        """Mend `cause`, and then whatever that breaks. Nothing if no settings can do both.

        Faults that are `present` already, and get no worse, are left to their own findings.
        """
        changes = dict(self._step(cause, self.board))
        for _ in range(_MOST_STEPS if changes else 0):
            board = self.board.altered(changes)
            due = [
                it
                for it in self.faults(board, cause)
                if it.cause is cause or not {(it.cause, it.severity), (it.cause, "error")} & present
            ]
            steps = (self._step(it.cause, board) for it in due if it.cause)
            if step := next(filter(None, steps), None):
                changes |= step
            elif not any(it.cause is cause or it.severity == "error" for it in due):
                return tuple(_news(changes, self.board).items())
            else:
                break
        return ()

    def _step(self, cause: Cause, board: B) -> Changes:
        if cause is Cause.AMBIENT:
            return {"ambient_c": _ROOM_C}
        changes = self.supply(board) if cause is Cause.SUPPLY else self.mend(cause, board)
        is_ours = self.own_driver or changes.keys().isdisjoint(board.driver_keys)
        return _news(changes, board) if is_ours else {}

    def supply(self, board: B, wanted_v: float | None = None) -> Changes:
        """A VDD within the chip's range, and a logic level that suits it."""
        vdd_v = usual_vdd_v(wanted_v or board.vdd_v, self.ratings)
        fits = logic_fits(board.logic_v, vdd_v, self.ratings)
        return _news({"vdd_v": vdd_v, "logic_v": board.logic_v if fits else vdd_v}, board)

    @abstractmethod
    def faults(self, board: B, mending: Cause) -> Iterable[Finding]:
        """The findings that the settings alone would give."""

    @abstractmethod
    def mend(self, cause: Cause, board: B) -> Changes:
        """One step towards a board without this fault. Nothing if there is none to take."""


def _news(changes: Changes, board: Board) -> Changes:
    """The changes that the board does not have already."""
    settings = {key: board.setting(key) for key in changes}
    return {key: changes[key] for key, it in settings.items() if it and it.value != changes[key]}
