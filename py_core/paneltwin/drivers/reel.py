"""A pattern made ready for one board: a burst for each frame, and how long each stays."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, cast

from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard
from paneltwin.drivers import greys
from paneltwin.drivers.lcd import LcdDriver
from paneltwin.drivers.led import led_driver
from paneltwin.language.errors import InputError
from paneltwin.patterns.picture import Drawn, Picture, Ram
from paneltwin.patterns.scaling import check_fit, fitted
from paneltwin.patterns.segments import write_glass
from paneltwin.patterns.text import WHITE, Ink, Lettering, banner, dots, tidied
from paneltwin.signals.activity import Burst

Pattern = str | Picture | Sequence[Picture] | Sequence[str]
"""Text, a picture, an animation, or texts to show in turn."""

_LCD_DELAY_MS = 350  # Liquid crystal is slow.
_FITTED_BYTES_KEPT = 32 << 20


class Style(NamedTuple):
    fit: str = "fit"
    dither: bool = False
    ink: Ink = WHITE
    lettering: Lettering | None = None


class Reel(NamedTuple):
    start_up: Burst
    frame: Callable[[int], Burst]
    delays_ms: Sequence[float]
    notices: Sequence[str]
    rgb: Callable[[int], bytes] | None = None
    """Each frame as a picture of the board's size, on a board of pixels."""


def is_text(pattern: Pattern) -> bool:
    return not isinstance(pattern, Picture) and all(isinstance(item, str) for item in pattern[:1])


def is_ram(pattern: Pattern) -> bool:
    if isinstance(pattern, Drawn):
        return False
    return isinstance(pattern if isinstance(pattern, Picture | str) else pattern[0], Ram)


def make_reel(board: LedBoard | LcdBoard, pattern: Pattern, style: Style) -> Reel:
    check_fit(style.fit)
    items = [pattern] if isinstance(pattern, str | Picture) else pattern
    if not isinstance(items, Sequence) or not items or not isinstance(items[0], str | Picture):
        raise InputError("A pattern is text, a Picture, or a list of one or more of either.")
    if isinstance(items[0], Picture):
        return _picture_reel(board, cast(Sequence[Picture], items), style, [])
    texts = cast(Sequence[str], items)
    if isinstance(board, LcdBoard) and not board.glass.grid:
        written = [write_glass(board.glass, text) for text in texts]
        frames = [frame for frames, _ in written for frame in frames]
        notices = list(dict.fromkeys(notice for _, notices in written for notice in notices))
        driver = LcdDriver(board)
        delays_ms = [_LCD_DELAY_MS] * len(frames)
        return Reel(driver.start_up(), lambda n: driver.frame(frames[n]), delays_ms, notices)
    text = "   ".join(texts)
    pictures, notices = banner(text, board.width, board.height, style.ink, style.lettering)
    if isinstance(board, LcdBoard):
        fits = len(dots(tidied(text), 4)[0][0]) <= board.width
        pictures = Drawn(1 if fits else len(pictures), _LCD_DELAY_MS / 2, pictures.__getitem__)
    return _picture_reel(board, pictures, style, notices)


def _picture_reel(
    board: LedBoard | LcdBoard, pictures: Sequence[Picture], style: Style, notices: list[str]
) -> Reel:
    if isinstance(pictures, Drawn):
        delays_ms = [pictures.delay_ms] * len(pictures)
    else:
        delays_ms = [picture.delay_ms for picture in pictures]
    kept: dict[int, bytes] = {}

    def rgb(n: int) -> bytes:
        frame = kept.get(n) or fitted(pictures[n], board.width, board.height, style.fit)
        if len(kept) * len(frame) < _FITTED_BYTES_KEPT:
            kept[n] = frame
        return frame

    if isinstance(board, LedBoard):
        leds = led_driver(board)
        return Reel(
            leds.start_up(), lambda n: leds.frame(rgb(n), style.dither), delays_ms, notices, rgb
        )
    if not board.glass.grid and not is_ram(pictures):
        raise InputError(f"{board.name} has digits, not pixels. Show pictures on lcd-raw.")
    lcd = LcdDriver(board)
    return Reel(lcd.start_up(), lambda n: lcd.frame(_cells(rgb(n), style)), delays_ms, notices, rgb)


def _cells(rgb: bytes, style: Style) -> set[int]:
    """A bright pixel turns its cell on: x is the address, and y the common."""
    values = greys.channels(rgb, "R")
    if style.dither:
        values = greys.dithered(values, LcdBoard.width, 1, 1, 1.0)
    on = (divmod(n, LcdBoard.width) for n, value in enumerate(values) if value >= 128)
    return {x * LcdBoard.height + y for y, x in on}
