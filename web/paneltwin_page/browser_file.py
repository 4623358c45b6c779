"""A user's file as a Python file, of which only a window is in memory."""

import io
from collections.abc import Awaitable, Callable
from typing import Any, TypeVar

from pyodide.ffi import JsException

from paneltwin import InputError

T = TypeVar("T")

_BLOCK = 1 << 20


class _MissingError(Exception):
    """A reader jumped to a part that has not been fetched."""


async def read_slice(file: Any, start: int, stop: int) -> bytes:
    try:
        return bytes((await file.slice(start, stop).arrayBuffer()).to_bytes())
    except JsException:
        raise InputError("It is a folder, or has moved or changed. Open the file again.") from None


class BrowserFile(io.BytesIO):
    """Browsers hand out bytes only asynchronously, so `fetch` must be awaited between reads.

    It keeps both ends of the file, where the heads and a ZIP's index are, and a little ahead.
    """

    def __init__(self, file: Any) -> None:
        self._file, self.size = file, int(file.size)
        self._blocks: dict[int, bytes] = {}
        self._at, self._whole = 0, False

    async def fetch(self) -> None:
        last, here = self.size // _BLOCK, self._at // _BLOCK
        wanted = range(last + 1) if self._whole else {0, 1, here, here + 1, last - 1, last}
        for n in self._blocks.keys() - wanted:
            del self._blocks[n]
        for n in wanted:
            if n >= 0 and n not in self._blocks:
                self._blocks[n] = await read_slice(self._file, n * _BLOCK, (n + 1) * _BLOCK)

    async def through(self, work: Callable[[], Awaitable[T]]) -> T:
        """Do work that reads the file. If it jumps about, it starts again on the whole file."""
        while True:
            self._at = 0
            await self.fetch()
            try:
                return await work()
            except _MissingError:
                self._whole = True

    def seek(self, offset: int, whence: int = 0, /) -> int:
        self._at = max(0, (0, self._at, self.size)[whence] + offset)
        return self._at

    def tell(self) -> int:
        return self._at

    def read(self, size: int | None = -1, /) -> bytes:
        stop = self.size if size is None or size < 0 else min(self.size, self._at + size)
        parts = []
        while self._at < stop:
            n, start = divmod(self._at, _BLOCK)
            if n not in self._blocks:
                raise _MissingError
            parts.append(self._blocks[n][start : start + stop - self._at])
            self._at += len(parts[-1])
        return b"".join(parts)
