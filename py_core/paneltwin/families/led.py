"""The LED family."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property, partial
from typing import TYPE_CHECKING

from paneltwin.boards.led import LedBoard
from paneltwin.drivers.driver import Driver
from paneltwin.drivers.led import LedDriver
from paneltwin.engine.engine import EXACT, Engine, Sampling
from paneltwin.engine.led.panel import Panel
from paneltwin.families.kit import Kit, Pixel, SelfTest
from paneltwin.language.message import Message
from paneltwin.outcomes.led.outcome import LedMeter
from paneltwin.outcomes.meter import Meter
from paneltwin.patterns.picture import Picture

if TYPE_CHECKING:
    from paneltwin.drivers.read_back import ReadBack
    from paneltwin.outcomes.recorder import Recorder

# What the first frame does not need is imported where it is used, so that the page starts sooner.


class LedKit(Kit):
    board: LedBoard
    frame_type = Picture

    def __init__(self, board: LedBoard) -> None:
        self.board = board

    @cached_property
    def driver(self) -> Driver:
        return LedDriver(self.board)

    def engine(self) -> Engine:
        return Panel(self.board)

    def meter(self) -> Meter:
        return LedMeter(self.board, own_driver=True)

    def recorder(
        self,
        moments: int = 0,
        sampling: Sampling = EXACT,
        begin: Callable[[Engine], None] | None = None,
    ) -> Recorder:
        from paneltwin.outcomes.led.recorder import LedRecorder

        panel = Panel(self.board, sampling)
        if begin:
            begin(panel)
        return LedRecorder(panel, moments)

    def read_backs(self, sense_pin: str) -> Sequence[ReadBack]:
        """These read only the first chain, as no other is wired back to the controller."""
        from paneltwin.drivers.read_back import (
            ReadBack,
            broken_leds,
            chain_length,
            config_words,
            in_words,
        )
        from paneltwin.outcomes.led.names import fault_list

        board = self.board
        return [
            ReadBack(
                Message("read-back-length"),
                lambda: in_words(chain_length(board), lambda it: Message("output-count", count=it)),
                Message("read-back-length-advice", data=board.chains[0], pin=sense_pin),
                is_needed=True,
            ),
            ReadBack(
                Message("read-back-config"),
                lambda: in_words(config_words(board, 0), _hex_words),
                Message("read-back-config-advice"),
            ),
            ReadBack(
                Message("read-back-leds"),
                lambda: in_words(broken_leds(board, 0), partial(fault_list, board)),
                Message("read-back-leds-advice"),
            ),
        ]

    def hand_keys(self) -> Mapping[str, str]:
        lane = self.board.wiring.lanes[0]
        return {"d": lane.data, "c": self.board.pins.clock, "l": lane.latch, "o": lane.oe}

    def pixel_at(self, x: float, y: float) -> Pixel | None:
        return int(x), int(y)

    def pixel_beside(self, pixel: Pixel | None, dx: int, dy: int) -> Pixel:
        x, y = pixel or (0, 0)
        return (x + dx) % self.board.width, (y + dy) % self.board.height

    def self_test(self) -> SelfTest | None:
        """Find the faults as firmware would: by reading each chain's serial output."""
        from paneltwin.drivers.read_back import answered, broken_leds
        from paneltwin.engine.listening import listen
        from paneltwin.outcomes.led.names import fault_list

        board, found = self.board, dict[int, str]()
        for lane in range(len(board.chains)):
            in_lane = answered(broken_leds(board, lane), partial(listen, Panel(board), lane=lane))
            if in_lane is None:
                return None
            found |= in_lane
        return SelfTest(
            list(found.values()),
            Message("self-test", pin=board.answer_pin, faults=fault_list(board, found)),
        )


def _hex_words(words: list[int]) -> str:
    return " ".join(f"0x{word:04X}" for word in words)
