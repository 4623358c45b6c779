"""Keeps the bench in the browser, as a project, across a reload or a crash."""

import asyncio
from typing import Any

import js
from pyodide.ffi import JsException, create_proxy

from paneltwin import InputError, Picture
from paneltwin.project.project import NewerError, pack_frame, project_json, read_project
from paneltwin_page.bench import DRAWING, Bench
from paneltwin_page.dom import breathe, by_id, launch, notify, on

_DATABASE, _STORE = "paneltwin", "projects"
_BENCH, _OWN = "bench", "drawing"
"""The keys: all that is on the bench, and the last drawing, which is in no file."""
_PAUSE_S, _PATIENCE_S = 0.2, 5
_NOT_KEPT = (
    "This browser's storage is full or blocked, so your work will not outlast a reload. "
    "Use Save to keep it as a project."
)


async def _outcome(target: Any, success: str, *failures: str) -> None:
    ended, events = asyncio.Event(), list[str]()

    def heard(event: Any) -> None:
        events.append(event.type)
        ended.set()

    listener = create_proxy(heard)
    for kind in (success, *failures):
        target.addEventListener(kind, listener)
    try:
        await asyncio.wait_for(ended.wait(), _PATIENCE_S if success == "success" else None)
    finally:
        for kind in (success, *failures):
            target.removeEventListener(kind, listener)
        listener.destroy()
    if events[0] != success:
        raise OSError


class Storage:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._database: Any = None
        self._saved: object = (bench.kept, bench.code)
        self._saving = self._warned = self._frozen = self._has_own = False
        on(by_id("own-work"), "click", lambda _: self._open(_OWN))

    async def restore(self, show: bool = True) -> None:
        if js.document.documentElement.getAttribute("data-mode") == "embed":
            self._frozen = True  # A course page's example must not replace the student's work.
            return
        try:
            request = js.indexedDB.open(_DATABASE, 1)
            on(request, "upgradeneeded", lambda _: request.result.createObjectStore(_STORE))
            await _outcome(request, "success", "error")
            self._database = request.result
            self._has_own = bool(await self._get(_OWN))
            await self._open(_BENCH, show)
        except (JsException, OSError, AttributeError):
            self._database = None  # The user is told when there is something to lose.
        finally:
            self._saved = self._bench.kept, self._bench.code
            self._bench.watchers.append(lambda _: self.keep())
            self._offer()

    async def _get(self, key: str) -> str:
        request = self._database.transaction(_STORE).objectStore(_STORE).get(key)
        await _outcome(request, "success", "error")
        return str(request.result or "")

    async def _put(self, **texts: str) -> None:
        if not self._database:
            raise OSError
        transaction = self._database.transaction(_STORE, "readwrite")
        for key, text in texts.items():
            transaction.objectStore(_STORE).put(text, key)
        await _outcome(transaction, "complete", "abort")

    async def _open(self, key: str, show: bool = True) -> None:
        if not (text := await self._get(key)):
            return
        try:
            project = read_project(text.encode())
            if key == _BENCH:
                self._bench.code = project.code
            if show:
                self._bench.open_project(project._replace(code=self._bench.code))
        except InputError as error:
            self._frozen = isinstance(error, NewerError)
            if not self._frozen:
                await self._put(damaged=text)
            fate = "It is left as it is, and nothing new is kept here." * self._frozen
            raise InputError(
                f"The work kept in this browser cannot be opened. {error} {fate}"
            ) from None

    def _is_own(self) -> bool:
        return self._bench.kept.title == DRAWING

    def _offer(self) -> None:
        by_id("own-work").hidden = self._is_own() or not self._has_own

    def keep(self) -> None:
        self._offer()
        if not self._saving and not self._frozen:
            self._saving = True
            launch(self._keep())

    async def _keep(self) -> None:
        bench = self._bench
        try:
            while not _same(self._saved, state := (bench.kept, bench.code)):
                self._saved, project, is_own = state, bench.project(), self._is_own()
                frames = project.pattern if isinstance(project.pattern, list | tuple) else ()
                for n, frame in enumerate(it for it in frames if isinstance(it, Picture)):
                    pack_frame(frame)
                    if n % 8 == 7:
                        await breathe()
                await self._put(**dict.fromkeys([_BENCH, *[_OWN] * is_own], project_json(project)))
                self._has_own |= is_own
                self._offer()
                await asyncio.sleep(_PAUSE_S)
        except (JsException, OSError):
            if not self._warned:
                self._warned = True
                notify(_NOT_KEPT, calm=True)
        finally:
            self._saving = False


def _same(one: Any, other: Any) -> bool:
    return all(a is b for a, b in zip(one, other, strict=True))
