"""The LCD family."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from paneltwin.boards.lcd import CELLS, LcdBoard
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.drivers.driver import Driver
from paneltwin.drivers.lcd import LcdDriver
from paneltwin.engine.engine import EXACT, Engine, Sampling
from paneltwin.engine.lcd.missed_start import first_whole_frame
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.families.kit import Kit, Pixel
from paneltwin.language.message import Message
from paneltwin.outcomes.lcd.outcome import LcdMeter
from paneltwin.outcomes.lcd.shapes import cell_at
from paneltwin.outcomes.meter import Meter
from paneltwin.patterns.picture import Ram
from paneltwin.signals.activity import Edge

if TYPE_CHECKING:
    from paneltwin.drivers.read_back import ReadBack
    from paneltwin.outcomes.recorder import Recorder


class LcdKit(Kit):
    board: LcdBoard
    frame_type = Ram

    def __init__(self, board: LcdBoard) -> None:
        self.board = board

    @cached_property
    def driver(self) -> Driver:
        return LcdDriver(self.board)

    def engine(self) -> Engine:
        return LcdModule(self.board)

    def meter(self) -> Meter:
        return LcdMeter(self.board, own_driver=True)

    def recorder(
        self,
        moments: int = 0,
        sampling: Sampling = EXACT,
        begin: Callable[[Engine], None] | None = None,
    ) -> Recorder:
        from paneltwin.outcomes.lcd.recorder import LcdRecorder

        module = LcdModule(self.board, sampling)
        if begin:
            begin(module)
        return LcdRecorder(module, moments)

    def read_backs(self, sense_pin: str) -> Sequence[ReadBack]:
        from paneltwin.drivers.read_back import ReadBack, in_words, ram

        advice = Message("read-back-ram-advice")
        return [
            ReadBack(
                Message("read-back-ram"), lambda: in_words(ram(self.board), _hex_nibbles), advice
            )
        ]

    def hand_keys(self) -> Mapping[str, str]:
        return {"d": "DATA", "c": "WR", "s": "CS", "r": "RD"}

    def pixel_at(self, x: float, y: float) -> Pixel | None:
        cell = cell_at(self.board.glass, x, y)
        return None if cell is None else divmod(cell, COMMONS)

    def pixel_beside(self, pixel: Pixel | None, dx: int, dy: int) -> Pixel:
        """On digits, every arrow goes to the next or the previous segment."""
        glass = self.board.glass
        cells = list(range(CELLS)) if glass.grid else glass.cells()
        if not pixel or (cell := pixel[0] * COMMONS + pixel[1]) not in cells:
            return divmod(cells[0], COMMONS)
        step = COMMONS * dx + dy if glass.grid else dx + dy
        return divmod(cells[(cells.index(cell) + step) % len(cells)], COMMONS)

    def first_whole_word(self, edges: Sequence[Edge]) -> int:
        return first_whole_frame(edges)


def _hex_nibbles(ram: list[int]) -> str:
    return " ".join("".join(f"{it:X}" for it in ram[n : n + 4]) for n in range(0, len(ram), 4))
