"""An Arduino Uno, on avr8js, with a board wired to its pins."""

from array import array

import js
from pyodide.ffi import create_proxy, to_js

from paneltwin.signals.gpio import Gpio
from paneltwin.sources.code_run import CodeRun
from paneltwin_page.browser.dom import by_id
from paneltwin_page.browser.javascript import JsObject
from paneltwin_page.browser.transfers import fetched

_MOST_CHANGES = 3000


async def load_emulator() -> JsObject:
    return (await fetched(js.importModule(by_id("code").dataset.uno))).Uno


class Emulator:
    def __init__(self, uno: JsObject, flash: bytes, run: CodeRun) -> None:
        self.live, self._run = run.live, run
        self._gpio = Gpio(run.live.board.pins, run.gpio_map.gpios, run.gpio_map.resting)
        self._sense = create_proxy(self._levels)
        self._uno = uno.new(to_js(flash), self._sense)

    def _feed(self, changes: JsObject) -> None:
        if changes.length:
            self.live.feed(self._gpio.edges(array("d", changes.to_bytes())))

    def _levels(self, changes: JsObject) -> int:
        """Inputs that the board does not drive read high, as under a pull-up."""
        self._feed(changes)
        return ~self._run.pulled_low() & 0xFFFFF

    def run(self, ms: float) -> bytes:
        """Run the sketch for `ms` at most. Returns what it sent to the serial port."""
        self._uno.run(ms * 1e6, _MOST_CHANGES)
        self._feed(self._uno.takeChanges())
        return bytes(self._uno.takeSent().to_bytes())

    def receive(self, data: bytes) -> None:
        self._uno.receive(to_js(data))

    def close(self) -> None:
        self._sense.destroy()
