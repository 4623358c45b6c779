"""Picture files to frames, by Pillow."""

import warnings
from pathlib import Path

from PIL import Image, ImageOps

from paneltwin.errors import InputError, quoted
from paneltwin.patterns.picture import Picture, check_file, damaged, kept_size, played_delay_ms


def read_pictures(path: Path) -> list[Picture]:
    try:
        with path.open("rb") as file:
            format_name = check_file(file.read(16), path.stat().st_size)
        return _decode(path, format_name)
    except OSError as error:
        raise InputError(f"Cannot open {quoted(str(path))}: {error.strerror}.") from None
    except InputError as error:
        raise InputError(f"Cannot show {quoted(path.name)}. {error}") from None


def _decode(path: Path, format_name: str) -> list[Picture]:
    Image.MAX_IMAGE_PIXELS = None  # `kept_size` has our own limit, and a better message.
    try:
        with warnings.catch_warnings(action="ignore"), Image.open(path) as image:
            # A phone's JPEG may carry a preview or a depth map, which are not frames.
            count = 1 if format_name == "JPEG" else getattr(image, "n_frames", 1)
            width, height = kept_size(*image.size, count)
            image.draft("RGB", (2 * width, 2 * height))
            first = int(bool(image.info.get("default_image")) and count > 1)
            return [_frame(image, n, count) for n in range(first, count)]
    except InputError:
        raise
    except Exception:  # Pillow's decoders raise many kinds, and each means the same to the user.
        raise damaged(format_name) from None


def _frame(image: Image.Image, index: int, count: int) -> Picture:
    image.seek(index)
    size = kept_size(*image.size, count)
    frame = ImageOps.exif_transpose(image)
    if frame.size != image.size:
        size = size[::-1]
    if frame.mode.startswith("I"):  # Converting 16-bit grey would clip it.
        frame = frame.point(lambda value: value / 257 + 0.5)
    rgba = frame.convert("RGBA")
    rgb = Image.alpha_composite(Image.new("RGBA", rgba.size, "black"), rgba).convert("RGB")
    delay_ms = played_delay_ms(image.info.get("duration", 0))
    return Picture(*size, rgb.resize(size, Image.Resampling.BOX).tobytes(), delay_ms)
