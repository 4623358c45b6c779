"""An Arduino Uno, on avr8js, with a board wired to its pins."""

from array import array
from typing import Any

import js
from pyodide.ffi import create_proxy, to_js

from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.listening import answer_pin
from paneltwin.scripting.gpio_map import GpioMap
from paneltwin.signals.gpio import Gpio
from paneltwin.sources.live import Live
from paneltwin_page.dom import by_id, fetched

_MOST_CHANGES = 3000


async def load_emulator() -> Any:
    return (await fetched(js.importModule(by_id("code").dataset.uno))).Uno


class Emulator:
    def __init__(self, uno: Any, flash: bytes, live: Live, wires: GpioMap) -> None:
        self.live, self._wires = live, wires
        self._gpio = Gpio(live.board.pins, wires.gpios, wires.resting)
        self._sense = create_proxy(self._levels)
        self._uno = uno.new(to_js(flash), self._sense)

    def _feed(self, changes: Any) -> None:
        if changes.length:
            self.live.feed(self._gpio.edges(array("d", changes.to_bytes())))

    def _levels(self, changes: Any) -> int:
        """Inputs that the board does not drive read high, as under a pull-up."""
        self._feed(changes)
        engine, wires, low = self.live.engine, self._wires, 0
        if isinstance(engine, LcdModule):
            low = (not answer_pin(engine)) << wires.data
        if wires.answer is not None:
            level = engine.chip.irq if isinstance(engine, LcdModule) else answer_pin(engine)
            low |= (not level) << wires.answer
        return ~low & 0xFFFFF

    def run(self, ms: float) -> bytes:
        """For this long at most. Returns what the sketch sent to the serial port."""
        self._uno.run(ms * 1e6, _MOST_CHANGES)
        self._feed(self._uno.takeChanges())
        return bytes(self._uno.takeSent().to_bytes())

    def receive(self, data: bytes) -> None:
        self._uno.receive(to_js(data))

    def close(self) -> None:
        self._sense.destroy()
