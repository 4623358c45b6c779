"""The user's Python files, and the editor that shows one of them."""

import json

import js
from pyodide.ffi import create_proxy

from paneltwin.boards.loader import known_parts
from paneltwin.language.message import Message, Value
from paneltwin.session.bench import Bench
from paneltwin.sources.jobs import Work
from paneltwin_page.browser.dom import by_id, set_choices
from paneltwin_page.browser.javascript import DomEvent, JsObject
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.browser.transfers import fetch_bytes, fetched
from paneltwin_page.browser.user_file import BrowserFile


class CodeEditor:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._workshop = bench, bench.workshop
        self._editor: JsObject = None
        self._shown: object = None
        tasks.on("code-file", "change", lambda event: bench.workshop.show_file(event.target.value))
        tasks.on("code-starter", "change", self._start_from)
        tasks.on("code-remove", "click", lambda _: self._remove())
        tasks.on("code-add", "click", lambda _: by_id("code-picker").click())
        tasks.on("code-picker", "change", self._add_picked)
        bench.workshop.changed.listen(self._update)

    async def load(self) -> None:
        if not self._editor:
            data = by_id("code").dataset
            module = await fetched(js.importModule(data.editor))
            self._workshop.starters = json.loads(await fetch_bytes(data.starters))
            self._editor = self._editor or module.editor(
                by_id("code-editor"), create_proxy(self._typed)
            )
            choices: dict[str, Value] = {"": Message("starter")}
            set_choices(
                by_id("code-starter"), choices | {it: it for it in sorted(known_parts())}, ""
            )
        self._update()

    def point_at(self, name: str, line: int) -> None:
        if name in self._workshop.code.files:
            self._workshop.show_file(name)
            self._editor.pointAt(max(1, line))

    def _typed(self, text: str) -> None:
        self._shown = self._workshop.file_name, text
        self._workshop.type(text)

    def _start_from(self, event: DomEvent) -> None:
        part, event.target.value = event.target.value, ""
        self._workshop.start_from(part)

    def _remove(self) -> None:
        name = self._workshop.file_name
        self._workshop.remove_file()
        self._bench.view.tell(Message("file-removed", file=name), calm=True)

    def _add_picked(self, event: DomEvent) -> Work[None]:
        files = [BrowserFile(file) for file in event.target.files]
        event.target.value = ""
        return self._bench.opener.add_libraries(files)

    def _update(self) -> None:
        files, name = self._workshop.code.files, self._workshop.file_name
        if not (self._editor and files):
            return
        first, *others = files
        choices: dict[str, Value] = {first: Message("file-that-runs", file=first)}
        set_choices(by_id("code-file"), choices | {it: it for it in others}, name)
        by_id("code-remove").hidden = not others
        if (name, files[name]) != self._shown:  # Showing the same text again would clear undo.
            self._shown = name, files[name]
            self._editor.show(files[name])
