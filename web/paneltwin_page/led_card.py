"""A click on the display: what drives that LED or segment, and a way to break an LED."""

from collections.abc import Callable
from typing import Any

from paneltwin.boards.led import LedBoard
from paneltwin.outcomes.lcd.shapes import cell_at
from paneltwin.outcomes.words import cell_words, led_words
from paneltwin_page.bench import Bench, Setup
from paneltwin_page.display import Display
from paneltwin_page.dom import by_id, on, select, set_text, stamp


class LedCard:
    def __init__(self, bench: Bench, display: Display, redraw: Callable[[], None]) -> None:
        self._redraw = redraw
        self._bench, self._display, self._card = bench, display, by_id("led-card")
        self._breaking = False
        on(display.canvas, "click", self._clicked)
        on(by_id("led-card-close"), "click", lambda _: self._close())
        on(self._card, "keydown", lambda event: self._close() if event.key == "Escape" else None)
        on(
            self._card,
            "change",
            lambda event: self._break(int(event.target.name), event.target.value),
        )
        bench.watchers.append(self._changed)

    def _close(self) -> None:
        self._card.hidden = True
        for bit in select("#ram .picked"):
            bit.classList.remove("picked")

    def _changed(self, _: Setup) -> None:
        if not self._breaking:
            self._close()

    def _clicked(self, event: Any) -> None:
        self._close()
        board, place = self._bench.board, self._display.place(event)
        if not place or self._display.taken:
            return
        rows = []
        if isinstance(board, LedBoard):
            x, y = map(int, place)
            set_text("led-card-title", f"Pixel {x}, {y}")
            lane, _, at = board.wiring.locate((y * board.width + x) * len(board.colours))
            self._bench.picked = lane, board.wiring.chip_at(0, at)
            self._redraw()
            for n, colour in enumerate(board.colours):
                led = (y * board.width + x) * len(board.colours) + n
                rows.append(stamp("led", where=led_words(board, led)))
                box = rows[-1].lastElementChild
                box.name, box.value, box.ariaLabel = led, board.faults.get(led, ""), f"LED {colour}"
        elif (cell := cell_at(board.glass, *place)) is not None:
            set_text("led-card-title", cell_words(board.glass, cell))
            for bit in select(f'#ram [value="{cell}"]'):
                bit.classList.add("picked")
        else:
            return
        by_id("led-card-rows").replaceChildren(*rows)
        self._card.classList.toggle("above", event.offsetY > self._display.canvas.clientHeight / 2)
        self._card.hidden = False

    def _break(self, led: int, fault: str) -> None:
        board = self._bench.board
        assert isinstance(board, LedBoard)
        faults = {**board.faults, led: fault}
        lists = {
            kind: ",".join(board.wiring.led_name(n) for n, it in faults.items() if it == kind)
            for kind in ("open", "short")
        }
        self._breaking = True
        try:
            self._bench.change(settings={**self._bench.setup.settings, **lists})
        finally:
            self._breaking = False
