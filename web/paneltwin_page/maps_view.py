"""The scan maps tab: a capture's light, as each wiring of the same chips would show it."""

from dataclasses import replace

from paneltwin import InputError
from paneltwin.boards.led import LedBoard
from paneltwin.engine.led.electrics import Currents
from paneltwin.outcomes.outcome import LedOutcome, Outcome
from paneltwin.sources.capture.suggest import foldings
from paneltwin_page.bench import placeless
from paneltwin_page.dom import by_id, on, paint, stamp
from paneltwin_page.parts import Parts


class MapsView:
    def __init__(self, parts: Parts) -> None:
        self._bench = parts.bench
        self._settings: dict[str, dict[str, object]] = {}
        on(by_id("maps-list"), "click", lambda event: self._choose(event.target.closest("button")))

    def _choose(self, button: object) -> None:
        if name := getattr(button, "value", None):
            self._bench.change(settings=self._settings[name])
            by_id("maps-list").querySelector('[aria-pressed="true"]').focus()

    def update(self, outcome: Outcome) -> None:
        assert isinstance(outcome, LedOutcome)
        setup, wiring, thumbs = self._bench.setup, outcome.board.wiring, []
        for folding in foldings(outcome.board):
            name, settings = str(folding["map"]), placeless(setup.settings) | folding
            try:
                board = setup.file.board(settings)
            except InputError:
                continue
            if isinstance(board, LedBoard) and board.wiring.length == wiring.length:
                self._settings[name] = settings
                thumb = stamp("thumb", name=f"{name}, {board.width}×{board.height}")
                thumb.value, thumb.ariaPressed = name, str(name == wiring.layout.map).lower()
                wired = replace(outcome, currents=Currents(board, outcome.currents.gains))
                paint(thumb.firstElementChild, board.width, board.height, wired.rgba)
                thumbs.append(thumb)
        by_id("maps-list").replaceChildren(*thumbs)
