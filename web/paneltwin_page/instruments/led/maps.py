"""The scan maps tab: a capture's light, as each wiring of the same chips would show it."""

from typing import cast

from paneltwin.boards.led import LedBoard
from paneltwin.language.errors import InputError
from paneltwin.session.setup import without_faults
from paneltwin.sources.capture.suggest import foldings
from paneltwin_page.browser.dom import by_id, paint, set_pressed, stamp
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.led.view import led_outcome
from paneltwin_page.instruments.view import View


class MapsView(View):
    def listen(self, tasks: Tasks) -> None:
        self._settings: dict[str, dict[str, object]] = {}
        tasks.on_choice("maps-list", self._choose)

    def _choose(self, name: str) -> None:
        self._bench.set_all(self._settings[name])
        by_id("maps-list").querySelector('[aria-pressed="true"]').focus()

    def update(self) -> None:
        setup, outcome, thumbs = self._bench.setup, led_outcome(self._bench), []
        wiring = outcome.board.wiring
        for folding in foldings(outcome.board):
            name, settings = str(folding["map"]), without_faults(setup.settings) | folding
            try:
                board = cast(LedBoard, setup.file.board(settings))
            except InputError:
                continue
            if board.wiring.length == wiring.length:
                self._settings[name] = settings
                thumb = stamp("thumb", name=f"{name}, {board.width}×{board.height}")
                thumb.value = name
                set_pressed(thumb, name == wiring.layout.map)
                paint(
                    thumb.firstElementChild, board.width, board.height, outcome.rewired(board).rgba
                )
                thumbs.append(thumb)
        by_id("maps-list").replaceChildren(*thumbs)
