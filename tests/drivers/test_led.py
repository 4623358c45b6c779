from itertools import pairwise

import pytest

from paneltwin import Twin
from rig import LED_BOARDS, LED_PARTS, codes, flat, noise, painted, vcd_changes, white


def ramp():
    return painted(256, 1, lambda x, y: (x, x, x))


@pytest.mark.parametrize("part", LED_PARTS)
@pytest.mark.parametrize("board", LED_BOARDS)
def test_every_board_takes_every_chip_at_full_white(board, part):
    report = Twin(board, chip=part).show(white(*LED_BOARDS[board]))
    assert report["findings"] == []
    assert min(flat(report)) > 0.99 * max(flat(report)) > 0


@pytest.mark.parametrize("part", LED_PARTS)
@pytest.mark.parametrize("depth", [1, 8, 12])
def test_it_stays_legal_at_3v3(part, depth):
    twin = Twin("hub75-32x16", chip=part, vdd_v=3.3, rext_ohm=2000, depth=depth)
    assert twin.show(noise(32, 16))["findings"] == []


@pytest.mark.parametrize(
    ("part", "vdd_v", "oe_ns", "le_hold_ns"),
    [
        ("MBI5025", 5, 250, 30),
        ("MBI5025", 3.3, 300, 30),
        ("JXI5020", 3.3, 100, 30),
        ("MBI5124", 3.3, 60, 30),
        ("MY9862", 3.3, 40, 50),
    ],
)
def test_the_pins_keep_the_datasheet_s_times(part, vdd_v, oe_ns, le_hold_ns):
    twin = Twin("hub75-32x16", chip=part, vdd_v=vdd_v, depth=12, height=4)
    twin.show(noise(32, 4))
    since, risen = {}, -1000
    for (_, old), (now, new) in pairwise(vcd_changes(twin.vcd())):
        for pin in (pin for pin in new if new[pin] != old[pin]):
            assert now - since.get(pin, -1000) >= {"OE": oe_ns}.get(pin, 20), pin
            since[pin] = now
            if pin == "LAT":
                assert now - risen >= le_hold_ns
            if pin == "A":
                assert new["OE"] == 1
                assert now - since.get("OE", 0) >= 135
        risen = now if new["CLK"] > old["CLK"] else risen


@pytest.mark.parametrize("part", LED_PARTS)
def test_gamma_1_is_linear_for_every_led(part):
    picture = noise(32, 16)
    report = Twin("hub75-32x16", chip=part, gamma=1, vf_v=3).show(picture)
    full_ma = max(flat(report))
    assert flat(report) == pytest.approx([full_ma * value / 255 for value in picture.rgb], abs=1e-6)


@pytest.mark.parametrize("depth", range(1, 13))
def test_each_depth_gives_its_levels(depth):
    row = flat(Twin("strip", width=256, depth=depth, gamma=1).show(ramp()))
    top = 2**depth - 1
    assert [round(ma / row[-1] * top) for ma in row] == [round(x / 255 * top) for x in range(256)]


def test_gamma_bends_the_levels():
    row = flat(Twin("strip", width=256, depth=12, gamma=2.2).show(ramp()))
    assert [ma / row[-1] for ma in row] == pytest.approx(
        [(x / 255) ** 2.2 for x in range(256)], abs=3e-4
    )


def test_one_bit_is_a_threshold_at_128():
    assert [ma > 0 for ma in flat(Twin("strip", width=256).show(ramp()))] == [
        x >= 128 for x in range(256)
    ]


@pytest.mark.parametrize(("value", "share"), [(0, 0), (64, 0.25), (128, 0.5), (255, 1)])
def test_dither_keeps_the_mean(value, share):
    grey = painted(64, 16, lambda x, y: (value,) * 3)
    leds = flat(Twin("hub08-64x16", depth=1, gamma=1).show(grey, dither=True))
    assert sum(ma > 0 for ma in leds) / len(leds) == share


def test_a_steady_strip_gets_the_whole_current_and_twice_the_resistor_halves_it():
    for rext_ohm, ma in ((930, 20), (1860, 10)):
        leds = flat(Twin("strip", rext_ohm=rext_ohm, vled_v=3).show(white(16, 1)))
        assert leds == pytest.approx([ma] * 16, rel=1e-3)


def test_each_mbi5124_gets_the_word_for_its_colour():
    chips = Twin("hub75-64x32").show("A")["chips"]
    assert [chip["config"] for chip in chips] == ([0x7D6B] * 4 + [0xF16B] * 4 + [0xED6B] * 4) * 2


def test_the_my9862_gets_its_command_word():
    twin = Twin(
        "hub75-32x32",
        gain=21,
        ghost_level=2,
        detect_shorts=1,
        first_scan=3,
        low_grey=5,
        low_current=1,
    )
    assert {chip["config"] for chip in twin.show("A")["chips"]} == {0b1_101_011_1_10_010101}


def test_the_double_latch_raises_both_refresh_and_lit_time():
    plain, double = (
        Twin("hub75-64x32", chip=part).show(white(64, 32)) for part in ("JXI5020", "MY9862")
    )
    duties = [flat(report)[0] / report["chips"][0]["iout_ma"] for report in (plain, double)]
    assert double["refresh_hz"] > 1.1 * plain["refresh_hz"]
    assert duties[1] > 1.1 * duties[0]


@pytest.mark.parametrize(
    ("part", "spans"), [("MY9862", True), ("MBI5124", False), ("MBI5025", False)]
)
def test_only_the_my9862_is_latched_while_lit(part, spans):
    twin = Twin("hub75-32x16", chip=part)
    twin.show("A")
    assert any(pins["LAT"] and not pins["OE"] for _, pins in vcd_changes(twin.vcd())) is spans


def test_a_clock_that_the_user_asks_for_is_obeyed_and_judged():
    assert "clock-rate" in codes(Twin("strip", clock_hz=40e6).show(white(16, 1)), "error")
