"""A capture file on the bench."""

from collections.abc import Awaitable, Callable, Coroutine, Generator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from paneltwin import InputError
from paneltwin.boards.loader import Board
from paneltwin.language.errors import quoted
from paneltwin.signals.capture import Capture
from paneltwin.signals.capture_files import open_capture
from paneltwin.sources.capture.channels import whole_patch
from paneltwin.sources.capture.replay import Replay, ReplayOptions
from paneltwin.sources.capture.suggest import Suggestion, survey
from paneltwin_page.bench import Recording
from paneltwin_page.browser_file import BrowserFile
from paneltwin_page.jobs import progress

T = TypeVar("T")

_MOMENTS = 128
_LOG_LINES = 3000


@dataclass
class Captured(Recording):
    file: Any
    reading: ReplayOptions = field(default_factory=ReplayOptions)
    rate_hz: float = 0
    channels: Sequence[str] = ()
    suggestion: Suggestion | None = None
    _last: Replay | None = field(default=None, init=False)

    async def surveyed(self) -> "Captured":
        """With its channels and the board that its signals suggest."""

        async def work(file: BrowserFile, capture: Capture) -> "Captured":
            guess = await self._pace(file, survey(capture, self.reading.pins))
            return replace(self, channels=capture.channels, suggestion=guess)

        return await self._read(work)

    def prepare(self, board: Board) -> Replay | Coroutine[Any, Any, Replay]:
        whole_patch(self.channels, board, self.reading.pins)

        async def work(file: BrowserFile, capture: Capture) -> Replay:
            run = Replay(capture, board, self.reading, _MOMENTS, _LOG_LINES)
            await self._pace(file, run.steps())
            self._last = run
            return run

        return (self._last and self._last.rewired(board)) or self._read(work)

    async def _read(self, work: Callable[[BrowserFile, Capture], Awaitable[T]]) -> T:
        file = BrowserFile(self.file)
        try:
            return await file.through(
                lambda: work(file, open_capture(file, file.size, self.rate_hz))
            )
        except InputError as error:
            raise type(error)(f"Cannot replay {quoted(self.file.name)}. {error}") from None

    async def _pace(self, file: BrowserFile, steps: Generator[float, None, T]) -> T:
        while True:
            try:
                done = next(steps)
            except StopIteration as stop:
                result: T = stop.value
                return result
            await file.fetch()
            await progress(f"Replaying {self.file.name}", done)
