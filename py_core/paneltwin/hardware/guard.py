"""The damage guard: nothing that harms the twin goes to a real display unless the user insists."""

from paneltwin.boards.board import Board
from paneltwin.language.message import Message, sentences
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome

_HARMFUL = ("max-rating", "overheat")


def _hazards(outcome: Outcome) -> list[Finding]:
    return [finding for finding in outcome.findings() if finding.code in _HARMFUL]


class DamageGuard:
    def __init__(self) -> None:
        self._accepted: tuple[Board | None, set[str]] = None, set()

    def objection(self, outcome: Outcome) -> Message | None:
        """Why this frame should not be sent, or `None`. Call this before sending each frame."""
        hazards, (board, codes) = _hazards(outcome), self._accepted
        if not hazards or (outcome.board == board and {it.code for it in hazards} <= codes):
            return None
        return sentences(Message("could-damage"), *(it.message for it in hazards))

    def overrule(self, outcome: Outcome) -> None:
        """Let these kinds of risk pass, until the board or one of its settings changes."""
        self._accepted = outcome.board, {it.code for it in _hazards(outcome)}
