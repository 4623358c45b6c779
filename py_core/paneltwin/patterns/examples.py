"""Our own examples, each on the board that shows off one chip."""

import colorsys
import math
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from paneltwin.language.message import Message
from paneltwin.patterns.picture import Drawn, Picture
from paneltwin.patterns.text import dots


class Example(NamedTuple):
    title: Message
    about: Message
    board: str
    pattern: str | Sequence[Picture] | Sequence[str]


def _loop(width: int, height: int, count: int, ms: float, draw: Callable[[float], bytes]) -> Drawn:
    """`draw` gets how far the loop has gone, from 0 to 1."""
    return Drawn(count, ms, lambda n: Picture(width, height, draw(n / count), ms))


def _mix(one: Sequence[float], other: Sequence[float], share: float) -> bytes:
    return bytes(int(a + (b - a) * share) for a, b in zip(one, other, strict=True))


def _hue(turn: float, value: float = 1) -> bytes:
    return bytes(int(255 * part) for part in colorsys.hsv_to_rgb(turn % 1, 0.95, value))


_HORIZON = 21


@cache
def _evening_sky() -> bytes:
    sky = bytearray()
    for y in range(_HORIZON):
        dusk = _mix((12, 6, 70), (190, 24, 120), (y / (_HORIZON - 1)) ** 2)
        sun = _mix((255, 235, 70), (255, 70, 60), max(0, y - 10) / 10)
        for x in range(64):
            hill = 3.2 + 2 * math.sin(x / 2.9) + 1.4 * math.sin(x / 1.3 + 1)
            if _HORIZON - y <= hill * min(1, max(0, abs(x - 31.5) - 10) / 9):
                sky += bytes((16, 8, 60))
            else:
                sky += _mix(dusk, sun, max(0, min(1, 11 - math.hypot(x - 31.5, y - 20.5))))
    return bytes(sky)


def _sunset(phase: float) -> bytes:
    frame = bytearray(_evening_sky())
    title = _title()
    left = (64 - len(title[0])) // 2
    for x in range(len(title[0])):
        ink = _mix(
            (90, 225, 255), (255, 255, 255), max(0, math.cos(math.tau * (x / 90 - phase))) ** 6
        )
        for y, row in enumerate(title):
            if row[x] == "#":
                start = 3 * ((y + 2) * 64 + left + x)
                frame[start : start + 3] = ink
    for depth in range(32 - _HORIZON):
        swell = math.sin(math.tau * (2 * phase - 2.4 * math.log(depth + 1.5)))
        water = _mix((4, 20, 90), (0, 130, 220), max(0, swell) ** 2)
        glint = _mix((255, 90, 60), (255, 200, 90), depth / 10)
        half = int(9.5 - 0.55 * depth + 2.2 * swell)
        start = 32 - half + round(1.6 * math.sin(math.tau * phase * 2 + depth * 1.9))
        frame += water * start + glint * (2 * half) + water * (64 - start - 2 * half)
    return bytes(frame)


@cache
def _title() -> list[str]:
    return dots("PanelTwin")[0]


@cache
def _swirl_field() -> list[tuple[int, int]]:
    points = [(x - 15.5, y - 15.5) for y in range(32) for x in range(32)]
    return [
        (
            int(64 * (math.atan2(y, x) / math.tau)),
            int(64 * 3 * math.atan2(y, x) / math.tau + 5 * math.hypot(x, y)),
        )
        for x, y in points
    ]


@cache
def _swirl_colour(hue: int, wave: int) -> bytes:
    return _hue(hue / 64, (0.5 + 0.5 * math.cos(math.tau * wave / 64)) ** 0.8)


def _swirl(phase: float) -> bytes:
    step = int(64 * phase)
    return b"".join(
        [_swirl_colour((hue + step) % 64, (wave - 2 * step) % 64) for hue, wave in _swirl_field()]
    )


def _equaliser(phase: float) -> bytes:
    levels = [
        8.5
        + 4 * math.sin(math.tau * 2 * phase + bar * 1.3)
        + 3.5 * math.sin(math.tau * (3 + bar % 3) * phase + bar**2)
        for bar in range(11)
    ]
    return b"".join(
        _hue(0.36 * (y / 15) ** 1.2, max(0, min(1, levels[x // 3] - (15 - y))) * (x % 3 < 2))
        for y in range(16)
        for x in range(32)
    )


def _walking_bit(phase: float) -> bytes:
    lit = 15 - abs(round(30 * phase) - 15)
    return b"".join(bytes([255 * (x == lit)] * 3) for x in range(16))


_BATTERY = ("{battery1}{battery2}{battery3}", "{battery1}{battery2}", "{battery1}")

EXAMPLES = {
    "sunset": Example(
        Message("example-sunset"),
        Message("example-sunset-about"),
        "hub75-64x32",
        _loop(64, 32, 120, 1000 / 30, _sunset),
    ),
    "swirl": Example(
        Message("example-swirl"),
        Message("example-swirl-about"),
        "hub75-32x32",
        _loop(32, 32, 64, 40, _swirl),
    ),
    "equaliser": Example(
        Message("example-equaliser"),
        Message("example-equaliser-about"),
        "hub75-32x16",
        _loop(32, 16, 120, 35, _equaliser),
    ),
    "sign": Example(
        Message("example-sign"), Message("example-sign-about"), "hub08-64x16", "OPEN → Come in!"
    ),
    "walking-bit": Example(
        Message("example-walking-bit"),
        Message("example-walking-bit-about"),
        "strip",
        _loop(16, 1, 30, 80, _walking_bit),
    ),
    "voltmeter": Example(
        Message("example-voltmeter"),
        Message("example-voltmeter-about"),
        "lcd-6digit",
        [f"{12.345 * math.cos(n * math.tau / 36):.3f}{_BATTERY[n // 12]}" for n in range(36)],
    ),
    "weather": Example(
        Message("example-weather"),
        Message("example-weather-about"),
        "lcd-thermo",
        [
            f"TEMP {21.5 + math.sin(n / 3.82):.2f}°C|HUMIDITY {48 + 3 * math.cos(n / 3.82):.2f}%RH"
            for n in range(24)
        ],
    ),
    "starburst": Example(
        Message("example-starburst"),
        Message("example-starburst-about"),
        "lcd-14seg",
        "HELLO FROM THE HG1621B",
    ),
}
