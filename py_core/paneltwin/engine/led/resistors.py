"""Choosing R-EXT: the values that are safe, and those that can be bought (IEC 60063)."""

import math
from collections.abc import Sequence

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.sink import CHANNELS, FULL_GAIN

# E24 is older than the formula that E96 follows, and departs from it.
E24 = (
    100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300,
    330, 360, 390, 430, 470, 510, 560, 620, 680, 750, 820, 910,
)  # fmt: skip
E96 = tuple(round(100 * 10 ** (n / 96)) for n in range(96))


def nearest_ohm(
    series: tuple[int, ...], ohm: float, least_ohm: float = 0, most_ohm: float = math.inf
) -> float | None:
    """Of the values between the limits, the one whose ratio to `ohm` is nearest 1."""
    decade = math.floor(math.log10(max(least_ohm, min(ohm, most_ohm)))) - 2
    values = (float(f"{it}e{n}") for n in (decade - 1, decade, decade + 1) for it in series)
    return min(
        (it for it in values if least_ohm <= it <= most_ohm),
        key=lambda value: abs(math.log(value / ohm)),
        default=None,
    )


def safe_ohms(board: LedBoard, gains: Sequence[int]) -> tuple[int, int]:
    """The least and the most R-EXT for chips with these gains. The least may be the greater.

    Within them the current is in the chip's range, and no rating is passed at power-on, when any
    gain is still full. For an unknown chip, that holds whichever it is.
    """
    if not board.chip_is_known:
        boards = (board.altered({"chip": it, "chip_is_known": True}) for it in LED_CHIPS.values())
        leasts, mosts = zip(*(safe_ohms(it, gains) for it in boards), strict=True)
        return max(leasts), min(mosts)
    sheet, (low_ma, high_ma) = board.chip.sheet, board.column.iout_ma
    full_ma = min(high_ma * FULL_GAIN / max(gains), sheet.iout_max_ma, sheet.ignd_max_ma / CHANNELS)
    least_ohm = sheet.iout_ma_ohm / full_ma
    most_ohm = sheet.iout_ma_ohm * min(gains) / FULL_GAIN / low_ma
    return math.ceil(round(least_ohm, 6)), math.floor(round(most_ohm, 6))
