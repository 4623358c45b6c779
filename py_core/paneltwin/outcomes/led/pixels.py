"""Light as screen pixels, one per LED."""

from collections.abc import Iterable
from functools import lru_cache
from operator import mul

from paneltwin.chips.led.sink import FULL_GAIN
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.light import Coded, Light

WHITE_MA = 16.0
"""The screen's full brightness stands for this current during the whole of a row's turn.

It is fixed, like a camera's exposure, so that less current looks dimmer.
"""

_STEPS = 4095
_TO_SCREEN = bytes(round(255 * (step / _STEPS) ** (1 / 2.2)) for step in range(_STEPS + 1))


def _shades(steps: Iterable[float]) -> bytes:
    return bytes([_TO_SCREEN[int(step)] if step < _STEPS else 255 for step in steps])


@lru_cache(maxsize=6)
def _shade_table(weights: tuple[int, ...], ma: float, scale: float) -> bytes:
    return _shades(ma * weight * scale for weight in weights).ljust(256, b"\0")


def led_rgba(currents: Currents, light: Light) -> bytes:
    board, weights = currents.board, light.weights
    times = _STEPS * board.scan / WHITE_MA
    scale = times / (FULL_GAIN * max(light.ns, 1))
    if isinstance(weights, Coded) and currents.even_ma:
        planes = [
            gather(weights.codes).translate(_shade_table(weights.table, ma, scale))
            for gather, ma in zip(board.wiring.planes, currents.even_ma, strict=True)
        ]
    else:
        shades = _shades([it * scale for it in map(mul, currents.slot_ma, weights)])
        planes = [gather(shades) for gather in board.wiring.planes]
    rgba = bytearray(b"\0\0\0\xff" * (board.width * board.height))
    for colour, plane in zip(board.colours, planes, strict=True):
        rgba["RGB".index(colour) :: 4] = plane
    return bytes(rgba)


def led_letters(rgba: bytes, width: int) -> list[str]:
    """A letter for each pixel's colour, in lower case where it is dim."""
    letters = ""
    for pixel in zip(rgba[0::4], rgba[1::4], rgba[2::4], strict=True):
        top = max(pixel)
        letter = ".RGYBMCW"[sum((2 * shade > top >= 48) << n for n, shade in enumerate(pixel))]
        letters += letter if top >= 144 else letter.lower()
    return [letters[n : n + width] for n in range(0, len(letters), width)]
