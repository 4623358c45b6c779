"""A file that the user has handed over: on disk, in memory, or behind a browser's file picker."""

import io
from abc import ABC, abstractmethod
from collections.abc import Awaitable, Callable
from typing import BinaryIO, TypeVar

T = TypeVar("T")


class UserFile(ABC):
    name: str
    size: int
    is_at_hand = True
    """The file's stream can still be read after `stream` has returned, without `read_ahead`."""

    @abstractmethod
    async def read(self, most: int) -> bytes:
        """The file's first bytes, `most` at most."""

    @abstractmethod
    async def stream(self, work: Callable[[BinaryIO], Awaitable[T]]) -> T:
        """Do work that reads the file in chunks, and awaits `read_ahead` between them."""

    async def read_ahead(self) -> None:
        """Only a browser has to fetch the next chunk before it can be read."""
        return


class OpenFile(UserFile):
    """A user's file that Python already has open."""

    def __init__(self, name: str, file: BinaryIO) -> None:
        self.name, self._file, self.size = name, file, file.seek(0, io.SEEK_END)

    async def read(self, most: int) -> bytes:
        self._file.seek(0)
        return self._file.read(most)

    async def stream(self, work: Callable[[BinaryIO], Awaitable[T]]) -> T:
        return await work(self._file)
