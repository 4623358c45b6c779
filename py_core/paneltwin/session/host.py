"""What the bench needs from the page or the command line. The defaults need nothing at all."""

from collections.abc import Awaitable, Callable, Mapping
from itertools import count
from typing import NamedTuple, Protocol

from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.picture import Picture
from paneltwin.patterns.text import Lettering
from paneltwin.sources.jobs import AtOnce, Jobs
from paneltwin.sources.user_file import UserFile

Sizer = Callable[[Size, int], Size]
"""From a picture's own size and its count of frames, the size to keep."""

PictureDecoder = Callable[[UserFile, str, Sizer], Awaitable[list[Picture]]]
"""It is given the file and the name of its format."""


class Store(Protocol):
    """Texts by key, shared by all tabs. Each method raises `OSError` if it is full or blocked."""

    tab_note: str
    """One more text, which only this tab sees, and which outlasts its reload. It never raises."""

    def now_ms(self) -> float:
        """The calendar's time, to order documents by."""

    async def read(self, prefix: str) -> dict[str, str]:
        """Every text whose key starts so."""

    async def write(self, texts: Mapping[str, str | None]) -> None:
        """All or nothing. `None` deletes."""


class MemoryStore(Store):
    """For a host that keeps nothing, such as a bench inside a course page."""

    def __init__(self) -> None:
        self.texts: dict[str, str] = {}
        self.tab_note, self._ticks = "", count()

    def now_ms(self) -> float:
        return next(self._ticks)

    async def read(self, prefix: str) -> dict[str, str]:
        return {key: text for key, text in self.texts.items() if key.startswith(prefix)}

    async def write(self, texts: Mapping[str, str | None]) -> None:
        for key, text in texts.items():
            if text is None:
                self.texts.pop(key, None)
            else:
                self.texts[key] = text


class Host(NamedTuple):
    jobs: Jobs = AtOnce()
    decode_pictures: PictureDecoder | None = None
    lettering: Lettering | None = None
    store: Store | None = None
