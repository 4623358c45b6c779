"""Every code: a case that gives it, and its nearest neighbour that does not."""

import re

import pytest

from paneltwin import Probe, Twin
from rig import (
    ROOT,
    as_vcd,
    codes,
    lcd_command,
    lcd_send,
    message,
    noise,
    replayed,
    send_under,
    vcd_changes,
    white,
)

SYS_EN, LCD_ON, BIAS_3_4, BIAS_2_2 = 0x01, 0x03, 0x29, 0x20


def shown(board="strip", pattern=None, **settings):
    return Twin(board, **settings).show(pattern or white(1, 1), fit="stretch")


def sent_and_seen(sent, seen, board="hub08-64x16", pattern="Hi", change=lambda changes: changes):
    """A driver that believes in one board, on another."""
    twin = Twin(board, depth=1, **sent)
    twin.show(pattern)
    return replayed(as_vcd(change(vcd_changes(twin.vcd()))), board, **seen)


def stepped(part, *steps, **settings):
    """Each step is some levels, and how long they stay."""
    chip = Probe(part, **settings)
    for levels, ns in steps:
        chip.set(wait_ns=ns, **levels)
    return chip.report()


def under_le(part, le, clocks, word=0):
    chip = Probe(part)
    send_under(chip, le, word, clocks)
    return chip.report()


def lcd(*commands, frame="101 000000 1111", **settings):
    chip = Probe("HG1621B", **settings)
    lcd_command(chip, *commands)
    lcd_send(chip, frame)
    return chip.report()


def without(pin):
    return lambda changes: [(ns, {p: it[p] for p in it if p != pin}) for ns, it in changes]


RUNNING = SYS_EN, BIAS_3_4, LCD_ON
CASES = [  # Code, severity, a bench with one thing open, and the bad and the good value for it.
    ("pulse-width", "warning", lambda ns: shown(depth=2, pulse_ns=ns), 249, 250),
    ("pulse-width", "warning", lambda ns: shown(depth=2, pulse_ns=ns, vdd_v=3.3), 299, 300),
    ("pulse-width", "error",
     lambda ns: stepped("MBI5025", ({"CLK": 1}, ns), ({"CLK": 0}, 99)), 19, 20),
    ("pulse-width", "error",
     lambda ns: stepped("MY9862", ({"LAT": 1}, ns), ({"LAT": 0}, 99)), 19, 20),
    ("pulse-width", "error", lambda hz: shown("lcd-6digit", "1", clock_hz=hz), 301e3, 299e3),
    ("clock-rate", "error", lambda hz: shown(clock_hz=hz), 26e6, 25e6),
    ("clock-rate", "error", lambda hz: shown(clock_hz=hz, chip="MY9862"), 31e6, 29e6),
    ("clock-rate", "error", lambda hz: shown("lcd-thermo", "1", clock_hz=hz), 151e3, 149e3),
    ("setup-hold", "error",
     lambda ns: stepped("MBI5124", ({"SDI": 1}, ns), ({"CLK": 1}, 99)), 2, 3),
    ("setup-hold", "error",
     lambda ns: stepped("MBI5124", ({"CLK": 1}, ns), ({"SDI": 1}, 99)), 4, 5),
    ("setup-hold", "error",
     lambda ns: stepped("JXI5020", ({"CLK": 1}, ns), ({"LE": 1}, 99)), 29, 30),
    ("setup-hold", "error", lambda ns: stepped("MY9862", ({"LAT": 1}, ns), ({"DCK": 1}, 99)), 7, 8),
    ("setup-hold", "warning", lambda ns: stepped(
        "HG1621B", ({"CS": 0, "WR": 0}, 9999), ({"DATA": 0}, ns), ({"WR": 1}, 9999)), 119, 120),
    ("cascade-timing", "warning",
     lambda hz: shown(chip="MBI5124", vdd_v=3.3, width=32, clock_hz=hz), 19.3e6, 18.8e6),
    ("cascade-timing", "warning", lambda width: shown(width=width, clock_hz=25e6), 32, 16),
    ("le-command", "error", lambda clocks: under_le("MBI5124", "LE", clocks), 3, 4),
    ("le-command", "error", lambda clocks: under_le("MY9862", "LAT", clocks), 1, 2),
    ("chain-length", "warning", lambda width: sent_and_seen({"width": width}, {}), 48, 64),
    ("blanking", "warning", lambda ns: shown("hub75-32x16", blank_ns=ns), 0, 300),
    ("blanking", "warning", lambda pins: sent_and_seen({"invert": pins}, {}), "R1,OE", "R1"),
    ("polarity", "warning", lambda pins: sent_and_seen({"invert": pins}, {}), "R1,OE", "R1"),
    ("polarity", "warning", lambda pins: sent_and_seen({"invert": pins}, {}), "", "R1"),
    ("flicker", "warning",
     lambda ns: shown("hub08-64x16", depth=1, pulse_ns=ns), 1_000_000, 800_000),
    ("logic-level", "error", lambda volts: shown(logic_v=volts), 3.3, 3.5),
    ("logic-level", "error", lambda volts: shown(vdd_v=3.3, logic_v=volts), 5, 3.6),
    ("logic-level", "error", lambda volts: shown("lcd-6digit", "1", logic_v=volts), 3.3, 4),
    ("current-range", "warning", lambda ohm: shown(rext_ohm=ohm), 400, 420),
    ("current-range", "warning", lambda ohm: shown(rext_ohm=ohm), 6400, 6100),
    ("current-range", "warning", lambda volts: shown(chip="MBI5124", vdd_v=volts), 3.3, 5),
    ("headroom", "warning", lambda volts: shown(vled_v=volts), 2.5, 2.6),
    ("overheat", "warning", lambda volts: shown(vled_v=volts), 7.5, 6.5),
    ("overheat", "error", lambda volts: shown(vled_v=volts), 9, 6.5),
    ("max-rating", "error", lambda volts: shown(vdd_v=volts), 7.1, 7),
    ("max-rating", "error", lambda volts: shown(vled_v=volts), 17.1, 17),
    ("max-rating", "error", lambda ohm: shown(chip="MBI5124", rext_ohm=ohm), 610, 620),
    ("max-rating", "error", lambda celsius: shown(ambient_c=celsius), 86, 85),
    ("max-rating", "error", lambda volts: shown("lcd-6digit", "1", vdd_v=volts), 5.6, 5.5),
    ("supply", "warning", lambda volts: shown(vdd_v=volts), 2.9, 3),
    ("config", "warning", lambda word: under_le("MBI5124", "LE", 4, word), 0xED6B, 0x7D6B),
    ("config", "warning", lambda clocks: under_le("MBI5124", "LE", clocks, 0x7D6B), 0, 4),
    ("lcd-off", "error", lambda commands: lcd(*commands), (BIAS_3_4, LCD_ON), RUNNING),
    ("lcd-off", "error", lambda commands: lcd(*commands), (SYS_EN, BIAS_3_4), RUNNING),
    ("lcd-bias", "warning", lambda commands: lcd(*commands), (SYS_EN, LCD_ON), RUNNING),
    ("lcd-bias", "warning", lambda bias: lcd(SYS_EN, bias, LCD_ON), BIAS_2_2, BIAS_3_4),
    ("lcd-frame", "error", lambda id: lcd(*RUNNING, frame=f"{id} 000000 1111"), "001", "101"),
    ("lcd-frame", "note", lambda bits: lcd(*RUNNING, frame=f"101 000000 {bits}"), "111", "1111"),
    ("lcd-frame", "warning", lambda at: lcd(*RUNNING, frame=f"101 {at:06b} 1111"), 32, 31),
    ("lcd-contrast", "warning", lambda share: shown("lcd-thermo", "1", vlcd_v=3.3 * share), 0.7, 1),
    ("lcd-clock", "error", lambda it: lcd(0x14, *RUNNING, oscillator=it), "rc", "crystal"),
    ("lcd-clock", "error", lambda it: lcd(0x1C, *RUNNING, oscillator=it), "crystal", "external"),
    ("lcd-clock", "error", lambda last: lcd(0x14, last, *RUNNING), 0x1C, 0x18),
    ("lcd-frame", "error", lambda id: lcd(*RUNNING, frame=f"{id} 000000 1111"), "110", "101"),
    ("stalled", "error", lambda pdm: stepped(
        "MY9862", ({"PDM": pdm}, 99), ({"LAT": 1}, 99), ({"LAT": 0}, 99), ({"PDM": 0}, 99)), 0, 1),
    ("unwritten", "note", lambda le: stepped(
        "MBI5025", ({"LE": le}, 99), ({"LE": 0}, 99), ({"OE": 0}, 999)), 0, 1),
    ("text", "note", lambda text: shown("lcd-6digit", text), "W", "U"),
    ("tied", "note", lambda pin: sent_and_seen({}, {}, "strip", change=without(pin)), "OE", ""),
    ("trimmed", "note", lambda end: sent_and_seen({}, {}, change=lambda it: it[:end]), 900, None),
]  # fmt: skip


@pytest.mark.parametrize(("code", "severity", "bench", "bad", "good"), CASES)
def test_a_finding_comes_at_its_limit_and_not_before(code, severity, bench, bad, good):
    assert code in codes(bench(bad), severity)
    assert code not in codes(bench(good))


def test_the_manual_has_a_row_for_every_code():
    rows = re.findall(r"(?m)^\| `([a-z-]+)`", (ROOT / "docs" / "findings.md").read_text("utf-8"))
    assert set(rows) == {case[0] for case in CASES} | {"board", "pattern"}


def test_a_finding_says_what_happened_how_often_the_limit_and_what_to_do():
    report = shown("hub75-32x16", noise(32, 16), pulse_ns=130)
    assert re.fullmatch(
        r"OE was low for only 130 ns \(\d+ times, first at .+ µs\)\. "
        r"The MBI5025 needs 250 ns at 5 V, .+\. Lengthen the shortest pulse .+\.",
        message(report, "pulse-width"),
    )
