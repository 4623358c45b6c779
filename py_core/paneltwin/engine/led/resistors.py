"""The resistors that can be bought: IEC 60063's E24 and E96 series."""

import math

# E24 is older than the formula that E96 follows, and departs from it.
E24 = (
    100, 110, 120, 130, 150, 160, 180, 200, 220, 240, 270, 300,
    330, 360, 390, 430, 470, 510, 560, 620, 680, 750, 820, 910,
)  # fmt: skip
E96 = tuple(round(100 * 10 ** (n / 96)) for n in range(96))


def nearest_ohm(series: tuple[int, ...], ohm: float) -> float:
    """The value whose ratio to `ohm` is nearest 1."""
    decade = math.floor(math.log10(ohm)) - 2
    values = (float(f"{value}e{decade}") for value in (*series, 1000))
    return min(values, key=lambda value: abs(math.log(value / ohm)))
