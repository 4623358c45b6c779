from statistics import mean

import pytest

from paneltwin import Probe, Twin
from paneltwin.boards.loader import load_board
from paneltwin.drivers.reel import Style
from paneltwin.engine.lcd.waveforms import rms_share
from paneltwin.engine.led.heat import allowed_w
from paneltwin.engine.led.resistors import E24, E96, nearest_ohm
from paneltwin.families.loading import load_kit
from paneltwin.sources.player import Player
from rig import dot, flat, lit, painted, white


def strip(pattern=None, **settings):
    return Twin("strip", **settings).show(pattern or white(settings.get("width", 16), 1))


def iout_ma(**settings):
    return strip(**settings)["chips"][0]["iout_ma"]


@pytest.mark.parametrize(
    ("chip", "rext_ohm", "knee_v"),
    [("MBI5124", 18450, 0.2), ("MBI5124", 1845, 0.4), ("MBI5124", 738, 0.65), ("MY9862", 650, 0.4)],
)
def test_below_the_knee_the_current_falls_in_a_straight_line(chip, rext_ohm, knee_v):
    full, at_knee, half, none = (
        iout_ma(chip=chip, rext_ohm=rext_ohm, vf_v=2, vled_v=2 + vds_v)
        for vds_v in (1, knee_v, knee_v / 2, 0)
    )
    assert (at_knee, half, none) == pytest.approx((full, full / 2, 0), rel=0.005)


def test_the_current_is_regulated_against_vds_and_vdd():
    assert iout_ma(vf_v=2, vled_v=5) / iout_ma(vf_v=2, vled_v=3) == pytest.approx(1.002, abs=1e-4)
    assert iout_ma(vdd_v=5.5) / iout_ma(vdd_v=4.5) == pytest.approx(1.01, abs=1e-3)


def test_spread_is_off_until_seeded_and_stays_within_the_datasheet():
    (even,) = set(flat(strip(width=256)))
    spread = flat(strip(width=256, spread=7))
    assert spread == flat(strip(width=256, spread=7)) != flat(strip(width=256, spread=8))
    chips = [spread[n : n + 16] for n in range(0, 256, 16)]
    assert 0.01 < max(abs(mean(chip) / even - 1) for chip in chips) < 0.07
    assert 0.01 < max((max(chip) - min(chip)) / mean(chip) for chip in chips) < 0.061


@pytest.mark.parametrize(("vdd_v", "off_ma", "on_ma"), [(5, 5.7, 6.0), (3.3, 5.2, 5.5)])
def test_the_supply_current_at_25_ma(vdd_v, off_ma, on_ma):
    dark = painted(16, 1, lambda x, y: (0, 0, 0))
    both = [strip(it, vdd_v=vdd_v, rext_ohm=744)["chips"][0]["idd_ma"] for it in (dark, None)]
    assert both == pytest.approx([off_ma, on_ma], abs=0.01)


@pytest.mark.parametrize(("part", "oe", "lost_ns"), [("MBI5025", "OE", 115), ("MY9862", "PDM", 15)])
def test_a_short_pulse_loses_half_of_each_edge(part, oe, lost_ns):
    chip = Probe(part)
    chip.shift(1)
    chip.pulse("LE" if oe == "OE" else "LAT")
    chip.report()
    chip.set(wait_ns=200, **{oe: 0})
    chip.set(wait_ns=800, **{oe: 1})
    report = chip.report()
    assert flat(report)[0] / report["chips"][0]["iout_ma"] == pytest.approx((200 - lost_ns) / 1000)


@pytest.mark.parametrize(("package", "c_per_w"), [("GF", 66.66), ("GD", 46.6), ("GP", 70.9)])
@pytest.mark.parametrize("outputs", [4, 16])
def test_heat_follows_the_duty_shown(package, c_per_w, outputs):
    pattern = painted(16, 1, lambda x, y: (255 * (x < outputs), 0, 0))
    report = strip(pattern, package=package, rext_ohm=930, vled_v=5, vf_v=2, ambient_c=40)
    (chip,) = report["chips"]
    assert chip["power_w"] == pytest.approx(outputs * 0.020 * 3 + 5 * 0.0055, rel=0.01)
    assert chip["junction_c"] == pytest.approx(40 + chip["power_w"] * c_per_w, abs=0.01)
    assert report["supply_ma"] == pytest.approx(outputs * 20 + 5.5, rel=0.01)


@pytest.mark.parametrize("drop", [{"vdrop_v": 2}, {"rdrop_ohm": 100}])
def test_a_zener_or_resistor_takes_heat_off_the_chip_and_leaves_the_current(drop):
    (chip,) = strip(rext_ohm=930, vled_v=5, vf_v=2, **drop)["chips"]
    assert (chip["iout_ma"], chip["power_w"]) == pytest.approx((20, 16 * 0.020 + 0.0275), rel=0.01)


def test_the_derating_curve():
    board = load_board("strip", package="GD")
    assert [allowed_w(board, c) for c in (25, 85, 160)] == pytest.approx([2.68, 1.39, 0], abs=0.01)


def test_a_broken_led_is_dark_and_a_short_heats_the_chip():
    healthy, opened, shorted = strip(), strip(open="3:0"), strip(short="3:0")
    assert lit(opened) == lit(shorted) == lit(healthy) - {(3, 0, 0)}
    watts = [report["chips"][0]["power_w"] for report in (opened, healthy, shorted)]
    assert watts[0] < watts[1] < watts[2]


def ghost_ma(**settings):
    """In the row after the only lit LED."""
    return Twin("hub08-64x16", depth=1, **settings).show(dot(64, 16, 5, 3))["led_ma"][4][5][0]


def test_poor_blanking_leaves_a_ghost_that_precharge_and_ghost_levels_reduce():
    assert ghost_ma(blank_ns=0) > ghost_ma(blank_ns=600) > ghost_ma(blank_ns=2000) == 0
    plain = ghost_ma(blank_ns=400, chip="JXI5020")
    assert ghost_ma(blank_ns=400, chip="MBI5124") < plain / 2
    levels = [ghost_ma(blank_ns=400, chip="MY9862", ghost_level=n) for n in range(4)]
    assert levels[0] > levels[1] > levels[2] >= levels[3]


@pytest.mark.parametrize(
    ("commons", "bias", "on", "off"),
    [
        (2, 2, 0.791, 0.354),
        (3, 2, 0.707, 0.408),
        (4, 2, 0.661, 0.433),
        (2, 3, 0.745, 0.333),
        (3, 3, 0.638, 0.333),
        (4, 3, 0.577, 0.333),
    ],
)
def test_rms_voltages_of_the_lcd_waveforms(commons, bias, on, off):
    assert [rms_share(bias, commons, 0, n) for n in (1, 0)] == pytest.approx([on, off], abs=5e-4)


def test_a_wrong_vlcd_bias_or_commons_shows_on_the_glass():
    def on_and_off(**settings):
        kit = load_kit("lcd-raw", **settings)
        return Player(kit, dot(32, 4, 0, 0), Style()).play(0).darkness()[:5:4]

    assert on_and_off() == [1, 0]
    assert on_and_off(vlcd_v=2.4)[0] < 0.5
    assert on_and_off(vlcd_v=5)[1] > 0.5
    assert on_and_off(bias=2)[1] > 0.2
    assert on_and_off(bias=2, commons=3)[1] > 0.1


@pytest.mark.parametrize(
    ("ohm", "e24", "e96"),
    [(930, 910, 931), (1860, 1800, 1870), (9900, 10e3, 10e3), (41.3, 43, 41.2)],
)
def test_the_nearest_resistors(ohm, e24, e96):
    assert (nearest_ohm(E24, ohm), nearest_ohm(E96, ohm)) == (e24, e96)
