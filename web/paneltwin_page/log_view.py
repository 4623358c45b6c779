"""The bus log tab."""

from paneltwin.outcomes.outcome import Outcome
from paneltwin.sources.player import Player
from paneltwin_page.dom import set_text
from paneltwin_page.parts import Parts


class LogView:
    def __init__(self, parts: Parts) -> None:
        self._bench = parts.bench
        self._shown: object = None

    def update(self, outcome: Outcome) -> None:
        run = self._bench.player
        if not isinstance(run, Player) and (run.log, len(run.log.lines)) != self._shown:
            self._shown = run.log, len(run.log.lines)
            set_text("log-lines", run.log.text() or "No latch or command has come.")
