"""The bus log tab."""

from paneltwin.language.message import Message
from paneltwin_page.browser.dom import set_text, text_of
from paneltwin_page.instruments.view import View


class LogView(View):
    _shown: object = None

    def update(self) -> None:
        log = self._bench.source.log
        if log and (log, len(log.lines)) != self._shown:
            self._shown = log, len(log.lines)
            lines = log.listing() or [Message("log-empty")]
            set_text("log-lines", "\n".join(map(text_of, lines)))
