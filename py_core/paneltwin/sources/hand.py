"""Works a board's pins one at a time, slowly enough for any chip."""

from paneltwin.signals.activity import Burst, expand
from paneltwin.sources.live import Live

_PAUSE_NS = 10_000


class Hand:
    def __init__(self, live: Live) -> None:
        self._live, self._pins = live, live.board.pins

    def toggle(self, pin: str) -> None:
        self._set(self._live.engine.levels ^ self._pins.mask(pin))

    def send_bit(self, bit: int) -> None:
        """On every data pin, with one pulse of the clock."""
        pins = self._pins
        levels = (
            self._live.engine.levels & ~(pins.data_mask | pins.clock_mask) | pins.data_mask * bit
        )
        self._set(levels)
        self._set(levels | pins.clock_mask)

    def play(self, burst: Burst) -> None:
        engine = self._live.engine
        self._live.feed(list(expand(burst, self._pins, engine.now_ns + _PAUSE_NS, engine.levels)))

    def _set(self, levels: int) -> None:
        self._live.feed([(self._live.engine.now_ns + _PAUSE_NS, levels)])
