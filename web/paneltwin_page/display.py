"""The display, its caption, and its description for those who cannot see it."""

from typing import Any

import js
from pyodide.ffi import create_proxy

from paneltwin.boards.led import LedBoard
from paneltwin.language.units import rate_text
from paneltwin.outcomes.outcome import LedOutcome, Outcome
from paneltwin.outcomes.words import board_words
from paneltwin_page.dom import Element, by_id, set_text
from paneltwin_page.glass_canvas import GlassCanvas
from paneltwin_page.led_canvas import LedCanvas


class Painter:
    """Draws any outcome on a canvas."""

    def __init__(self, canvas: Element, ratio: float = 1) -> None:
        self._canvas, self._ratio = canvas, ratio
        self._shape: object = None
        self._leds: LedCanvas
        self._glass: GlassCanvas

    def draw(self, outcome: Outcome, cursor: int | None = None) -> None:
        canvas, board = self._canvas, outcome.board
        shape = (board.width, board.height) if isinstance(board, LedBoard) else board.glass
        if shape != self._shape:
            self._shape = shape
            canvas.getContext("2d").reset()
            if isinstance(board, LedBoard):
                self._leds = LedCanvas(canvas, board.width, board.height, self._ratio)
            else:
                self._glass = GlassCanvas(canvas, board.glass)
        if not isinstance(outcome, LedOutcome):
            self._glass.draw(outcome.darkness(), cursor)
            return
        self._leds.draw(outcome.rgba)
        if faults := outcome.board.faults:
            self._leds.ring({led // len(outcome.board.colours) for led in faults})
        if cursor is not None:
            self._leds.ring([cursor], "#ffc15e")


class Display:
    def __init__(self) -> None:
        self.canvas = by_id("display")
        self.canvas.hidden = False
        self.taken = False
        """An editor has the pointer."""
        self.cursor: int | None = None
        """The pixel or cell that the keyboard is on."""
        self._painter: Painter | None = None
        self._outcome: Outcome | None = None
        self._resize()
        js.ResizeObserver.new(create_proxy(lambda *_: self._resize())).observe(self.canvas)

    def _resize(self) -> None:
        self._ratio = min(js.devicePixelRatio, 3)
        canvas = self.canvas
        size = [max(60, round(n * self._ratio)) for n in (canvas.clientWidth, canvas.clientHeight)]
        if size != [canvas.width, canvas.height] or not self._painter:
            canvas.width, canvas.height = size
            self._painter = Painter(canvas, self._ratio)
            if self._outcome:
                self.draw(self._outcome)

    def draw(self, outcome: Outcome) -> None:
        assert self._painter
        self._outcome = outcome
        self._painter.draw(outcome, self.cursor)

    def place(self, event: Any) -> tuple[float, float] | None:
        """Where a pointer is, in LEDs or in the glass's units."""
        left, top, width, height, columns, rows = map(float, self.canvas.dataset.box.split(","))
        x = (event.offsetX * self._ratio - left) / width
        y = (event.offsetY * self._ratio - top) / height
        return (x * columns, y * rows) if 0 <= x < 1 and 0 <= y < 1 else None

    def describe(self, outcome: Outcome) -> None:
        board = outcome.board
        figures = []
        if isinstance(outcome, LedOutcome):
            figures.append(f"{max(out.ma for out in outcome.currents.outputs):.3g} mA per output")
            if outcome.refresh_ns:
                figures.append(f"{rate_text(1e9 / outcome.refresh_ns)} refresh")
        elif (chip := outcome.chip).lcd_on:
            figures.append(f"1/{chip.bias} bias, {chip.commons} commons")
        set_text("caption-board", board_words(board))
        set_text("caption-figures", "".join(f" · {figure}" for figure in figures))
        self.canvas.ariaLabel = f"{board_words(board)}. {outcome.words()}."
