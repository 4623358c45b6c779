"""Operation exactly at a rated limit is clean, and one step past it is not."""

import math

import pytest

from paneltwin import Probe, Twin
from rig import codes, faults, white

# By part and supply: the range in mA, and the least ns of OE, of CLK, of LE's setup and hold, and
# of the data's hold.
COLUMNS = {
    ("MBI5025", 5): ((3, 45), 250, 20, 5, 30, 5),
    ("MBI5025", 3.3): ((3, 30), 300, 20, 5, 30, 5),
    ("JXI5020", 5): ((3, 45), 70, 20, 5, 30, 5),
    ("JXI5020", 3.3): ((3, 30), 100, 20, 5, 30, 5),
    ("MBI5124", 5): ((1, 25), 50, 20, 5, 30, 5),
    ("MBI5124", 3.3): ((1, 10), 60, 20, 5, 30, 5),
    ("MY9862", 5): ((0.5, 30), 30, 15, 8, 50, 4),
    ("MY9862", 3.3): ((0.5, 20), 40, 15, 8, 50, 4),
}
# The current times R-EXT, the clock, the most mA with all outputs on, the least VDD, and how far an
# input may pass VDD.
SHEETS = {
    "MBI5025": (18_600, 25e6, 1000 / 16, 3, 0.4),
    "JXI5020": (18_600, 25e6, 45, 3, 0.4),
    "MBI5124": (18_450, 25e6, 30, 3, 0.4),
    "MY9862": (13_000, 30e6, 30, 2.97, 0.3),
}
PACKAGES = {
    "MBI5025": {"GF": 66.66, "GD": 46.6, "GP": 70.9},
    "JXI5020": {"GF": 74, "GP": 91},
    "MBI5124": {"GF": 53.28, "GP": 70.9, "GM": 93.5, "GFN": 40.01},
    "MY9862": {"SS": 70.5, "QF": 36.9, "QA": 36.9},
}


def strip(chip, **settings):
    usual = {"rext_ohm": 3000, "vled_v": 3, "depth": 2}
    return Twin("strip", chip=chip, **usual | settings).show(white(16, 1))


@pytest.mark.parametrize(("chip", "vdd_v"), COLUMNS)
def test_an_led_driver_s_settings(chip, vdd_v):
    ((low_ma, high_ma), oe_ns, *_), (ma_ohm, hz, most_ma, least_v, over_v) = (
        COLUMNS[chip, vdd_v],
        SHEETS[chip],
    )
    limits = [
        ("clock-rate", "clock_hz", hz, 1),
        ("pulse-width", "pulse_ns", oe_ns, -1),
        ("current-range", "rext_ohm", ma_ohm / high_ma, -0.1),
        ("current-range", "rext_ohm", ma_ohm / low_ma, 1),
        ("max-rating", "vled_v", 17, 0.01),
        ("max-rating", "ambient_c", 85, 0.1),
        ("max-rating", "ambient_c", -40, -0.1),
        ("logic-level", "logic_v", 0.7 * vdd_v, -0.01),
        ("logic-level", "logic_v", vdd_v + over_v, 0.01),
        ("supply", "vdd_v", least_v, -0.01),
        ("supply", "vdd_v", 5.5, 0.01),
    ]
    for code, key, limit, step in limits:
        usual = {"vdd_v": vdd_v} | ({"vf_v": 16} if key == "vled_v" else {})
        assert faults(strip(chip, **usual | {key: limit})) == set(), (key, limit)
        assert code in faults(strip(chip, **usual | {key: limit + step})), (key, limit)
    for key, limit, step in (("rext_ohm", ma_ohm / most_ma, -0.1), ("vdd_v", 7, 0.01)):
        past = [strip(chip, **{"vdd_v": vdd_v, key: limit + it}) for it in (0, step)]
        assert ["max-rating" in codes(it) for it in past] == [False, True], key


@pytest.mark.parametrize(("chip", "vdd_v"), COLUMNS)
def test_an_led_driver_s_edges(chip, vdd_v):
    _, _, clk_ns, le_setup_ns, le_hold_ns, hold_ns = COLUMNS[chip, vdd_v]
    sdi, clk, le = ("DI", "DCK", "LAT") if chip == "MY9862" else ("SDI", "CLK", "LE")
    for code, first, second, limit_ns in [
        ("pulse-width", {clk: 1}, {clk: 0}, clk_ns),
        ("pulse-width", {le: 1}, {le: 0}, 20),
        ("setup-hold", {sdi: 1}, {clk: 1}, 3),
        ("setup-hold", {clk: 1}, {sdi: 1}, hold_ns),
        ("setup-hold", {le: 1}, {clk: 1}, le_setup_ns),
        ("setup-hold", {clk: 1}, {le: 1}, le_hold_ns),
    ]:
        for ns in (limit_ns, limit_ns - 1):
            probe = Probe(chip, vdd_v=vdd_v)
            probe.set(wait_ns=ns, **first)
            probe.set(**second)
            assert (code in codes(probe.report())) == (ns < limit_ns), (first, second)


@pytest.mark.parametrize(("chip", "vdd_v"), COLUMNS)
def test_each_package_s_junction(chip, vdd_v):
    for package, c_per_w in PACKAGES[chip].items():
        hot = {"vdd_v": vdd_v, "package": package, "vled_v": 15, "rext_ohm": 1900}
        rise_c = strip(chip, **hot)["chips"][0]["power_w"] * c_per_w
        for limit_c, severity in ((125, "warning"), (150, "error")):
            at, past = (strip(chip, **hot, ambient_c=limit_c - rise_c + it) for it in (-0.01, 0.01))
            assert ["overheat" in codes(it, severity) for it in (at, past)] == [False, True]


@pytest.mark.parametrize(("vdd_v", "wr_hz"), [(5, 300e3), (3.3, 150e3)])
def test_the_lcd_controller(vdd_v, wr_hz):
    for code, key, limit, step in [
        ("clock-rate", "clock_hz", wr_hz, 1),
        ("logic-level", "logic_v", 0.8 * vdd_v, -0.01),
        ("logic-level", "logic_v", vdd_v + 0.3, 0.01),
        ("max-rating", "ambient_c", 75, 0.1),
        ("max-rating", "ambient_c", -25, -0.1),
        ("supply", "vdd_v", 5.2, 0.01),
    ]:
        at, past = (
            Twin("lcd-raw", **{"vdd_v": vdd_v, key: limit + it}).show("1") for it in (0, step)
        )
        assert (faults(at), code in faults(past)) == (set(), True), key
    for pin, hz in (("WR", wr_hz), ("RD", wr_hz / 2)):
        for half_ns in (math.floor(5e8 / hz), math.floor(5e8 / hz) - 1):
            probe = Probe("HG1621B", vdd_v=vdd_v)
            probe.set(CS=0)
            for _ in range(2):
                probe.set(wait_ns=half_ns, **{pin: 0})
                probe.set(wait_ns=math.floor(1e9 / hz) - math.floor(5e8 / hz), **{pin: 1})
            assert bool(faults(probe.report())) == (half_ns < math.floor(5e8 / hz)), pin
