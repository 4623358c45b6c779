"""Text in the browser's own fonts, and the canvases that pictures are read from."""

import js

from paneltwin import Picture
from paneltwin.patterns.picture import played_delay_ms, without_alpha
from paneltwin.patterns.text import Ink
from paneltwin_page.browser.javascript import Element, options


def new_pen(width: int, height: int) -> Element:
    return js.OffscreenCanvas.new(width, height).getContext("2d", options(willReadFrequently=True))


def picture_of(pen: Element, delay_ms: float = 0) -> Picture:
    width, height = pen.canvas.width, pen.canvas.height
    rgba = pen.getImageData(0, 0, width, height).data.to_bytes()
    return Picture(width, height, without_alpha(rgba), played_delay_ms(delay_ms))


def letter(text: str, height: int, ink: Ink) -> Picture:
    """Draw text in the browser's own font, for writing systems that our font lacks."""
    font = f"{max(7, round(height * 0.85))}px sans-serif"
    ruler = new_pen(1, 1)
    ruler.font = font
    size = ruler.measureText(text)
    pen = new_pen(min(16_000, int(size.width) + 2), height)
    pen.fillRect(0, 0, pen.canvas.width, height)
    pen.font, pen.fillStyle = font, f"#{bytes(ink).hex()}"
    baseline = round((height + size.actualBoundingBoxAscent - size.actualBoundingBoxDescent) / 2)
    for _ in range(2):  # Twice, so that thin strokes get past a threshold.
        pen.fillText(text, 1, baseline)
    return picture_of(pen)
