"""A serial port with an emulated Uno behind it, which runs the bridge firmware."""

import asyncio

import js

from paneltwin.hardware.fitting import UNO
from paneltwin.language.message import Message, sentences
from paneltwin.project.project import Code
from paneltwin.session.bench import Bench
from paneltwin.signals.intel_hex import read_hex
from paneltwin.sources.code_run import CodeRun
from paneltwin.sources.live import Live
from paneltwin_page.browser.dom import by_id, text_of
from paneltwin_page.browser.transfers import fetch_bytes
from paneltwin_page.code.emulator import Emulator, load_emulator
from paneltwin_page.display.painter import Painter

_SLICE_MS, _DRAW_MS = 12, 100


class PracticeBoard:
    def __init__(self, bench: Bench) -> None:
        self._bench, self._canvas = bench, by_id("practice")
        self._painter = Painter(self._canvas)
        self._emulator: Emulator | None = None
        self._before_ms = self._rested_ms = self._drawn_ms = 0.0

    async def open(self, baud: int) -> None:
        self._uno = await load_emulator()
        self._flash = read_hex((await fetch_bytes(by_id("code").dataset.practice)).decode())
        self._canvas.hidden = False

    def _wired(self) -> Emulator:
        """The emulator. It is rewired, and so restarts, whenever the bench gets another board."""
        board, old = self._bench.board, self._emulator
        if old and old.live.board is board:
            return old
        gpios = UNO.pins_for(board) | {board.answer_pin: UNO.sense_pin}
        self._before_ms = self.now_ms()
        run = CodeRun(Live(self._bench.kit, most_edges=0), gpios, Code().write_ns)
        self._emulator = Emulator(self._uno, self._flash, run)
        self._emulator.run(20)
        if old:
            old.close()
        return self._emulator

    def now_ms(self) -> float:
        return self._before_ms + (self._emulator.live.engine.now_ns / 1e6 if self._emulator else 0)

    async def write(self, data: bytes) -> None:
        self._wired().receive(data)

    async def read(self, wait_ms: float) -> bytes:
        """Run the emulator briefly. It rests half of the time, so may be slower than a real Uno."""
        emulator = self._wired()
        data, now_ms = emulator.run(max(0.1, min(wait_ms, 3))), js.performance.now()
        if now_ms - self._drawn_ms > _DRAW_MS and self._canvas.checkVisibility():
            self._drawn_ms, outcome = now_ms, emulator.live.play()
            if outcome.refresh_ns or outcome.board.scan == 1:  # Skip a partial refresh.
                outcome.paint(self._painter)
                self._canvas.ariaLabel = text_of(
                    sentences(Message("practice-board"), outcome.description())
                )
        if now_ms - self._rested_ms > _SLICE_MS:
            await asyncio.sleep(_SLICE_MS / 1000)
            self._rested_ms = js.performance.now()
        return data

    async def close(self) -> None:
        self._canvas.hidden = True
        if self._emulator:
            self._emulator.close()
