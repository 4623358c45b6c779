"""The HG1621B's COM and SEG waveforms, and how dark they turn a segment.

The datasheet draws none; these are the standard multiplexed ones.
"""

import math
from functools import cache

from paneltwin.boards.lcd import CELLS, LcdBoard
from paneltwin.chips.lcd.hg1621b import COMMONS, HG1621B

# Illustrative: glass starts to darken a little above the off voltage that it was made for,
# and is fully dark a little below the on voltage.
_THRESHOLD, _SATURATION = 1.08, 0.97


def _mirrored(levels: list[float]) -> list[float]:
    return levels + [1 - level for level in levels]


def com_wave(bias: int, commons: int, common: int) -> list[float]:
    """A COM pin's level in each slot of a frame and of its mirror, as a share of VLCD."""
    return _mirrored([1 if slot == common else 1 / bias for slot in range(commons)])


def seg_wave(bias: int, commons: int, nibble: int) -> list[float]:
    return _mirrored([0 if nibble >> slot & 1 else 2 / bias for slot in range(commons)])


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


def cells_on(chip: HG1621B) -> set[int]:
    """The cells that get the on voltage."""
    return {
        address * COMMONS + common
        for address, nibble in enumerate(chip.ram)
        for common in range(chip.commons)
        if chip.lcd_on and nibble >> common & 1
    }


def supply_ua(board: LcdBoard, chip: HG1621B) -> float:
    """The typical supply current for the chip's clock source, or at rest."""
    return board.column.idd_ua[chip.source if chip.running else ""]
