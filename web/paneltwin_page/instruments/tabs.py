"""The instruments' tabs. Only the open one is kept up to date."""

from functools import partial

import js

from paneltwin.project.project import Origin
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, select
from paneltwin_page.browser.javascript import DomEvent
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.families import FAMILIES, common_view
from paneltwin_page.instruments.findings import FindingsView
from paneltwin_page.instruments.view import View


class Tabs:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._tasks = bench, tasks
        self._findings = FindingsView(bench, tasks)
        self._views: dict[type[View], View] = {}
        self._drawn: object = None
        self._buttons = {tab.id.removeprefix("tab-"): tab for tab in select('[role="tab"]')}
        for name, button in self._buttons.items():
            tasks.on(button, "click", partial(self._clicked, name))
            tasks.on(button, "keydown", self._key)
        for signal in (bench.playback.settled, bench.view.tab_opened, bench.view.changed):
            signal.listen(self._update)
        self._update()

    def _offered(self) -> list[str]:
        """The tabs to offer for the present source, in the order of the markup."""
        bench, source = self._bench, self._bench.source
        names = {"inside", "waves", "findings", *FAMILIES[source.board.kind].tabs(source)}
        names |= {"log"} if source.log else set()
        if bench.setup.piece.origin is Origin.FILE and bench.opener.readings.are_shown:
            names.add("readings")
        return [name for name in self._buttons if name in names]

    def _clicked(self, name: str, _: DomEvent) -> None:
        self._bench.view.click_tab(name)

    def _key(self, event: DomEvent) -> None:
        names, view = self._offered(), self._bench.view
        if step := {"ArrowRight": 1, "ArrowLeft": -1}.get(event.key):
            view.open_tab(names[(names.index(view.tab) + step) % len(names)])
            self._buttons[view.tab].focus()

    def _update(self) -> None:
        bench, offered = self._bench, self._offered()
        if bench.view.tab not in offered:
            bench.view.tab = "chips"
        tab, kind = bench.view.tab, bench.board.kind
        shown = None if bench.view.tabs_are_folded else tab
        if (tab, shown, kind, offered) != self._drawn:
            self._drawn = tab, shown, kind, offered
            js.document.documentElement.dataset.tab = shown or ""
            for name, button in self._buttons.items():
                button.hidden, by_id(name).hidden = name not in offered, name != shown
                button.ariaSelected = "true" if name == shown else "false"
                button.tabIndex = 0 if name == tab else -1
            opened = self._buttons[tab]  # On a phone the row of tabs scrolls sideways.
            row, edge = opened.parentElement, opened.getBoundingClientRect()
            row.scrollLeft += max(0, edge.right - row.getBoundingClientRect().right)
            for part in select("[data-family]"):
                part.hidden = part.dataset.family != kind
        self._findings.update()  # The count of findings shows whichever tab is open.
        if shown not in (None, "findings"):
            family = FAMILIES[kind]
            make = family.load(tab) if tab in family.tabs(bench.source) else common_view(tab)
            if make not in self._views:
                self._views[make] = make(bench, self._tasks)
            self._views[make].update()
