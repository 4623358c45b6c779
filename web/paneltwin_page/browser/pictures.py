"""Picture files to frames, by the browser's decoders."""

import js
from pyodide.ffi import JsException, to_js

from paneltwin import Picture
from paneltwin.language.message import Message
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.gif import Gif, decode_still, take_apart
from paneltwin.patterns.picture import (
    damaged,
    kept_size,
)
from paneltwin.session.host import Sizer
from paneltwin.sources.jobs import Jobs
from paneltwin.sources.user_file import UserFile
from paneltwin_page.browser.javascript import JsObject, options
from paneltwin_page.browser.lettering import new_pen, picture_of
from paneltwin_page.browser.user_file import BrowserFile


def _flatten(image: JsObject, size: Size, delay_ms: float = 0) -> Picture:
    """Draw an image on black, so that what is transparent stays dark."""
    pen = new_pen(*size)
    pen.imageSmoothingQuality = "high"
    pen.fillRect(0, 0, *size)
    pen.drawImage(image, 0, 0, *size)
    return picture_of(pen, delay_ms)


async def _bitmap(blob: JsObject) -> JsObject:
    return await js.createImageBitmap(blob, options(colorSpaceConversion="none"))


async def decode_pictures(
    file: UserFile, format_name: str, sizer: Sizer, jobs: Jobs
) -> list[Picture]:
    assert isinstance(file, BrowserFile)
    try:
        if format_name == "GIF":
            return await _read_gif(take_apart(await file.read(file.size)), sizer, jobs)
        may_move = format_name in ("WebP", "PNG") and hasattr(js, "ImageDecoder")
        if may_move and (frames := await _read_animation(file.blob, format_name, sizer, jobs)):
            return frames
        bitmap = await _bitmap(file.blob)
        try:
            return [_flatten(bitmap, sizer((bitmap.width, bitmap.height), 1))]
        finally:
            bitmap.close()
    except JsException:
        raise damaged(format_name) from None


async def _read_gif(gif: Gif, sizer: Sizer, jobs: Jobs) -> list[Picture]:
    size, screen, frames = sizer(gif.size, gif.frames), new_pen(*gif.size), []
    for n, still in enumerate(gif.stills):
        before = screen.getImageData(*still.box) if still.restores else None
        try:
            bitmap = await _bitmap(js.Blob.new(to_js([to_js(still.file)])))
        except JsException:
            pixels = js.ImageData.new(*still.box[2:])
            pixels.data.assign(decode_still(still))
            bitmap = await _bitmap(pixels)
        screen.drawImage(bitmap, *still.box)
        bitmap.close()
        if still.delay_ms:
            frames.append(_flatten(screen.canvas, size, still.delay_ms))
        if before:
            screen.putImageData(before, *still.box[:2])
        elif still.clears:
            screen.clearRect(*still.box)
        await jobs.progress(Message("reading-frames"), n / len(gif.stills))
    return frames


async def _read_animation(
    file: JsObject, format_name: str, sizer: Sizer, jobs: Jobs
) -> list[Picture]:
    """The frames of an animated PNG or WebP. Empty if the file is a still."""
    kind, data = f"image/{format_name.lower()}", await file.arrayBuffer()
    decoder = js.ImageDecoder.new(options(type=kind, data=data, colorSpaceConversion="none"))
    try:
        await decoder.tracks.ready
        await decoder.completed
        count = decoder.tracks.selectedTrack.frameCount
        kept_size(1, 1, count)
        frames = []
        for index in range(count if count > 1 else 0):
            image = (await decoder.decode(options(frameIndex=index))).image
            size = sizer((image.displayWidth, image.displayHeight), count)
            frames.append(_flatten(image, size, (image.duration or 0) / 1000))
            image.close()
            await jobs.progress(Message("reading-frames"), index / count)
        return frames
    finally:
        decoder.close()
