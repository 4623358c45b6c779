"""The power tab for an LCD."""

from paneltwin.language.message import Message, listed
from paneltwin_page.browser.dom import set_text
from paneltwin_page.instruments.lcd.view import lcd_outcome
from paneltwin_page.instruments.view import View


class LcdPowerView(View):
    def update(self) -> None:
        outcome = lcd_outcome(self._bench)
        board = outcome.board
        by_clock = listed(
            Message("current-by-clock", clock=clock or "none", ua=ua)
            for clock, ua in board.column.idd_ua.items()
        )
        set_text(
            "power-summary",
            Message(
                "lcd-draws",
                ua=outcome.chip.supply_ua(board.vdd_v),
                supply=board.column.nominal_v,
                by_clock=by_clock,
            ),
        )
