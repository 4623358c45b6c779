"""Light as screen pixels, one per LED."""

from paneltwin.engine.electrics import Currents
from paneltwin.engine.light import Light

WHITE_MA = 16.0
"""The screen's full brightness stands for this current during the whole of a row's turn.

It is fixed, like a camera's exposure, so that less current looks dimmer.
"""

_STEPS = 4095
_TO_SCREEN = bytes(round(255 * (step / _STEPS) ** (1 / 2.2)) for step in range(_STEPS + 1))
_TO_SCREEN += b"\xff" * _STEPS


def led_rgba(currents: Currents, light: Light) -> bytes:
    board = currents.board
    steps = currents.mean_ma(light, _STEPS * board.scan / WHITE_MA)
    try:
        shades = bytes(map(_TO_SCREEN.__getitem__, map(int, steps)))
    except IndexError:  # Over twice full brightness is rare, and clipping every LED is slow.
        shades = bytes(_TO_SCREEN[int(min(step, _STEPS))] for step in steps)
    rgba = bytearray(b"\0\0\0\xff" * (board.width * board.height))
    for n, colour in enumerate(board.colours):
        rgba["RGB".index(colour) :: 4] = shades[n :: len(board.colours)]
    return bytes(rgba)
