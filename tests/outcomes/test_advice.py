"""Following a finding's advice clears it, and raises no new error."""

import random
import re

import pytest

from paneltwin import Twin
from rig import LCD_BOARDS, as_vcd, faults, message, noise, replayed, vcd_changes, white

# Packages, the output's absolute maximum in mA, and the current times R-EXT.
SHEETS = {
    "MBI5025": (["GF", "GD", "GP"], 90, 18_600),
    "JXI5020": (["GF", "GP"], 45, 18_600),
    "MBI5124": (["GF", "GP", "GM", "GFN"], 30, 18_450),
    "MY9862": (["SS", "QF", "QA"], 30, 13_000),
}
SUPPLY = {"logic_v": [1.8, 3.3, 5, 12], "ambient_c": [-60, 0, 70, 85, 120]}
LED = SUPPLY | {
    "rext_ohm": [10, 100, 220, 413, 430, 620, 1000, 4700, 6800, 47_000, 10**6],
    "vled_v": [1, 2.3, 3.3, 9, 12, 17, 24],
    "vf_v": [1.8, 6, 9],
    "vdrop_v": [1, 4],
    "rdrop_ohm": [47, 330, 4700],
    "spread": [3],
    "short": ["0:0,1:0,2:0"],
    "clock_hz": [20e3, 24e6, 26e6, 40e6, 400e6],
    "pulse_ns": [20, 130, 4_000_000],
    "blank_ns": [0, 300, 1500, 9_000_000],
}
WORD = {"gain": [0, 7, 40], "ghost_level": [1, 3], "low_grey": [2], "low_current": [1]}
LCD = SUPPLY | {
    "vlcd_v": [0, 2, 3, 5, 9],
    "clock_hz": [151e3, 400e3, 5e6, 100e6],
    "bias": [2],
    "commons": [2, 3],
    "oscillator": ["crystal", "external"],
}


def some(rng, choices):
    return {key: rng.choice(values) for key, values in choices.items() if rng.random() < 0.35}


def kind(finding):
    """Findings of one code differ in their first words."""
    return finding["code"], re.sub(r"[-\d.]+(e.\d+)?( [nµmkMG]?(s|Hz))?", "", finding["message"])[
        :18
    ]


def follow_all(show, settings):
    """Follow each piece of advice by itself. Returns the findings that had some, and the rest."""
    findings = show(settings)["findings"]
    errors = {kind(it) for it in findings if it["severity"] == "error"}
    for finding in (it for it in findings if it["advice"]):
        after = show(settings | finding["advice"])["findings"]
        where = settings, finding["message"], finding["advice"]
        assert kind(finding) not in map(kind, after), where
        if finding["advice"].keys() & {"rext_ohm", "vled_v"}:
            assert "overheat" not in [it["code"] for it in after], where
        assert {kind(it) for it in after if it["severity"] == "error"} <= errors, where
    return findings


@pytest.mark.parametrize("chip", SHEETS)
def test_on_led_boards(chip):
    packages, most_ma, ma_ohm = SHEETS[chip]
    findings = []
    for seed in range(60):
        rng = random.Random(f"{chip}{seed}")
        board, height = rng.choice([("strip", 1), ("hub75-32x16", 4)])
        settings = some(rng, LED | WORD if chip == "MY9862" else LED) | {
            "chip": chip,
            "package": packages[seed % len(packages)],
            "vdd_v": rng.choice([2.5, 3.3, 3.3, 5, 5, 6, 9]),
            "width": rng.choice([16, 32]),
            "height": height,
            "depth": rng.choice([1, 3]),
        }
        picture = rng.choice([white, noise])(settings["width"], height)
        findings += follow_all(lambda it, b=board, p=picture: Twin(b, **it).show(p), settings)
    for finding in findings:
        told = re.findall(
            r"(?:[Uu]se|R-EXT of|stay at) (\d+)(?: to \d+ Ω| Ω or more)", finding["message"]
        )
        for ohm in [*map(int, told), finding["advice"].get("rext_ohm", 10**6)]:
            assert ma_ohm / ohm <= most_ma, finding
    assert {it["code"] for it in findings if it["advice"]} >= {
        "max-rating", "current-range", "overheat", "headroom", "supply", "logic-level",
        "clock-rate", "pulse-width", "cascade-timing", "blanking", "flicker",
    }  # fmt: skip
    assert sum(not it["advice"] for it in findings) < len(findings) / 20


@pytest.mark.parametrize("board", LCD_BOARDS)
def test_on_lcd_boards(board):
    findings = []
    for seed in range(25):
        rng = random.Random(f"{board}{seed}")
        settings = some(rng, LCD) | {"vdd_v": rng.choice([2, 2.4, 3.3, 5, 5.4, 7])}
        findings += follow_all(lambda it: Twin(board, **it).show("88"), settings)
    assert {it["code"] for it in findings if it["advice"]} >= {
        "max-rating", "supply", "logic-level", "clock-rate", "lcd-bias", "lcd-contrast",
    }  # fmt: skip
    assert sum(not it["advice"] for it in findings) < len(findings) / 20


@pytest.mark.parametrize(
    ("board", "sent", "seen", "advice"),
    [
        ("hub08-64x16", {"invert": "R1,OE"}, {}, {"invert": "R1,OE"}),
        ("hub08-64x16", {"invert": ""}, {}, {"invert": ""}),
        ("lcd-raw", {"oscillator": "crystal"}, {}, {"oscillator": "crystal"}),
        ("strip", {}, {"rext_ohm": 100, "chip": "JXI5020"}, {"rext_ohm": 750}),
        ("strip", {}, {"rext_ohm": 100, "chip": "unknown", "vled_v": 3}, {"rext_ohm": 820}),
        ("strip", {"clock_hz": 26e6}, {}, {}),
    ],
)
def test_for_a_capture_only_the_board_can_change(board, sent, seen, advice):
    twin = Twin(board, **sent)
    twin.show("I")
    vcd = as_vcd(vcd_changes(twin.vcd()))
    findings = follow_all(lambda it: replayed(vcd, board, **it), seen)
    assert findings
    assert advice in [it["advice"] for it in findings]
    assert advice or not any(it["advice"] for it in findings)


def test_too_little_gain_is_mended_by_the_gain_and_not_by_a_smaller_resistor():
    report = Twin("strip", chip="MY9862", rext_ohm=1000, gain=0).show("8")
    assert report["findings"][0]["advice"] == {"gain": 2}
    assert "434 Ω or more" in message(report, "current-range")


def test_a_low_gain_does_not_excuse_the_current_at_power_on():
    report = Twin("strip", chip="MY9862", rext_ohm=433, gain=15).show("8")
    assert "At power-on" in message(report, "max-rating")
    assert faults(Twin("strip", chip="MY9862", rext_ohm=434, gain=15).show("8")) == set()


@pytest.mark.parametrize("chip", SHEETS)
@pytest.mark.parametrize("vled_v", [3, 5, 9])
def test_both_ends_of_a_range_in_a_message_are_clean(chip, vled_v):
    def shown(ohm):
        return Twin("strip", chip=chip, vled_v=vled_v, rext_ohm=ohm).show(white(16, 1))

    ends = re.search(r"Use (\d+) to (\d+) Ω", message(shown(50_000), "current-range")).groups()
    assert [faults(shown(ohm)) for ohm in ends] == [set(), set()]


def test_a_range_says_if_no_resistor_alone_keeps_the_chip_cool():
    report = Twin("hub08-64x16", vled_v=17, ambient_c=85, rext_ohm=10_000).show("8")
    assert "Lower VLED too" in message(report, "current-range")
