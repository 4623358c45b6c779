"""The voltage that the COM and SEG waveforms put across a segment, and how dark it turns."""

import math
from functools import cache

from paneltwin.boards.lcd import CELLS, LcdBoard
from paneltwin.chips.lcd.hg1621b import COMMONS, HG1621B, com_wave, seg_wave

# Illustrative: glass starts to darken a little above the off voltage that it was made for,
# and is fully dark a little below the on voltage.
_THRESHOLD, _SATURATION = 1.08, 0.97


@cache
def rms_share(bias: int, commons: int, common: int, nibble: int) -> float:
    """The RMS voltage across one segment, as a share of VLCD."""
    pairs = zip(com_wave(bias, commons, common), seg_wave(bias, commons, nibble), strict=True)
    return math.sqrt(sum((com - seg) ** 2 for com, seg in pairs) / (2 * commons))


def cell_volts(board: LcdBoard, chip: HG1621B) -> list[float]:
    """The RMS voltage across every cell, by `address * 4 + common`."""
    if not chip.lcd_on:
        return [0.0] * CELLS
    return [
        board.vlcd_v * rms_share(chip.bias, chip.commons, common, nibble)
        for nibble in chip.ram
        for common in range(COMMONS)
    ]


def darkness(board: LcdBoard, rms_v: float) -> float:
    """How dark a segment is at this RMS voltage: from 0, clear, to 1, fully dark."""
    glass = board.glass
    low_v = _THRESHOLD * glass.vop_v * rms_share(glass.bias, glass.commons, 0, 0)
    high_v = _SATURATION * glass.vop_v * rms_share(glass.bias, glass.commons, 0, 1)
    return max(0, min(1, (rms_v - low_v) / (high_v - low_v)))
