"""Keeps a connected board showing the frame that the bench shows now."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from paneltwin import InputError
from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.check import Comparison, check, hazards
from paneltwin.hardware.port import LinkError, Sender
from paneltwin_page.bench import Bench, Recording

_REST_MS = 15


class _Risk(NamedTuple):
    file: object
    settings: object
    codes: frozenset[str] = frozenset()


class Mirror:
    def __init__(self, bench: Bench, sender: Sender, log: Callable[[str], None]) -> None:
        self._bench, self.sender, self._log = bench, sender, log
        self.notice = self.objection = ""
        """An objection stops the sending until `overrule` is called."""
        self.frames_sent = 0
        self.on_checked: Callable[[Sequence[Comparison]], None] | None = None
        """Setting it asks for one check of the hardware."""
        self._loaded: object = None
        self._usable, self._shown = False, -1
        self._wired, self._dared = self._wiring(), _Risk(None, None)

    def overrule(self) -> None:
        if self._wired != self._wiring():
            self._wired = self._wiring()
        else:
            self._dared = self._risk()

    def _wiring(self) -> object:
        return self._bench.board.pins

    def _risk(self) -> _Risk:
        setup, codes = self._bench.setup, (it.code for it in hazards(self._bench.outcome))
        return _Risk(setup.file, setup.settings, frozenset(codes))

    def _objection(self) -> str:
        if not isinstance(self.sender, Bridge):
            return ""
        if self._wired != self._wiring():
            return (
                f"{self._bench.board.name} has other pins. Rewire as shown before you send to it."
            )
        risk = self._risk()
        if risk.codes and not (risk[:2] == self._dared[:2] and risk.codes <= self._dared.codes):
            said = " ".join(it.message for it in hazards(self._bench.outcome))
            return f"This could damage the display. {said}"
        return ""

    async def step(self) -> None:
        """Whatever the bench played meanwhile is dropped."""
        bench, sender = self._bench, self.sender
        fresh = bench.player is not self._loaded or bench.frame != self._shown
        self.objection = self._objection() if fresh else ""
        if self.objection:
            self._loaded = None
        elif bench.player is not self._loaded:
            await self._load()
            return
        if self.objection or not self._usable:
            await sender.stop()
            await sender.rest(10 * _REST_MS)
        elif self.on_checked and isinstance(sender, Bridge):
            told, self.on_checked = self.on_checked, None
            told(await check(sender, bench.frame))
        elif fresh:
            self._shown = bench.frame
            await sender.show(self._shown)
            self.frames_sent += 1
        else:
            await sender.rest(_REST_MS)

    async def _load(self) -> None:
        bench, setup, before = self._bench, self._bench.setup, self.notice
        self._loaded, self._shown, self._usable = bench.player, -1, False
        try:
            if isinstance(setup.pattern, Recording):
                raise InputError("Only pictures, text and drawings can be sent. Choose one.")
            self.notice = " ".join(await self.sender.load(bench.board, setup.pattern, setup.style))
            self._usable = True
        except LinkError:
            raise
        except InputError as error:
            self.notice = f"Nothing is being sent. {error}"
        if self.notice and self.notice != before:
            self._log(self.notice)
