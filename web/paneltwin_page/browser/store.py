"""The browser's storage: IndexedDB for what all tabs share, and sessionStorage for this tab."""

import asyncio
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress

import js
from pyodide.ffi import JsException, create_once_callable, create_proxy

from paneltwin.session.host import Store
from paneltwin_page.browser.javascript import JsObject

_DATABASE, _STORE = "paneltwin", "projects"
_VERSION = 1
"""The IndexedDB version. An upgrade would block until every tab of an earlier release closed."""
_PATIENCE_S = 5


async def _ended(target: JsObject, success: str, failure: str, patience_s: float | None) -> None:
    heard: asyncio.Queue[str] = asyncio.Queue()
    listener = create_proxy(lambda event: heard.put_nowait(event.type))
    for kind in (success, failure):
        target.addEventListener(kind, listener)
    try:
        if await asyncio.wait_for(heard.get(), patience_s) != success:
            raise OSError
    finally:
        for kind in (success, failure):
            target.removeEventListener(kind, listener)
        listener.destroy()


def _commit(store: JsObject, texts: Mapping[str, str | None]) -> None:
    for key, text in texts.items():
        store.delete(key) if text is None else store.put(text, key)
    store.transaction.commit()  # Otherwise the browser waits for the page, which may be gone.


class BrowserStore(Store):
    def __init__(self) -> None:
        self._database: JsObject = None
        self._opening: asyncio.Future[None] | None = None

    @property
    def tab_note(self) -> str:
        with suppress(JsException, AttributeError):
            return str(js.sessionStorage.getItem(_DATABASE) or "")
        return ""

    @tab_note.setter
    def tab_note(self, text: str) -> None:
        with suppress(JsException, AttributeError):
            js.sessionStorage.setItem(_DATABASE, text)

    def now_ms(self) -> float:
        return float(js.Date.now())

    async def read(self, prefix: str) -> dict[str, str]:
        async with self._transaction("readonly") as store:
            span = js.IDBKeyRange.bound(prefix, prefix + "\uffff")
            keys, texts = store.getAllKeys(span), store.getAll(span)
        return {str(key): str(text) for key, text in zip(keys.result, texts.result, strict=True)}

    async def write(self, texts: Mapping[str, str | None]) -> None:
        async with self._transaction("readwrite") as store:
            _commit(store, texts)

    def write_without_waiting(self, texts: Mapping[str, str | None]) -> None:
        if self._database:
            with suppress(JsException):
                _commit(self._database.transaction(_STORE, "readwrite").objectStore(_STORE), texts)

    @asynccontextmanager
    async def _transaction(self, mode: str) -> AsyncIterator[JsObject]:
        self._opening = self._opening or asyncio.ensure_future(self._open())
        await asyncio.shield(self._opening)
        if not self._database:
            raise OSError
        try:
            transaction = self._database.transaction(_STORE, mode)
            yield transaction.objectStore(_STORE)
        except JsException:
            raise OSError from None
        await _ended(transaction, "complete", "abort", None)

    async def _open(self) -> None:
        """Open the database. Where storage is blocked, that fails in several ways or hangs."""
        with suppress(JsException, OSError, AttributeError):
            request = js.indexedDB.open(_DATABASE, _VERSION)
            request.onupgradeneeded = create_once_callable(
                lambda _: request.result.createObjectStore(_STORE)
            )
            await _ended(request, "success", "error", _PATIENCE_S)
            self._database = request.result
