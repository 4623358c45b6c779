"""A capture file on the bench. It is read again for each board, and never held whole."""

from __future__ import annotations

from collections.abc import Awaitable, Callable, Generator, Sequence
from dataclasses import dataclass, field, replace
from typing import TypeVar, cast

from paneltwin.drivers.reel import Style
from paneltwin.families.kit import Kit
from paneltwin.language.errors import explained_by, quoted
from paneltwin.language.message import Message
from paneltwin.signals.capture import Capture
from paneltwin.signals.capture_files import open_capture
from paneltwin.sources.capture.channels import whole_patch
from paneltwin.sources.capture.replay import Replay, ReplayOptions
from paneltwin.sources.capture.suggest import Suggestion, survey
from paneltwin.sources.jobs import Jobs, Work
from paneltwin.sources.source import Feed, Source
from paneltwin.sources.user_file import UserFile

T = TypeVar("T")


@dataclass
class Captured(Feed):
    file: UserFile
    options: ReplayOptions = field(default_factory=ReplayOptions)
    rate_hz: float = 0
    moments: int = 128
    log_lines: int = 3000
    channels: Sequence[str] = ()
    suggestion: Suggestion | None = None
    """`suggestion` and `channels` are filled in by `surveyed`."""
    _last: Replay | None = field(default=None, init=False)

    async def surveyed(self, jobs: Jobs) -> Captured:
        """A copy with the capture's channels filled in, and the board that its signals suggest."""

        async def work(capture: Capture) -> Captured:
            guess = await self._pace(survey(capture, self.options.pins), jobs)
            return replace(self, channels=capture.channels, suggestion=guess)

        return await self._read(work)

    def prepare(self, kit: Kit, style: Style, jobs: Jobs) -> Source | Work[Source]:
        if self.channels:  # Refuse a board with other pins at once.
            whole_patch(self.channels, kit.board, self.options.pins)

        async def work(capture: Capture) -> Source:
            replay = Replay(capture, kit, self.options, self.moments, self.log_lines)
            replay.has_vcd = self.file.is_at_hand
            await self._pace(replay.steps(), jobs)
            self._last = replay
            return replay

        return (self._last and self._last.rewired(kit)) or self._read(work)

    def refusal(self) -> Message:
        """The sentence that opens any error about this capture."""
        return Message("cannot-replay", file=quoted(self.file.name))

    async def _read(self, work: Callable[[Capture], Awaitable[T]]) -> T:
        with explained_by(self.refusal()):
            return await self.file.stream(
                lambda it: work(open_capture(it, self.file.size, self.rate_hz))
            )

    async def _pace(self, steps: Generator[float, None, T], jobs: Jobs) -> T:
        doing = Message("replaying", file=self.file.name)
        while True:
            try:
                done = next(steps)
            except StopIteration as stop:
                return cast(T, stop.value)
            await self.file.read_ahead()
            await jobs.progress(doing, done)
