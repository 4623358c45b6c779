"""The instruments' tabs. Only the open one is kept up to date."""

from collections.abc import Callable
from typing import Any, Protocol

from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome
from paneltwin_page.bench import Bench, Recording
from paneltwin_page.dom import by_id, on, select


class View(Protocol):
    def update(self, outcome: Outcome) -> None: ...


class Tabs:
    def __init__(
        self, bench: Bench, views: Callable[[str], View], look_closer: Callable[[], None]
    ) -> None:
        self._look_closer = look_closer
        self._bench, self._views = bench, views
        self._open = "chips"
        self._outcome: Outcome | None = None
        for tab in select('[role="tab"]'):
            on(tab, "click", lambda event: self.open(event.currentTarget.id.removeprefix("tab-")))
            on(tab, "keydown", self._key)

    def _key(self, event: Any) -> None:
        names = [tab.id.removeprefix("tab-") for tab in select('[role="tab"]:not([hidden])')]
        if step := {"ArrowRight": 1, "ArrowLeft": -1}.get(event.key):
            self.open(names[(names.index(self._open) + step) % len(names)])
            by_id(f"tab-{self._open}").focus()

    def open(self, name: str) -> None:
        self._open = name
        if name in ("inside", "waves"):
            self._look_closer()
        for tab in select('[role="tab"]'):
            chosen = tab.id == f"tab-{name}"
            tab.ariaSelected, tab.tabIndex = str(chosen).lower(), 0 if chosen else -1
            by_id(tab.id.removeprefix("tab-")).hidden = not chosen
        if self._outcome:
            self.update(self._outcome)

    def update(self, outcome: Outcome) -> None:
        self._outcome = outcome
        recorded = isinstance(self._bench.setup.pattern, Recording)
        scanned = isinstance(outcome, LedOutcome) and outcome.board.scan > 1
        by_id("tab-drive").hidden = by_id("tab-mapper").hidden = not isinstance(outcome, LcdOutcome)
        by_id("tab-log").hidden = not recorded
        by_id("tab-maps").hidden = not (recorded and scanned)
        if by_id(f"tab-{self._open}").hidden:
            self.open("chips")
        elif self._open != "findings":  # That one is always kept up to date, for its count.
            self._views(self._open).update(outcome)
