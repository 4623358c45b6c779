"""The card for a pixel: what drives each of its LEDs, and a way to break one."""

from collections.abc import Callable

from paneltwin.families.kit import Pixel
from paneltwin.language.message import Message
from paneltwin.outcomes.led.names import led_route
from paneltwin_page.browser.dom import by_id, set_text, stamp, text_of
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.led.view import led_outcome
from paneltwin_page.instruments.view import CardView


class PixelCard(CardView):
    def listen(self, tasks: Tasks) -> None:
        tasks.on(
            "led-card-rows",
            "change",
            lambda event: self._break(int(event.target.name), event.target.value),
        )

    def fill(self, pixel: Pixel, stay_open: Callable[[Callable[[], None]], None]) -> None:
        self._stay_open, board, (x, y) = stay_open, led_outcome(self._bench).board, pixel
        first, rows = (y * board.width + x) * len(board.colours), []
        lane, _, place = board.wiring.locate(first)
        self._bench.view.pick(lane, board.wiring.chip_at(0, place))
        for led, colour in enumerate(board.colours, first):
            rows.append(stamp("led", where=led_route(board, led)))
            box = rows[-1].lastElementChild
            box.name, box.value = led, board.faults.get(led, "")
            box.ariaLabel = text_of(Message("led-of-colour", colour=colour))
        set_text("led-card-title", Message("pixel-title", x=x, y=y))
        by_id("led-card-rows").replaceChildren(*rows)

    def _break(self, led: int, fault: str) -> None:
        bench = self._bench
        faults = led_outcome(bench).board.fault_settings(led, fault)
        self._stay_open(lambda: bench.set_all({**bench.setup.settings, **faults}))
