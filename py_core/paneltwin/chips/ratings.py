"""The supply and temperature limits that every chip's datasheet gives."""

from typing import NamedTuple

HIGH_SUPPLY_V = 4.5
"""From this supply up, a datasheet's 5 V column applies. Below it, the low-voltage one does."""


class Ratings(NamedTuple):
    vdd_v: tuple[float, float]
    """The range in which the datasheet's figures hold."""
    vdd_max_v: float
    vih_share: float
    """The least input voltage that is surely high, as a share of VDD."""
    vin_over_vdd_v: float
    ambient_c: tuple[float, float]
