"""A click on the display: what drives that LED or segment."""

from collections.abc import Callable

from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, select
from paneltwin_page.browser.javascript import DomEvent
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.display.display import Display
from paneltwin_page.instruments.families import FAMILIES
from paneltwin_page.instruments.view import CardView


class ClickCard:
    def __init__(self, bench: Bench, tasks: Tasks, display: Display) -> None:
        self._bench, self._tasks, self._display, self._card = (
            bench,
            tasks,
            display,
            by_id("led-card"),
        )
        self._views: dict[str, CardView] = {}
        self._stays_open = False
        tasks.on("led-card-close", "click", lambda _: self._close())
        tasks.on(
            self._card, "keydown", lambda event: self._close() if event.key == "Escape" else None
        )
        bench.view.changed.listen(lambda: self._close() if bench.view.depth else None)
        bench.changed.listen(lambda: None if self._stays_open else self._close())

    def clicked(self, event: DomEvent) -> None:
        self._close()
        kind = self._bench.board.kind
        is_taken = self._bench.easel.is_drawing or self._bench.view.depth
        if is_taken or not (pixel := self._display.pixel_under(event)):
            return
        if kind not in self._views:
            self._views[kind] = FAMILIES[kind].card()(self._bench, self._tasks)
        self._views[kind].fill(pixel, self._stay_open)
        self._card.classList.toggle("above", event.offsetY > self._display.canvas.clientHeight / 2)
        self._card.hidden = False

    def _stay_open(self, command: Callable[[], None]) -> None:
        self._stays_open = True
        try:
            command()
        finally:
            self._stays_open = False

    def _close(self) -> None:
        self._card.hidden = True
        for bit in select("#ram .picked"):
            bit.classList.remove("picked")
