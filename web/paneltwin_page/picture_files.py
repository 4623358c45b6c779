"""Picture files to frames, by the browser's decoders."""

from typing import Any

import js
from pyodide.ffi import JsException

from paneltwin import Picture
from paneltwin.patterns.picture import (
    check_file,
    damaged,
    kept_size,
    played_delay_ms,
    without_alpha,
)
from paneltwin.patterns.text import Ink
from paneltwin_page.dom import Element, options


def _pen(width: int, height: int) -> Element:
    return js.OffscreenCanvas.new(width, height).getContext("2d", options(willReadFrequently=True))


def _picture(pen: Element, delay_ms: float = 0) -> Picture:
    width, height = pen.canvas.width, pen.canvas.height
    rgba = pen.getImageData(0, 0, width, height).data.to_bytes()
    return Picture(width, height, without_alpha(rgba), played_delay_ms(delay_ms))


def _flatten(image: Any, size: tuple[int, int], delay_ms: float = 0) -> Picture:
    """On black, so that what is transparent stays dark."""
    pen = _pen(*size)
    pen.imageSmoothingQuality = "high"
    pen.fillRect(0, 0, *size)
    pen.drawImage(image, 0, 0, *size)
    image.close()
    return _picture(pen, delay_ms)


def can_animate() -> bool:
    return hasattr(js, "ImageDecoder")


async def read_pictures(file: Any, head: bytes) -> list[Picture]:
    format_name = check_file(head, file.size)
    try:
        may_move = format_name in ("GIF", "WebP", "PNG") and can_animate()
        if may_move and (frames := await _read_animation(file, format_name)):
            return frames
        bitmap = await js.createImageBitmap(file, options(colorSpaceConversion="none"))
        return [_flatten(bitmap, kept_size(bitmap.width, bitmap.height, 1))]
    except JsException:
        raise damaged(format_name) from None


async def _read_animation(file: Any, format_name: str) -> list[Picture]:
    """Nothing, if the file is a still."""
    kind, data = f"image/{format_name.lower()}", await file.arrayBuffer()
    decoder = js.ImageDecoder.new(options(type=kind, data=data, colorSpaceConversion="none"))
    try:
        await decoder.tracks.ready
        await decoder.completed
        count = decoder.tracks.selectedTrack.frameCount
        frames = []
        for index in range(count if count > 1 else 0):
            image = (await decoder.decode(options(frameIndex=index))).image
            size = kept_size(image.displayWidth, image.displayHeight, count)
            frames.append(_flatten(image, size, (image.duration or 0) / 1000))
        return frames
    finally:
        decoder.close()


def letter(text: str, height: int, ink: Ink) -> Picture:
    """Text in the browser's own fonts, for scripts that ours lacks."""
    font = f"{max(7, round(height * 0.85))}px sans-serif"
    ruler = _pen(1, 1)
    ruler.font = font
    size = ruler.measureText(text)
    pen = _pen(min(16_000, int(size.width) + 2), height)
    pen.fillRect(0, 0, pen.canvas.width, height)
    pen.font, pen.fillStyle = font, f"#{bytes(ink).hex()}"
    baseline = round((height + size.actualBoundingBoxAscent - size.actualBoundingBoxDescent) / 2)
    for _ in range(2):  # Twice, so that thin strokes get past a threshold.
        pen.fillText(text, 1, baseline)
    return _picture(pen)
