"""The supply, temperature and clock limits that every chip's datasheet gives."""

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


def shortest_period_ns(max_hz: int) -> int:
    """The period of a rated clock. Edges fall on whole ns, so any fraction is forgiven."""
    return 10**9 // max_hz


def clock_period_ns(clock_hz: float, max_hz: int) -> int:
    """A clock's period in whole ns. Rounding never hides that it is faster than its rating."""
    period_ns = round(1e9 / clock_hz)
    if clock_hz > max_hz:
        period_ns = min(period_ns, shortest_period_ns(max_hz) - 1)
    return max(2, period_ns)
