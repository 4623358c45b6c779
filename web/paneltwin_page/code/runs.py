"""Carries out one run of the user's code: Python in a worker, or a sketch on the emulator."""

import asyncio
from collections.abc import Callable

import js
from pyodide.ffi import create_proxy

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.session.worker import take_post
from paneltwin.sources.live import Live
from paneltwin_page.browser.dom import by_id
from paneltwin_page.browser.javascript import options
from paneltwin_page.browser.tasks import breathe
from paneltwin_page.code.emulator import Emulator

Printed = Callable[[str], None]
"""Called after each batch of pin activity, with any text that the code has printed."""

_SLICE_MS = 20
_MOST_WAITING = 2000


class PythonWorker:
    """A web worker for one run. It starts loading Python as soon as it is made."""

    def __init__(self) -> None:
        data = by_id("code").dataset
        self._posts: asyncio.Queue[str] = asyncio.Queue()
        self._listener = create_proxy(
            lambda event: self._posts.put_nowait(str(getattr(event, "data", "")))
        )
        self._worker = js.Worker.new(data.worker, options(type="module"))
        self._worker.onmessage = self._worker.onerror = self._listener
        runtime, core = (
            js.URL.new(it, js.document.baseURI).href for it in (data.runtime, data.core)
        )
        self._worker.postMessage(options(runtime=runtime, core=core))

    async def run(self, project: str, live: Live, printed: Printed) -> None:
        self._worker.postMessage(options(project=project))
        try:
            while not take_post(await self._posts.get(), live, printed):
                if self._posts.qsize() > _MOST_WAITING:
                    raise InputError(Message("code-too-fast"))
                await breathe()
        finally:
            self._worker.terminate()
            self._worker.onmessage = self._worker.onerror = None
            self._listener.destroy()


async def run_sketch(emulator: Emulator, printed: Printed) -> None:
    """Run a sketch in real time, or as near to that as the computer manages."""
    engine = emulator.live.engine
    try:
        while True:
            start_ms, start_ns, sent = js.performance.now(), engine.now_ns, b""
            while js.performance.now() - start_ms < _SLICE_MS > (engine.now_ns - start_ns) / 1e6:
                sent += emulator.run(5)
            printed(sent.decode("utf-8", "replace").replace("\r", ""))
            ahead_ms = (engine.now_ns - start_ns) / 1e6 - (js.performance.now() - start_ms)
            await (asyncio.sleep(ahead_ms / 1000) if ahead_ms > 1 else breathe())
    finally:
        emulator.close()
