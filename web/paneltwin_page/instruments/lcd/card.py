"""The card for a segment: its pins, and its bit of RAM."""

from collections.abc import Callable

from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.families.kit import Pixel
from paneltwin.outcomes.lcd.names import cell_route
from paneltwin_page.browser.dom import by_id, select, set_text, text_of
from paneltwin_page.instruments.lcd.view import lcd_outcome
from paneltwin_page.instruments.view import CardView


class SegmentCard(CardView):
    def fill(self, pixel: Pixel, stay_open: Callable[[Callable[[], None]], None]) -> None:
        cell = pixel[0] * COMMONS + pixel[1]
        route = text_of(cell_route(lcd_outcome(self._bench).board.glass, cell))
        set_text("led-card-title", route[0].upper() + route[1:])
        by_id("led-card-rows").replaceChildren()
        for bit in select(f'#ram [value="{cell}"]'):
            bit.classList.add("picked")
