"""Keeps a connected board showing the frame that the bench shows now."""

from collections.abc import Callable, Sequence

from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.check import Comparison, check
from paneltwin.hardware.guard import DamageGuard
from paneltwin.hardware.port import LinkError, Log, Sender
from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message, sentences
from paneltwin.session.bench import Bench
from paneltwin.sources.source import Source

_REST_MS = 15


class Mirror:
    def __init__(self, bench: Bench, sender: Sender, log: Log) -> None:
        self._bench, self.sender, self._log = bench, sender, log
        self.notice: Message | None = None
        self.objection: Message | None = None
        """Why sending has stopped, such as a risk of damage. `overrule` lets it go on."""
        self.frames_sent = 0
        self.on_checked: Callable[[Sequence[Comparison]], None] | None = None
        """Set this to ask for one check of the hardware. It is called with the results."""
        self._loaded: Source | None = None
        self._usable, self._shown = False, -1
        self._wired_pins, self._guard = bench.board.pins, DamageGuard()

    def overrule(self) -> None:
        if self._wired_pins != self._bench.board.pins:
            self._wired_pins = self._bench.board.pins
        else:
            self._guard.overrule(self._bench.playback.outcome)

    def _objection(self) -> Message | None:
        board = self._bench.board
        if not self.sender.works_the_pins:
            return None
        if self._wired_pins != board.pins:
            return Message("rewire-first", board=board.name)
        return self._guard.objection(self._bench.playback.outcome)

    async def step(self) -> None:
        """Send the present frame, or wait a little. Frames played meanwhile are dropped."""
        source, frame, sender = self._bench.source, self._bench.playback.frame, self.sender
        fresh = source is not self._loaded or frame != self._shown
        self.objection = self._objection() if fresh else None
        if self.objection:
            self._loaded = None
        elif source is not self._loaded:
            await self._load(source)
            return
        if self.objection or not self._usable:
            await sender.stop()
            await sender.rest(10 * _REST_MS)
        elif self.on_checked and isinstance(sender, Bridge):
            told, self.on_checked = self.on_checked, None
            told(await check(sender, frame))
        elif fresh:
            self._shown = frame
            await sender.show(frame)
            self.frames_sent += 1
        else:
            await sender.rest(_REST_MS)

    async def _load(self, source: Source) -> None:
        before, self._loaded, self._shown, self._usable = self.notice, source, -1, False
        try:
            reel = source.need_reel()
            notices = await self.sender.load(source.kit, reel.pattern, reel.style)
            self.notice, self._usable = sentences(*notices) if notices else None, True
        except LinkError:
            raise
        except InputError as error:
            self.notice = sentences(Message("nothing-sent"), message_of(error))
        if self.notice and self.notice != before:
            self._log(self.notice)
