"""Picture files to frames, by Pillow."""

import struct
import warnings
from collections.abc import Iterator
from io import BytesIO

from PIL import Image, ImageOps

from paneltwin.language.errors import InputError
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.gif import Gif, take_apart
from paneltwin.patterns.picture import Picture, damaged, played_delay_ms
from paneltwin.session.host import Sizer


def read_pictures(data: bytes, format_name: str, sizer: Sizer) -> list[Picture]:
    Image.MAX_IMAGE_PIXELS = None  # We have our own limit, and a better message.
    try:
        with warnings.catch_warnings(action="ignore"):
            if format_name == "GIF":
                return list(_gif_frames(take_apart(data), sizer))
            image = _masked_bmp(data) or Image.open(BytesIO(data))
            if format_name == "PNG":
                _scale_transparent_colour(image, bits=data[24])
            return list(_frames(image, format_name, sizer))
    except InputError:
        raise
    except Exception:  # Pillow's decoders raise many kinds, and each means the same to the user.
        raise damaged(format_name) from None


def _frames(image: Image.Image, format_name: str, sizer: Sizer) -> Iterator[Picture]:
    # A phone's JPEG may carry a preview or a depth map, which are not frames.
    count = 1 if format_name == "JPEG" else getattr(image, "n_frames", 1)
    width, height = sizer(image.size, count)
    image.draft("RGB", (2 * width, 2 * height))
    for index in range(int(bool(image.info.get("default_image")) and count > 1), count):
        image.seek(index)
        frame = ImageOps.exif_transpose(image)
        size = (width, height) if frame.size == image.size else (height, width)
        yield _flattened(_rgba(frame), size, played_delay_ms(image.info.get("duration", 0)))


def _scale_transparent_colour(image: Image.Image, bits: int) -> None:
    """A PNG names its transparent colour at its own depth, but pixels are compared at 8 bits."""
    clear = image.info.get("transparency")
    if isinstance(clear, tuple) and bits == 16:
        image.info["transparency"] = tuple(part >> 8 for part in clear)
    elif isinstance(clear, int) and image.mode in ("L", "I;16") and clear < 1 << bits:
        image.info["transparency"] = round(clear * 255 / ((1 << bits) - 1))


def _rgba(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):  # Converting 16-bit grey would clip it.
        image = image.point(lambda value: value / 257 + 0.5)
    return image.convert("RGBA")


def _flattened(rgba: Image.Image, size: Size, delay_ms: float) -> Picture:
    rgb = Image.alpha_composite(Image.new("RGBA", rgba.size, "black"), rgba).convert("RGB")
    return Picture(*size, rgb.resize(size, Image.Resampling.BOX).tobytes(), delay_ms)


def _gif_frames(gif: Gif, sizer: Sizer) -> Iterator[Picture]:
    size, screen = sizer(gif.size, gif.frames), Image.new("RGBA", gif.size)
    for still in gif.stills:
        x, y, width, height = still.box
        before = screen.copy() if still.restores else screen
        image = Image.open(BytesIO(still.file)).convert("RGBA")
        screen.paste(image, (x, y), image)
        if still.delay_ms:
            yield _flattened(screen, size, still.delay_ms)
        screen = before
        if still.clears:
            screen.paste(0, (x, y, x + width, y + height))


def _masked_bmp(data: bytes) -> Image.Image | None:
    """Decode a 32-bit BMP whose colour masks Pillow does not know. `None` for any other file."""
    if data[:2] != b"BM" or data[28:34] != b"\x20\0\3\0\0\0":
        return None
    (start,), (width, height) = (
        struct.unpack_from("<I", data, 10),
        struct.unpack_from("<ii", data, 18),
    )
    masks = struct.unpack_from("<III", data, 54)
    if set(masks) <= {0xFF << shift for shift in (0, 8, 16, 24)}:
        return None
    pixels = memoryview(data)[start : start + 4 * width * abs(height)].cast("I")
    planes = (bytes((pixel & mask) * 255 // mask for pixel in pixels) for mask in masks)
    image = Image.merge("RGB", [Image.frombytes("L", (width, abs(height)), it) for it in planes])
    return ImageOps.flip(image) if height > 0 else image
