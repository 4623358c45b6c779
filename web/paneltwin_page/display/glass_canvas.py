"""Glass on a canvas: one path for each shade of segment."""

from collections.abc import Sequence

import js

from paneltwin.boards.lcd import Glass
from paneltwin.outcomes.lcd.shapes import GLASS_RGB, INK_RGB, UNLIT_SHARE, cell_outlines
from paneltwin_page.browser.javascript import Element


def _css(rgb: Sequence[float], times: float = 1, alpha: float = 1) -> str:
    return f"rgb({' '.join(str(round(part * times)) for part in rgb)} / {alpha:.3f})"


class GlassCanvas:
    def __init__(self, canvas: Element, glass: Glass) -> None:
        self._pen, self._glass = canvas.getContext("2d"), glass
        self._size = canvas.width, canvas.height
        self._rim = min(glass.width, glass.height * 3) / 45
        self._scale = 0.96 * min(
            canvas.width / (glass.width + 2 * self._rim),
            canvas.height / (glass.height + 2 * self._rim),
        )
        width, height = glass.width * self._scale, glass.height * self._scale
        self._corner = (canvas.width - width) / 2, (canvas.height - height) / 2
        box = *self._corner, width, height, glass.width, glass.height
        canvas.dataset.box = ",".join(map(str, box))
        self._outlines = cell_outlines(glass)

    def draw(self, darkness: Sequence[float], marked: Sequence[int]) -> None:
        pen, rim = self._pen, self._rim
        pen.reset()
        pen.setTransform(self._scale, 0, 0, self._scale, *self._corner)
        width, height = self._glass.width, self._glass.height
        sheen = pen.createLinearGradient(0, 0, 0, height)
        for stop, times in ((0, 0.88), (0.07, 1.06), (0.6, 1), (1, 0.93)):
            sheen.addColorStop(stop, _css(GLASS_RGB, times))
        for margin, fill in ((rim + 0.15, "#303844"), (rim, "#090b0d"), (0, sheen)):
            pen.beginPath()
            pen.roundRect(
                -margin, -margin, width + 2 * margin, height + 2 * margin, rim / 2 + margin / 2
            )
            pen.fillStyle = fill
            pen.fill()
        shades: dict[float, str] = {}
        for cell, outline in self._outlines.items():
            shades[darkness[cell]] = shades.get(darkness[cell], "") + outline
        # A dark segment throws a soft shadow on the reflector behind it.
        pen.shadowColor = _css(INK_RGB, alpha=0.3)
        pen.shadowBlur = pen.shadowOffsetX = pen.shadowOffsetY = 0.35 * self._scale
        for shade, outline in shades.items():
            pen.fillStyle = _css(INK_RGB, alpha=UNLIT_SHARE + (0.96 - UNLIT_SHARE) * shade)
            pen.fill(js.Path2D.new(outline))
        if marked:
            pen.strokeStyle, pen.lineWidth = "#a33c00", 3 / self._scale
            pen.stroke(js.Path2D.new("".join(self._outlines.get(it, "") for it in marked)))
