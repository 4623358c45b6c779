"""The bus log tab."""

from paneltwin.replay.run import Replay
from paneltwin.report import Outcome
from paneltwin_page.dom import set_text
from paneltwin_page.parts import Parts


class LogView:
    def __init__(self, parts: Parts) -> None:
        self._bench = parts.bench
        self._shown: object = None

    def update(self, outcome: Outcome) -> None:
        run = self._bench.player
        if isinstance(run, Replay) and run.log is not self._shown:
            self._shown = run.log
            set_text("log-lines", run.log.text() or "The capture holds no latch or command.")
