"""The shape of an LED driver's table of figures. Names follow the Macroblock pins."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from paneltwin.chips.ratings import HIGH_SUPPLY_V, Ratings
from paneltwin.language.message import Message

RATED_VDS_V = 1.0  # Every datasheet gives its currents at this output voltage.


class PinNames(NamedTuple):
    """What a datasheet calls each pin."""

    sdi: str = "SDI"
    clk: str = "CLK"
    le: str = "LE"
    oe: str = "OE"
    sdo: str = "SDO"


class Column(NamedTuple):
    """The figures that depend on the supply. Pairs of delays are (even, odd) outputs."""

    nominal_v: float
    iout_ma: tuple[float, float]
    clk_width_ns: int
    le_width_ns: int
    oe_width_ns: int
    le_setup_ns: int
    le_hold_ns: int
    sdi_setup_ns: int
    sdi_hold_ns: int
    sdo_delay_ns: int
    sdo_delay_max_ns: int
    on_delay_ns: tuple[int, int]
    off_delay_ns: tuple[int, int]
    rise_ns: int
    fall_ns: int
    vdd_percent_per_v: float
    idd_off_ma: Sequence[tuple[float, float]]
    """(set current, supply current) with all outputs off."""
    idd_on_ma: Sequence[tuple[float, float]]

    @property
    def lost_ns(self) -> int:
        """How much shorter the light is than the OE pulse.

        An LED conducts only with its output at the bottom of the swing. Delays are
        measured halfway through an edge, so half of each edge is lost.
        """
        stretch_ns = self.off_delay_ns[0] - self.on_delay_ns[0]
        return max(0, (self.rise_ns + self.fall_ns) // 2 - stretch_ns)

    @property
    def cascade_ns(self) -> int:
        """The shortest clock period in which a bit gets from one chip to the next."""
        return self.sdo_delay_max_ns + self.sdi_setup_ns

    def afterglow_ns(self, parity: int) -> int:
        """How long even (0) or odd (1) outputs go on conducting after OE rises."""
        return max(0, self.off_delay_ns[parity] - self.rise_ns // 2)


class Datasheet(NamedTuple):
    part: str
    summary: Message | str
    pins: PinNames
    iout_ma_ohm: float
    """The output current times R-EXT."""
    clock_max_hz: int
    knee_v: Sequence[tuple[float, float]]
    """(current in mA, the least VDS that holds it)."""
    vds_percent_per_v: float
    channel_spread_percent: float
    chip_spread_percent: float
    rth_c_per_w: Mapping[str, float]
    """By package. The first is the default."""
    ratings: Ratings
    iout_max_ma: float
    ignd_max_ma: float
    vds_max_v: float
    junction_advised_c: float
    junction_max_c: float
    at_5v: Column
    at_3v3: Column
    rext_advised_ohm: float = math.inf
    """The largest R-EXT that the maker advises. A smaller current is for the gain to set."""

    def column(self, vdd_v: float) -> Column:
        return self.at_5v if vdd_v >= HIGH_SUPPLY_V else self.at_3v3


def interpolate(points: Sequence[tuple[float, float]], x: float) -> float:
    """Read a curve of straight pieces; past its ends, the end pieces go on."""
    pieces = list(pairwise(points))
    (x0, y0), (x1, y1) = next((piece for piece in pieces if x <= piece[1][0]), pieces[-1])
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)
