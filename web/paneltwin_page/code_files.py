"""The user's Python files, and the editor that shows one of them."""

import ast
import json
import re
from contextlib import suppress
from typing import Any

import js
from pyodide.ffi import create_proxy

from paneltwin import InputError
from paneltwin.boards.loader import preset
from paneltwin.chips.led import LED_CHIPS
from paneltwin.language.text_files import decode
from paneltwin.project.project import MAX_CODE_BYTES, Code
from paneltwin_page.dom import by_id, fetch_bytes, fetched, on, set_choices
from paneltwin_page.parts import Parts


def _acts(source: str) -> bool:
    """A script does something; a library only defines."""
    with suppress(SyntaxError, ValueError, RecursionError):
        for node in ast.parse(source).body:
            is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
            if is_call or isinstance(node, ast.While | ast.For | ast.If | ast.With | ast.Try):
                return True
        return False
    return True


class CodeFiles:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._bench = parts, parts.bench
        self._editor: Any = None
        self._name = ""
        self._shown: Code | None = None
        on(by_id("code-file"), "change", lambda event: self._show(event.target.value))
        on(by_id("code-starter"), "change", lambda event: self._start_from(event.target.value))
        on(by_id("code-remove"), "click", lambda _: self._remove())
        on(by_id("code-add"), "click", lambda _: by_id("code-picker").click())
        on(by_id("code-picker"), "change", lambda event: self._add_picked(list(event.target.files)))
        parts.bench.watchers.append(lambda _: self._follow())

    async def load(self) -> None:
        if not self._editor:
            data = by_id("code").dataset
            module = await fetched(js.importModule(data.editor))
            self._starters = json.loads(await fetch_bytes(data.starters))
            self._editor = self._editor or module.editor(
                by_id("code-editor"), create_proxy(self._typed)
            )
            choices = {"": "Starter…"} | {part: part for part in sorted(self._starters)}
            set_choices(by_id("code-starter"), choices, "")
        if not self._bench.code.files:
            self._start_from(self._bench.board.part)
        self._follow()

    def _follow(self) -> None:
        code = self._bench.code
        if self._editor and code.files and (not self._shown or code.files is not self._shown.files):
            self._show(next(iter(code.files)))

    def put(self, code: Code) -> None:
        self._bench.code = self._shown = code
        self._parts.storage.keep()

    def _typed(self, text: str) -> None:
        self.put(self._bench.code._replace(files={**self._bench.code.files, self._name: text}))

    def _show(self, name: str) -> None:
        self._name, self._shown = name, self._bench.code
        first, *others = files = self._bench.code.files
        set_choices(
            by_id("code-file"), {first: f"{first} (runs)"} | {it: it for it in others}, name
        )
        by_id("code-remove").hidden = not others
        self._editor.show(files[name])

    def point_at(self, name: str, line: int) -> None:
        if name in self._bench.code.files:
            if name != self._name:
                self._show(name)
            self._editor.pointAt(max(1, line))

    def _start_from(self, part: str) -> None:
        """Whatever the user has written stays, as another file."""
        by_id("code-starter").value = ""
        old = self._bench.code
        own = {
            name: text for name, text in old.files.items() if text not in self._starters.values()
        }
        self.put(
            Code({"main.py": self._starters[part]}, {}, old.write_ns).beside(
                old._replace(files=own)
            )
        )
        self._show("main.py")
        name, settings = ("strip", {"chip": part}) if part in LED_CHIPS else ("lcd-6digit", {})
        self._bench.change(file=preset(name), settings=settings, pattern="", title="")

    def add(self, data: bytes, file_name: str, may_run: bool) -> None:
        if len(data) > MAX_CODE_BYTES:
            raise InputError("That file is over 1 MB, which is too much for a driver.")
        name, text = re.sub(r"\W", "_", file_name.removesuffix(".py"))[:60] + ".py", decode(data)
        code, alone = self._bench.code, not self._bench.code.files
        own = {key: it for key, it in code.files.items() if key != name}
        runs = alone or (may_run and _acts(text)) or next(iter(code.files)) == name
        self.put(code._replace(files={name: text, **own} if runs else {**own, name: text}))
        self._shown = None

    async def _add_picked(self, files: list[Any]) -> None:
        by_id("code-picker").value = ""
        for file in files:
            self.add(
                (await file.slice(0, MAX_CODE_BYTES + 1).arrayBuffer()).to_bytes(), file.name, False
            )
        self._follow()

    def _remove(self) -> None:
        if js.confirm(f"Remove {self._name}? This cannot be undone."):
            files = {
                name: text for name, text in self._bench.code.files.items() if name != self._name
            }
            self.put(self._bench.code._replace(files=files))
            self._show(next(iter(files)))
