"""A compiled sketch on avr8js, with the twin wired to its pins."""

import base64
import json
import subprocess
from array import array
from dataclasses import replace

from arduino import compile_sketch
from environment import node
from paneltwin.boards.led import LedBoard
from paneltwin.families.loading import kit_for
from paneltwin.outcomes.recorder import Progress
from paneltwin.outcomes.report import report
from paneltwin.signals.gpio import Gpio
from paneltwin.signals.intel_hex import read_hex
from rig import ROOT
from website import SITE

FIRMWARE = (ROOT / "web/firmware/paneltwin_bridge/paneltwin_bridge.ino").read_text("utf-8")
SENSE = 19  # A5


def documented_pins(board):
    """Data from D2, the clock on D8, and the rest from D9 on."""
    data = board.pins.data_count
    return {pin: n + 2 if n < data else n - data + 8 for n, pin in enumerate(board.pins.names)}


class Uno:
    """It is also a serial port, on emulated time."""

    def __init__(self, board, sketch=FIRMWARE, flags=""):
        self.board, self.is_led = board, isinstance(board, LedBoard)
        self._flash = read_hex(compile_sketch(sketch, flags).read_text())
        self._gpio = Gpio(board.pins, documented_pins(board), board.pins.idle)
        self._recorder = kit_for(board).recorder()
        self.engine = self._recorder.engine
        self.sense_wired = True
        self.longest_lit_ns = self._lit_since_ns = self.driven = 0
        self._process = None
        self.reset()

    def reset(self):
        self.close()
        (bundle,) = SITE.glob("assets/*/uno.js")
        command = node(ROOT / "tests/uno.mjs", bundle)
        self._process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._process.stdout.readline()
        self._exchange(self._flash.hex())
        self._start_ns, self._outbox = self.engine.now_ns, b""

    def close(self):
        if self._process:
            self._process.communicate()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.close()

    def _exchange(self, message):
        self._process.stdin.write(json.dumps(message).encode() + b"\n")
        self._process.stdin.flush()
        return json.loads(self._process.stdout.readline())

    def run(self, ms, data=b""):
        """Returns what the sketch sent."""
        answer = self._exchange({"ns": ms * 1e6, "bytes": data.hex()})
        while True:
            changes = array("d", base64.b64decode(answer["changes"]))
            self._feed([(ns + self._start_ns, it) for ns, it in self._gpio.edges(changes)])
            self.driven = int(changes[-1]) if changes else self.driven
            if "sent" in answer:
                return base64.b64decode(answer["sent"])
            level = self.engine.serial_out() if self.sense_wired else 1
            answer = self._exchange(level << (SENSE if self.is_led else 2))

    def _feed(self, edges):
        if self.is_led:
            self._time_the_light(edges)
        self._recorder.feed(edges)

    def _time_the_light(self, edges):
        oe, dark = self.engine.bus.oe_mask, self.board.pins.idle
        was_dark = not (self.engine.levels ^ dark) & oe
        for ns, levels in edges:
            if was_dark:
                self._lit_since_ns = ns
            self.longest_lit_ns = max(self.longest_lit_ns, ns - self._lit_since_ns)
            was_dark = not (levels ^ dark) & oe

    def now_ms(self):
        return self.engine.now_ns / 1e6

    async def write(self, data):
        self._outbox += data

    async def read(self, wait_ms):
        data, self._outbox = self._outbox, b""
        return self.run(max(0.01, min(wait_ms, 2)), data)

    def report(self, ms=25):
        """What the display shows a little later."""
        self.run(ms)
        return report(self.outcome(), 1)

    def outcome(self):
        outcome = self._recorder.outcome_so_far([], Progress.ENDED)
        # The driver is our own, so a mostly lit picture is no sign of inverted data.
        return replace(outcome, foreign=False) if self.is_led else outcome
