"""A WebSerial port."""

import asyncio
from contextlib import suppress

import js
from pyodide.ffi import JsException, to_js

from paneltwin.hardware.port import LinkError
from paneltwin.language.message import Message
from paneltwin_page.browser.javascript import JsObject, options
from paneltwin_page.browser.tasks import Tasks

_GONE = Message("unplugged")


def has_serial() -> bool:
    return bool(getattr(js.navigator, "serial", None))


class SerialPort:
    def __init__(self, tasks: Tasks) -> None:
        self._tasks = tasks
        self._port: JsObject = None
        self._reader: JsObject = None
        self._received, self._arrived = b"", asyncio.Event()
        self._open = False

    async def open(self, baud: int) -> None:
        try:
            port = await js.navigator.serial.requestPort()
        except JsException as error:
            if error.name == "NotFoundError":
                raise LinkError(Message("no-port-chosen")) from None
            raise LinkError(Message("serial-forbidden")) from None
        try:
            await port.open(options(baudRate=baud))
        except JsException:
            raise LinkError(Message("port-would-not-open")) from None
        self._port, self._writer, self._open = port, port.writable.getWriter(), True
        self._listening = self._tasks.spawn(self._listen())

    async def _listen(self) -> None:
        """Collect incoming bytes. After a line error there is a new stream, unless unplugged."""
        while self._open and self._port.readable:
            self._reader = self._port.readable.getReader()
            with suppress(JsException):
                while not (part := await self._reader.read()).done:
                    self._received = self._received[-4096:] + part.value.to_bytes()
                    self._arrived.set()
                self._open = False
            self._reader.releaseLock()
        self._open = False
        self._arrived.set()

    def now_ms(self) -> float:
        return float(js.performance.now())

    async def write(self, data: bytes) -> None:
        try:
            await self._writer.write(to_js(data))
        except JsException:
            raise LinkError(_GONE) from None

    async def read(self, wait_ms: float) -> bytes:
        if self._open and not self._received:
            self._arrived.clear()
            timer = asyncio.get_running_loop().call_later(wait_ms / 1000, self._arrived.set)
            await self._arrived.wait()
            timer.cancel()
        if not self._open:
            raise LinkError(_GONE)
        data, self._received = self._received, b""
        return data

    async def close(self) -> None:
        """A port closes only once both of its streams are unlocked."""
        if not self._port:
            return
        self._open = False
        with suppress(JsException):
            if self._reader:
                await self._reader.cancel()
        await self._listening
        with suppress(JsException):
            await self._writer.abort()
        self._writer.releaseLock()
        with suppress(JsException):
            await self._port.close()
