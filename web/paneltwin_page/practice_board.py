"""A serial port with an emulated Uno behind it, which runs the bridge firmware."""

import asyncio

import js

from paneltwin.hardware.fitting import UNO
from paneltwin.outcomes.outcome import LedOutcome
from paneltwin.scripting.gpio_map import answer_name, read_gpio_map
from paneltwin.signals.intel_hex import read_hex
from paneltwin.sources.live import Live
from paneltwin_page.bench import Bench
from paneltwin_page.display import Painter
from paneltwin_page.dom import by_id, fetch_bytes
from paneltwin_page.emulator import Emulator, load_emulator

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
        """It is rewired, and so restarts, whenever the bench gets another board."""
        board, old = self._bench.board, self._emulator
        if old and old.live.board is board:
            return old
        gpios = UNO.pins_for(board) | {answer_name(board): UNO.sense_pin}
        self._before_ms = self.now_ms()
        self._emulator = Emulator(
            self._uno, self._flash, Live(board, most_edges=0), read_gpio_map(board, gpios)
        )
        self._emulator.run(20)
        if old:
            old.close()
        return self._emulator

    def now_ms(self) -> float:
        return self._before_ms + (self._emulator.live.engine.now_ns / 1e6 if self._emulator else 0)

    async def write(self, data: bytes) -> None:
        self._wired().receive(data)

    async def read(self, wait_ms: float) -> bytes:
        """It works half of the time at most, and so may run slower than a real board."""
        emulator = self._wired()
        data, now_ms = emulator.run(max(0.1, min(wait_ms, 3))), js.performance.now()
        if now_ms - self._drawn_ms > _DRAW_MS and self._canvas.checkVisibility():
            self._drawn_ms, outcome = now_ms, emulator.live.play()
            if not isinstance(outcome, LedOutcome) or outcome.refresh_ns or outcome.board.scan == 1:
                self._painter.draw(outcome)
                self._canvas.ariaLabel = f"The practice board. {outcome.words()}."
        if now_ms - self._rested_ms > _SLICE_MS:
            await asyncio.sleep(_SLICE_MS / 1000)
            self._rested_ms = js.performance.now()
        return data

    async def close(self) -> None:
        self._canvas.hidden = True
        if self._emulator:
            self._emulator.close()
