"""Paints any outcome on a canvas."""

from __future__ import annotations

from collections.abc import Sequence, Set
from typing import TYPE_CHECKING

from paneltwin.boards.lcd import Glass
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.families.kit import Pixel
from paneltwin.outcomes.outcome import Surface
from paneltwin_page.browser.javascript import Element
from paneltwin_page.display.led_canvas import LedCanvas

if TYPE_CHECKING:
    from paneltwin_page.display.glass_canvas import GlassCanvas


class Painter(Surface[None]):
    def __init__(self, canvas: Element, ratio: float = 1) -> None:
        self._canvas, self._ratio = canvas, ratio
        self.cursor: Pixel | None = None
        self.marked: Set[Pixel] = frozenset()
        self._shape: object = None
        self._leds: LedCanvas
        self._glass: GlassCanvas

    def leds(self, size: tuple[int, int], rgba: bytes, broken_pixels: Set[int]) -> None:
        if self._is_new(size):
            self._leds = LedCanvas(self._canvas, *size, self._ratio)
        self._leds.draw(rgba)
        if broken_pixels:
            self._leds.ring(broken_pixels)
        if self.marked:
            self._leds.outline(self.marked)
        if self.cursor:
            self._leds.ring([self.cursor[1] * size[0] + self.cursor[0]], "#ffc15e")

    def glass(self, glass: Glass, darkness: Sequence[float]) -> None:
        if self._is_new(glass):
            from paneltwin_page.display.glass_canvas import GlassCanvas

            self._glass = GlassCanvas(self._canvas, glass)
        pixels = {*self.marked, *filter(None, [self.cursor])}
        self._glass.draw(darkness, [address * COMMONS + common for address, common in pixels])

    @property
    def box(self) -> tuple[float, ...]:
        """The face's left, top, width and height on the canvas, then its size in its own units."""
        return tuple(map(float, self._canvas.dataset.box.split(",")))

    def _is_new(self, shape: object) -> bool:
        if shape == self._shape:
            return False
        self._shape = shape
        self._canvas.getContext("2d").reset()
        return True
