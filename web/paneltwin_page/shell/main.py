"""Makes the bench and its views, and takes over from the loading screen."""

from collections.abc import Sequence

import js

from paneltwin.language.errors import InputError, message_of
from paneltwin.patterns.picture import Picture
from paneltwin.session.bench import Bench
from paneltwin.session.host import Host, Sizer
from paneltwin.session.viewpoint import Depth, Look, Mode
from paneltwin.sources.user_file import UserFile
from paneltwin_page.browser.dom import by_id, select, set_pressed
from paneltwin_page.browser.javascript import JsObject
from paneltwin_page.browser.store import BrowserStore
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.controls.keys import take_key
from paneltwin_page.controls.patterns import PatternControls
from paneltwin_page.controls.settings import Settings
from paneltwin_page.controls.transport import Transport
from paneltwin_page.display.display import Display
from paneltwin_page.instruments.tabs import Tabs
from paneltwin_page.opening.handing_over import take_files
from paneltwin_page.shell.address import (
    address_pairs,
    follow_address,
    keep_only,
    link_full_page,
    names_a_bench,
)
from paneltwin_page.shell.views import LateViews


class Shell:
    def __init__(self) -> None:
        self._tasks = tasks = Tasks(lambda message: self._bench.view.tell(message))
        # An example inside a course page must not touch the student's own work.
        is_embedded = address_pairs().get("mode") == Look.EMBED.value
        store = None if is_embedded else BrowserStore()
        host = Host(tasks, self._decode_pictures, self._fetch_font, store)
        is_calm = js.matchMedia("(prefers-reduced-motion: reduce)").matches
        self._bench: Bench = Bench(host=host, playing=not is_calm)
        bench, self._mode = self._bench, Mode.PATTERNS
        display = Display(bench, tasks)
        self._views = views = LateViews(bench, tasks, display)
        for make in (Transport, Tabs, PatternControls, Settings):
            make(bench, tasks)
        take_files(tasks, self._open_files)
        tasks.on("connect", "click", lambda _: views.connection.open())
        tasks.on("save", "click", lambda _: views.saving.open())
        tasks.on("share", "click", lambda _: views.sharing.open())
        tasks.on("recent", "click", lambda _: views.recent.open())
        tasks.on("lessons", "click", lambda _: views.lessons.open())
        tasks.on("write-code", "click", lambda _: views.code.open())
        tasks.on("draw", "click", lambda _: bench.easel.switch(not bench.easel.is_drawing))
        tasks.on("projector", "click", lambda _: self._toggle_projector())
        tasks.on("show-circuit", "click", lambda _: self._toggle_circuit())
        tasks.on("full-page", "click", lambda _: link_full_page(bench))
        tasks.on(display.canvas, "click", lambda event: views.card.clicked(event))
        tasks.on(js.window, "keydown", lambda event: take_key(bench, event))
        tasks.on(js.window, "hashchange", lambda _: follow_address(bench, views))
        tasks.on(js.window, "focus", lambda _: bench.keeper.merge())
        # A phone may close a hidden tab without another word.
        for leaving in ("beforeunload", "visibilitychange"):
            tasks.on(js.window, leaving, lambda _: bench.shelf.flush())
        for button in select("[data-close]"):
            tasks.on(button, "click", lambda event: event.target.closest("dialog").close())
        bench.view.changed.listen(self._arrange)
        bench.easel.changed.listen(lambda: views.drawing)  # Makes the view on first use.
        bench.capture_met.listen(lambda: views.captures)

    async def open(self) -> None:
        try:
            try:
                await self._bench.keeper.restore(show=not names_a_bench())
            except InputError as error:
                self._bench.view.tell(message_of(error))
            await follow_address(self._bench, self._views)
        finally:
            by_id("loading").hidden = True
            for section in select("[inert]"):
                section.inert = False
            js.keepOffline()

    def start(self) -> None:
        self._tasks.launch(self.open())

    def _open_files(self, blobs: Sequence[JsObject]) -> None:
        from paneltwin_page.browser.user_file import BrowserFile

        self._bench.open_files([BrowserFile(blob) for blob in blobs])

    async def _decode_pictures(
        self, file: UserFile, format_name: str, sizer: Sizer
    ) -> list[Picture]:
        from paneltwin_page.browser.pictures import decode_pictures

        return await decode_pictures(file, format_name, sizer, self._tasks)

    async def _fetch_font(self, name: str) -> bytes:
        from paneltwin_page.browser.fonts import fetch_font

        return await fetch_font(name)

    def _toggle_projector(self) -> None:
        view = self._bench.view
        view.set_look(Look.USUAL if view.look is Look.PROJECTOR else Look.PROJECTOR)
        keep_only(view)

    def _toggle_circuit(self) -> None:
        view = self._bench.view
        view.show_circuit(None if view.depth else Depth.BOARD)
        keep_only(view)

    def _arrange(self) -> None:
        view = self._bench.view
        js.document.documentElement.dataset.mode = view.look.value
        set_pressed(by_id("projector"), view.look is Look.PROJECTOR)
        set_pressed(by_id("show-circuit"), view.depth is not None)
        if view.depth:
            self._tasks.launch(self._views.need_circuit())
        if view.mode is self._mode:
            return
        self._mode = view.mode
        js.document.documentElement.dataset.side = view.mode.name.lower()
        by_id("lesson").hidden = view.mode is not Mode.LESSON
        by_id("code").hidden = view.mode is not Mode.CODE
        if view.mode is Mode.LESSON:
            self._views.lessons.update()
        elif view.mode is Mode.CODE:
            self._tasks.launch(self._views.code.show())
