"""Traces of public libraries, and a real panel's capture, give what their authors meant."""

import json

import pytest

from rig import (
    SAMPLES,
    bus_lines,
    codes,
    faults,
    letters,
    lit,
    message,
    replayed,
    run_capture,
    suggested,
)

LCD_TRACES = "hedgehog-spi luma macduino marpta micropython snakeye valerionew wirejungle-read"
PANELS = {
    "hub08-seeed": ("hub08-64x16", {}),
    "hub12-dmd": ("hub12-32x16", {}),
    "hub75-adafruit": ("hub75-32x16", {}),
    "hub75-esp32dma-mbi5124": ("hub75-32x16", {"chip": "MBI5124", "revision": "B"}),
    "hub75-pxmatrix-zigzag": (SAMPLES / "single-wire-v1.toml", {}),
    "mbi5026-bicolour": (SAMPLES / "bicolour-v1.toml", {}),
}
CHAINS = {"chain-74hc595": "MBI5025", "chain-tlc591x": "JXI5020", "mbi5124-config": "MBI5124"}
LCDS = [f"ht1621-{name}" for name in LCD_TRACES.split()] + ["bug-ht1621-too-fast"]


@pytest.fixture
def trace(shared):
    def load(name):
        path = shared / "captures" / f"{name}.json"
        return path.with_suffix(".vcd"), json.loads(path.read_text("utf-8"))

    return load


def test_no_trace_is_left_out(shared):
    assert {path.stem for path in shared.glob("captures/*.vcd")} == {*LCDS, *PANELS, *CHAINS}


def glass_file(glass, folder):
    lines = ["format = 1", "[glass]", "width = 70", "height = 20"]
    for n, digit in enumerate(glass["digits"]):
        lines += ["[[digit]]", f"x = {10 * n}", "y = 2", "height = 12"]
        lines += [f"{name} = {cell}" for name, cell in digit.items()]
        lines.append(f"point = {glass['dp_after_digit'][str(n)]}")
    (folder / "glass.toml").write_text("\n".join(lines))
    return folder / "glass.toml"


@pytest.mark.parametrize("name", LCDS)
def test_an_lcd_library_s_calls_reach_the_glass(trace, tmp_path, name):
    path, about = trace(name)
    board = {"pdc6x1": "lcd-6digit", "gdc03849": "lcd-thermo", None: "lcd-raw"}.get(about["glass"])
    board = board or glass_file(trace("glass-maps")[1]["glasses"][about["glass"]], tmp_path)
    report, expected = replayed(path, board), about["expected"]
    assert report["ram"] == [nibble or 0 for nibble in expected["ram"]]
    for key in expected.keys() & {"text", "lcd_on", "bias", "commons"}:
        assert report[key] == expected[key]
    assert set(report["icons"]) == set(expected.get("icons", ()))
    assert bool(codes(report, "error")) == name.startswith("bug")


def test_the_library_whose_user_saw_nothing_is_told_why(trace):
    said = message(replayed(trace("bug-ht1621-too-fast")[0], "lcd-6digit"), "pulse-width")
    assert "WR held its level for only 100 ns" in said
    assert "1.67 µs" in said


def test_reads_are_answered_from_ram(trace):
    path, about = trace("ht1621-wirejungle-read")
    lines = [text for text in bus_lines(run_capture(path, "lcd-raw")) if text.startswith("READ")]
    expected = [f"READ address {at} = {value:04b}" for at, value in about["expected"]["reads"]]
    assert [line.partition(":")[0] for line in lines] == expected


@pytest.mark.parametrize("windowed", [True, False])
@pytest.mark.parametrize("name", PANELS)
def test_a_panel_library_s_picture_appears(trace, name, windowed):
    path, about = trace(name)
    board, settings = PANELS[name]
    window = dict(zip(("from_ns", "to_ns"), about["expected"]["window_ns"], strict=True))
    report = replayed(path, board, window if windowed else {}, **settings)
    assert letters(report) == about["expected"]["picture"]
    assert codes(report, "error") == set()
    assert not faults(report) & {"polarity", "chain-length"}


def test_revision_a_ignores_the_esp32_s_latch_and_names_revision_b(trace):
    report = replayed(trace("hub75-esp32dma-mbi5124")[0], "hub75-32x16", chip="MBI5124")
    assert lit(report) == set()
    assert "revision=B" in message(report, "le-command")


@pytest.mark.parametrize(("name", "chip"), CHAINS.items())
def test_a_chain_ends_with_the_outputs_that_were_set(trace, name, chip):
    path, about = trace(name)
    report = replayed(path, "strip", width=about["chain"]["bits"], chip=chip)
    assert sorted(x for x, _, _ in lit(report)) == about["expected"]["outputs_on"]
    assert codes(report, "error") == set()
    if words := about["expected"].get("config_if_le_clocks_shift"):
        assert [chip["config"] for chip in report["chips"]] == [int(word, 16) for word in words]


def test_the_real_panel_s_duties_agree_with_two_other_decoders(trace):
    path, about = trace("hub75-real")
    for window in ({key: about[key] for key in ("from_ns", "to_ns")}, {}):
        report = replayed(path.with_suffix(".sr"), "hub75-32x32", window, chip="MBI5025")
        for c in range(3):
            got, duty = (
                [p[c] for row in it for p in row] for it in (report["led_ma"], about["duty"])
            )
            full_ma = max(got) / max(duty)
            assert [ma / full_ma for ma in got] == pytest.approx(duty, abs=0.01)
        assert faults(report) == {"pulse-width"}
    assert "36 times" in message(report, "pulse-width")
    assert "noise from 10 ms" in message(report, "trimmed")


@pytest.mark.parametrize(
    ("name", "board", "settings"),
    [
        ("hub75-real.sr", "hub75-32x32", {}),
        ("hub75-adafruit.vcd", "hub75-32x16", {}),
        ("hub12-dmd.vcd", "hub12-32x16", {"width": 32, "invert": ["OE", "R"]}),
        ("hub08-seeed.vcd", "hub08-64x16", {"width": 64, "invert": ["R1"]}),
        ("mbi5124-config.vcd", "strip", {"width": 64, "chip": "MBI5124"}),
        ("ht1621-luma.vcd", "lcd-6digit", {}),
        ("ht1621-micropython.vcd", "lcd-thermo", {}),
    ],
)
def test_the_board_is_suggested_from_the_signals(shared, name, board, settings):
    guess = suggested(shared / "captures" / name)
    assert guess.board == board
    assert guess.settings.items() >= settings.items()


@pytest.mark.parametrize(
    ("name", "invert"), [("hub12-dmd", "R"), ("hub08-seeed", "R1,OE"), ("hub75-adafruit", "OE")]
)
def test_a_library_on_a_board_that_inverts_oe_is_told_so(trace, name, invert):
    report = replayed(trace(name)[0], PANELS[name][0], invert=invert)
    assert "OE looks inverted" in message(report, "polarity")
