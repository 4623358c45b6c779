"""One run of the user's code: Python in a worker, or a compiled sketch on the emulator."""

import asyncio
import json
from collections.abc import Callable
from typing import Any

import js
from pyodide.ffi import create_proxy

from paneltwin import InputError
from paneltwin.scripting.running import ScriptError
from paneltwin.sources.live import Live
from paneltwin_page.dom import breathe, by_id, options
from paneltwin_page.emulator import Emulator

Shown = Callable[[str], None]
"""Told that the pins have gone on, and of any output."""

_SLICE_MS = 20
_MOST_WAITING = 2000


class PythonWorker:
    """It starts loading when it is made, and serves one run."""

    def __init__(self) -> None:
        data = by_id("code").dataset
        self._messages: asyncio.Queue[object] = asyncio.Queue()
        self._listener = create_proxy(
            lambda event: self._messages.put_nowait(getattr(event, "data", None))
        )
        self._worker = js.Worker.new(data.worker, options(type="module"))
        self._worker.onmessage = self._worker.onerror = self._listener
        runtime, core = (
            js.URL.new(it, js.document.baseURI).href for it in (data.runtime, data.core)
        )
        self._worker.postMessage(options(runtime=runtime, core=core))

    async def run(self, project: str, live: Live, shown: Shown) -> None:
        self._worker.postMessage(options(project=project))
        try:
            while not self._take(await self._messages.get(), live, shown):
                if self._messages.qsize() > _MOST_WAITING:
                    raise InputError(
                        "The code runs faster than this computer can follow. Add a sleep."
                    )
                await breathe()
        finally:
            self._worker.terminate()
            self._worker.onmessage = self._worker.onerror = None
            self._listener.destroy()

    def _take(self, text: Any, live: Live, shown: Shown) -> bool:
        """True once the code has ended. What a worker says is only ever data."""
        try:
            message, mask = json.loads(text), (1 << len(live.board.pins.names)) - 1
            live.feed([(int(ns), levels & mask) for ns, levels in message.get("edges", ())])
            shown(str(message.get("output", "")))
            line, error = int(message.get("line", 0)), str(message.get("error", ""))
        except (TypeError, ValueError, AttributeError, OverflowError):
            raise InputError("Python did not start. Check the connection, and run again.") from None
        if line:
            raise ScriptError(str(message.get("file")), line, error.partition(": ")[2])
        if error:
            raise InputError(error)
        return "ended" in message


async def run_sketch(emulator: Emulator, shown: Shown) -> None:
    """In real time, or as near to it as the computer gets."""
    engine = emulator.live.engine
    try:
        while True:
            start_ms, start_ns, sent = js.performance.now(), engine.now_ns, b""
            while js.performance.now() - start_ms < _SLICE_MS > (engine.now_ns - start_ns) / 1e6:
                sent += emulator.run(5)
            shown(sent.decode("utf-8", "replace").replace("\r", ""))
            ahead_ms = (engine.now_ns - start_ns) / 1e6 - (js.performance.now() - start_ms)
            await (asyncio.sleep(ahead_ms / 1000) if ahead_ms > 1 else breathe())
    finally:
        emulator.close()
