"""LEDs on a canvas: one buffer a frame, which the canvas scales, masks and blurs."""

import math
from collections.abc import Iterable, Set
from itertools import islice

import js

from paneltwin_page.browser.javascript import Element

_LARGEST_PITCH = 52
_BLOOM_SPAN = 4  # LEDs across one pixel of the wide glow.


def _canvas(width: int, height: int) -> Element:
    return js.OffscreenCanvas.new(width, height).getContext("2d")


def _sides_of(pixels: Set[tuple[int, int]]) -> str:
    """A path along each side of a pixel that no other of them shares."""
    sides = {
        (0, -1): "M{0} {1}h1",
        (0, 1): "M{0} {3}h1",
        (-1, 0): "M{0} {1}v1",
        (1, 0): "M{2} {1}v1",
    }
    return "".join(
        side.format(x, y, x + 1, y + 1)
        for x, y in pixels
        for (dx, dy), side in sides.items()
        if (x + dx, y + dy) not in pixels
    )


class LedCanvas:
    def __init__(self, canvas: Element, columns: int, rows: int, ratio: float) -> None:
        self._pen = canvas.getContext("2d")
        self._size = canvas.width, canvas.height
        bezel = round(min(12 * ratio, canvas.width / 60))
        room = 2 * bezel + 8 * ratio
        pitch = min((canvas.width - room) / columns, (canvas.height - room) / rows)
        self.pitch = (
            min(int(pitch), int(_LARGEST_PITCH * ratio)) if pitch >= 3 else max(pitch, 0.01)
        )
        width, height = max(1, round(columns * self.pitch)), max(1, round(rows * self.pitch))
        self.box = (canvas.width - width) // 2, (canvas.height - height) // 2, width, height
        canvas.dataset.box = ",".join(map(str, (*self.box, columns, rows)))

        self._image = js.ImageData.new(columns, rows)
        self._pixels = _canvas(columns, rows)
        # A dark rim lets the glow fade out past the last LED.
        spans = math.ceil(columns / _BLOOM_SPAN), math.ceil(rows / _BLOOM_SPAN)
        self._bloom = _canvas(spans[0] + 2, spans[1] + 2)
        self._bloom.imageSmoothingQuality = "high"
        self._bloom_in = 1, 1, *spans
        self._glow = _canvas(columns + 4, rows + 4)
        span_x, span_y = columns / spans[0], rows / spans[1]
        self._bloom_out = 2 - span_x, 2 - span_y, columns + 2 * span_x, rows + 2 * span_y
        self._outlined: tuple[object, Element] = None, None
        self._face = self._draw_face(bezel)
        self._face_at = self.box[0] - bezel, self.box[1] - bezel

    def _draw_face(self, bezel: int) -> Element:
        """The module's black face, with a hole for each LED. A faint tint shows the unlit ones."""
        _, _, width, height = self.box
        face = _canvas(width + 2 * bezel, height + 2 * bezel)
        face.fillStyle, face.strokeStyle = "#040506", "#303844"
        face.roundRect(0.5, 0.5, width + 2 * bezel - 1, height + 2 * bezel - 1, bezel * 0.7)
        face.fill()
        face.stroke()
        face.translate(bezel, bezel)
        face.clearRect(0, 0, width, height)
        if self.pitch >= 3:
            tile, middle = _canvas(int(self.pitch), int(self.pitch)), self.pitch / 2
            lens = tile.createRadialGradient(middle, middle, 0, middle, middle, middle)
            for stop, colour in (
                (0, "#ffffff1c"),
                (0.6, "#a0a8b81a"),
                (0.74, "#20242c70"),
                (0.9, "#040506"),
            ):
                lens.addColorStop(stop, colour)
            tile.fillStyle = lens
            tile.fillRect(0, 0, self.pitch, self.pitch)
            face.fillStyle = face.createPattern(tile.canvas, "repeat")
            face.fillRect(0, 0, width, height)
        return face.canvas

    def draw(self, rgba: bytes) -> None:
        self._image.data.assign(rgba)
        self._pixels.putImageData(self._image, 0, 0)
        pixels, glow, pen = self._pixels.canvas, self._glow, self._pen
        self._bloom.drawImage(pixels, *self._bloom_in)
        glow.globalCompositeOperation, glow.globalAlpha = "copy", 0.26
        glow.drawImage(self._bloom.canvas, *self._bloom_out)
        glow.globalCompositeOperation, glow.globalAlpha = "lighter", 0.34
        glow.drawImage(pixels, 2, 2)

        left, top, width, height = self.box
        pen.clearRect(0, 0, *self._size)
        pen.globalCompositeOperation, pen.imageSmoothingEnabled = "source-over", self.pitch < 3
        pen.drawImage(pixels, *self.box)
        pen.drawImage(self._face, *self._face_at)
        pen.globalCompositeOperation, pen.imageSmoothingEnabled = "screen", True
        rim = 2 * self.pitch
        pen.drawImage(glow.canvas, left - rim, top - rim, width + 2 * rim, height + 2 * rim)

    def ring(self, pixels: Iterable[int], colour: str = "#c9d2de") -> None:
        """A thin mark around some LEDs, which leaves their light alone."""
        pen, pitch = self._pen, self.pitch
        pen.beginPath()
        for y, x in (divmod(pixel, self._pixels.canvas.width) for pixel in islice(pixels, 500)):
            pen.roundRect(self.box[0] + x * pitch, self.box[1] + y * pitch, pitch, pitch, pitch / 4)
        pen.strokeStyle = colour
        pen.stroke()

    def outline(self, pixels: Set[tuple[int, int]]) -> None:
        """A line around each patch of these LEDs."""
        if pixels is not self._outlined[0]:
            self._outlined = pixels, js.Path2D.new(_sides_of(pixels))
        pen, shape = self._pen, self._outlined[1]
        pen.save()
        pen.setTransform(self.pitch, 0, 0, self.pitch, *self.box[:2])
        pen.globalCompositeOperation, pen.lineCap = "source-over", "square"
        for colour, width in (("#000", 5), ("#7fe3ff", 2)):
            pen.strokeStyle, pen.lineWidth = colour, width / self.pitch
            pen.stroke(shape)
        pen.restore()
