"""A file from a picker, a drop or a paste. Of a long one, only a window is ever in memory."""

import io
from collections.abc import Awaitable, Callable
from typing import BinaryIO, TypeVar

from pyodide.ffi import JsException

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.sources.user_file import UserFile
from paneltwin_page.browser.javascript import JsObject

T = TypeVar("T")

_BLOCK = 1 << 20


class _MissingError(Exception):
    """A reader jumped to a part that has not been fetched."""


async def _read_slice(blob: JsObject, start: int, stop: int) -> bytes:
    try:
        return bytes((await blob.slice(start, stop).arrayBuffer()).to_bytes())
    except JsException:
        raise InputError(Message("file-gone")) from None


class _Window(io.BytesIO):
    """Browsers hand out bytes only asynchronously, so `fetch` must be awaited between reads.

    The window holds both ends of the file, where the header and a ZIP's index are, and the blocks
    at and after the read position.
    """

    def __init__(self, blob: JsObject, is_whole: bool) -> None:
        self._blob, self._size, self._is_whole = blob, int(blob.size), is_whole
        self._blocks: dict[int, bytes] = {}
        self._at = 0

    async def fetch(self) -> None:
        last, here = self._size // _BLOCK, self._at // _BLOCK
        wanted = range(last + 1) if self._is_whole else {0, 1, here, here + 1, last - 1, last}
        for n in self._blocks.keys() - wanted:
            del self._blocks[n]
        for n in wanted:
            if n >= 0 and n not in self._blocks:
                self._blocks[n] = await _read_slice(self._blob, n * _BLOCK, (n + 1) * _BLOCK)

    def seek(self, offset: int, whence: int = 0, /) -> int:
        self._at = max(0, (0, self._at, self._size)[whence] + offset)
        return self._at

    def tell(self) -> int:
        return self._at

    def read(self, size: int | None = -1, /) -> bytes:
        stop = self._size if size is None or size < 0 else min(self._size, self._at + size)
        parts = []
        while self._at < stop:
            n, start = divmod(self._at, _BLOCK)
            if n not in self._blocks:
                raise _MissingError
            parts.append(self._blocks[n][start : start + stop - self._at])
            self._at += len(parts[-1])
        return b"".join(parts)


class BrowserFile(UserFile):
    is_at_hand = False

    def __init__(self, blob: JsObject) -> None:
        self.blob, self.name, self.size = blob, str(blob.name), int(blob.size)
        self._window: _Window | None = None

    async def read(self, most: int) -> bytes:
        return await _read_slice(self.blob, 0, most)

    async def stream(self, work: Callable[[BinaryIO], Awaitable[T]]) -> T:
        """If `work` reads outside the window, it is run again with the whole file in memory."""
        try:
            return await self._through(_Window(self.blob, is_whole=False), work)
        except _MissingError:
            return await self._through(_Window(self.blob, is_whole=True), work)

    async def read_ahead(self) -> None:
        if self._window:
            await self._window.fetch()

    async def _through(self, window: _Window, work: Callable[[BinaryIO], Awaitable[T]]) -> T:
        self._window = window
        await window.fetch()
        return await work(window)
