"""Working a board's pins by hand. What was clocked in stays while something else is shown."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING, cast

from paneltwin.project.project import Origin
from paneltwin.session.setup import Piece, Setup
from paneltwin.session.viewpoint import Mode
from paneltwin.session.worktop import Worktop

if TYPE_CHECKING:
    from paneltwin.sources.live import Live


class Hands:
    def __init__(self, top: Worktop) -> None:
        self._top = top
        self.last: Setup | None = None
        """The latest setup whose pins were worked by hand."""
        top.changed.listen(self._changed)

    @property
    def are_on(self) -> bool:
        return self._top.setup.piece.origin is Origin.HAND

    def switch(self, on: bool) -> None:
        """Switch between pins worked by hand and the pattern. The board and its settings stay."""
        top = self._top
        if not on:
            top.put(top.with_pattern())
        elif self.last:
            top.put(top.newest._replace(feed=self.last.feed, piece=self.last.piece))
        else:
            self.start_afresh()

    def start_afresh(self) -> None:
        from paneltwin.sources.recording import PinRecording

        top = self._top
        piece = Piece(Origin.HAND, is_own=top.view.mode is not Mode.LESSON)
        top.put(top.newest._replace(feed=PinRecording(by_hand=True), piece=piece))

    def toggle(self, pin: str) -> None:
        self._work(lambda live: live.toggle(pin))

    def send_bit(self, bit: int) -> None:
        self._work(lambda live: live.send_bit(bit))

    def _work(self, action: Callable[[Live], None]) -> None:
        if self.are_on:
            action(cast("Live", self._top.source))
            self._top.refresh()

    def _changed(self) -> None:
        if self.are_on:
            self.last = self._top.setup
