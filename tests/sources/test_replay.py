import random
import re

import pytest

from paneltwin import InputError, Twin
from rig import (
    LCD_BOARDS,
    LED_BOARDS,
    LED_PARTS,
    as_vcd,
    bus_lines,
    codes,
    dot,
    faults,
    flat,
    lit,
    message,
    noise,
    replayed,
    run_capture,
    suggested,
    vcd_changes,
    white,
)


def exported(board, pattern, **settings):
    twin = Twin(board, **settings)
    return twin.show(pattern), twin.vcd()


def renamed(vcd, **names):
    return re.sub(r"(?<= )(\w+)(?= \$end)", lambda name: names.get(name[1], name[1]), vcd)


@pytest.mark.parametrize("chip", LED_PARTS)
@pytest.mark.parametrize("board", ["strip", "hub12-32x16", "hub08-64x16", "hub75-32x16"])
def test_our_own_vcd_replays_to_the_same_light(board, chip):
    shown, vcd = exported(board, noise(*LED_BOARDS[board]), chip=chip, depth=3)
    again = replayed(vcd, board, chip=chip)
    assert flat(again) == pytest.approx(flat(shown), rel=1e-3)
    assert again["findings"] == []


@pytest.mark.parametrize("board", LCD_BOARDS)
def test_our_own_vcd_replays_to_the_same_glass(board):
    shown, vcd = exported(board, "12.34")
    again = replayed(vcd, board)
    assert (again["ram"], again["text"], again["findings"]) == (shown["ram"], shown["text"], [])


@pytest.mark.parametrize(
    "names",
    [
        ("ser", "sck", "rck", "#OE"),
        ("MOSI", "Clock", "STB", "/oe"),
        ("DI", "DCK", "LAT", "PDM"),
        ("din", "SCLK", "Latch", "nOE"),
        ("DS", "SH_CP", "ST_CP", "OE#"),
    ],
)
def test_channels_match_by_their_usual_names(names):
    _, vcd = exported("strip", dot(16, 1, 3, 0))
    vcd = renamed(vcd, **dict(zip(("SDI", "CLK", "LE", "OE"), names, strict=True)))
    report = replayed(vcd, "strip")
    assert (lit(report), report["findings"]) == ({(3, 0, 0)}, [])


def test_unknown_channels_are_listed_and_can_be_named():
    vcd = renamed(exported("strip", dot(16, 1, 3, 0))[1], SDI="D0", CLK="D1", LE="D2", OE="D3")
    with pytest.raises(InputError, match=r"SDI, CLK, LE.*Its channels are: D0, D1, D2, D3"):
        replayed(vcd, "strip")
    pins = {"sdi": "D0", "CLK": "d1", "LAT": "2", "OE": "D3"}
    assert lit(replayed(vcd, "strip", {"pins": pins})) == {(3, 0, 0)}


@pytest.mark.parametrize(
    ("board", "pin", "level"), [("strip", "OE", "low"), ("lcd-raw", "RD", "high")]
)
def test_a_missing_oe_or_rd_is_tied_with_a_note(board, pin, level):
    shown, vcd = exported(board, "1", **{"depth": 1} if board == "strip" else {})
    report = replayed(renamed(vcd, **{pin: "NC"}), board)
    assert f"no {pin}, so it was tied {level}" in message(report, "tied")
    assert report.get("ram") == shown.get("ram")
    assert faults(report) == set()


@pytest.mark.parametrize("seed", range(6))
def test_a_start_in_mid_word_and_an_end_in_noise_leave_the_picture_alone(seed):
    rng = random.Random(seed)
    shown, vcd = exported("hub75-32x16", noise(32, 16), depth=2)
    changes = vcd_changes(vcd)[rng.randrange(10, 900) :]
    end_ns, levels = changes[-1]
    changes += [(end_ns + 10 * n, {p: rng.getrandbits(1) for p in levels}) for n in range(1, 300)]
    report = replayed(as_vcd(changes), "hub75-32x16")
    assert flat(report) == pytest.approx(flat(shown), rel=2e-3)
    assert faults(report) == set()
    assert "noise" in message(report, "trimmed")


def test_an_lcd_capture_that_starts_inside_a_frame_shows_the_next_one():
    changes = vcd_changes(exported("lcd-6digit", "42")[1])
    report = replayed(as_vcd(changes[150:]), "lcd-6digit")
    assert (report["text"].strip(), faults(report)) == ("42", set())
    assert "inside a frame" in message(report, "trimmed")


@pytest.mark.parametrize(("rate", "flagged"), [("20 MHz", False), ("100 MHz", True)])
def test_timing_is_judged_with_one_sample_of_tolerance(rate, flagged):
    _, vcd = exported("strip", noise(16, 1), depth=3, pulse_ns=200)  # The MBI5025 needs 250 ns.
    report = replayed(f"$comment Acquisition with 4/8 channels at {rate} $end\n{vcd}", "strip")
    assert ("pulse-width" in codes(report)) == flagged


def test_data_that_changes_with_its_clock_is_old_unless_asked():
    states = [(0, 0, 0), (1, 1, 0), (1, 0, 0), (0, 1, 0), (0, 0, 0), (0, 0, 1), (0, 0, 0)]
    pins = ("SDI", "CLK", "LE")
    vcd = as_vcd([(1000 * n, dict(zip(pins, it, strict=True))) for n, it in enumerate(states)])
    assert lit(replayed(vcd, "strip")) == {(0, 0, 0)}
    assert lit(replayed(vcd, "strip", {"late_data": True})) == {(1, 0, 0)}
    assert "same instant" in message(replayed(vcd, "strip"), "setup-hold")


def test_a_board_can_be_taken_as_already_running():
    changes = vcd_changes(exported("hub75-32x16", noise(32, 16), chip="MBI5124", depth=1)[1])
    vcd = as_vcd(changes[200:])
    assert faults(replayed(vcd, "hub75-32x16", chip="MBI5124")) == {"config"}
    assert faults(replayed(vcd, "hub75-32x16", {"running": True}, chip="MBI5124")) == set()


@pytest.mark.parametrize(
    ("window", "said"),
    [({"from_ns": 5, "to_ns": 5}, "ends before"), ({"from_ns": 10**12}, "Begin the window before")],
)
def test_an_impossible_window_is_refused(window, said):
    with pytest.raises(InputError, match=said):
        replayed(exported("strip", "1")[1], "strip", window)


def test_scrubbing_shows_earlier_moments():
    run = run_capture(exported("lcd-6digit", "42")[1], "lcd-6digit")
    texts = [run.play(n).text().strip() for n in range(run.frames)]
    assert (texts[0], texts[-1]) == ("", "42")


def test_scrubbing_a_panel_builds_its_picture_row_by_row():
    run = run_capture(exported("hub08-64x16", white(64, 16), depth=1)[1], "hub08-64x16")
    counts = [int(str(run.play(n).description()).split()[0]) for n in range(run.frames)]
    assert counts[:16] == list(range(64, 1025, 64))
    assert set(counts[16:]) == {1024}


def test_the_log_names_words_commands_and_segments():
    vcd = exported("strip", dot(16, 1, 15, 0), chip="MY9862", depth=1)[1]
    assert bus_lines(run_capture(vcd, "strip", chip="MY9862")) == [
        "WRITE CONFIG after 16 clocks: SDI 003F",
        "LATCH after 16 clocks: SDI 8000",
    ]
    lines = bus_lines(run_capture(exported("lcd-6digit", "1")[1], "lcd-6digit"))
    assert {"SYS EN (0x01)", "LCD ON (0x03)", "WRITE address 0 = 0110: digit 6 b c"} <= set(lines)


@pytest.mark.parametrize("board", list(LED_BOARDS)[:6])
def test_every_preset_is_suggested_for_its_own_traffic(board):
    shown, vcd = exported(board, "Hi", depth=1)
    guess = suggested(vcd)
    assert guess.board == board
    assert lit(replayed(vcd, guess.board, **guess.settings)) == lit(shown)
