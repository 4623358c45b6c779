import subprocess

import pytest
from PIL import Image

from rig import codes, flat, lit, message


@pytest.fixture
def exported(cli_json, tmp_path):
    path = tmp_path / "shown.vcd"
    settings = "--board=hub75-32x16", "--set=depth=2"
    return path, cli_json("show", "--text", "Hi", *settings, "--vcd", path)


@pytest.mark.parametrize("form", ["srzip", "vcd", "csv", "csv:time=true", "csv:label=channel"])
def test_our_vcd_opens_in_sigrok_and_what_sigrok_writes_replays(cli_json, exported, tmp_path, form):
    path, shown = exported
    written = tmp_path / "written"
    arguments = "-I", "vcd:downsample=10", "-i", path, "-O", form, "-o", written
    subprocess.run(["sigrok-cli", *arguments], check=True)
    report = cli_json("replay", written, "--board", "hub75-32x16")
    assert flat(report) == pytest.approx(flat(shown), rel=0.01)
    assert codes(report) == set()


def test_without_a_board_it_says_which_it_took(cli_json, exported):
    report = cli_json("replay", exported[0])
    assert lit(report) == lit(exported[1])
    assert "--board hub75-32x16" in message(report, "board")


def test_a_window_averages_only_its_own_time(cli_json, exported):
    report = cli_json("replay", exported[0], "--from", "10us", "--to", "0.06ms")
    assert {y for _, y, _ in lit(report)} == {8}


def test_it_writes_a_picture_a_log_and_the_pins(cli, cli_json, exported, tmp_path):
    png, vcd = tmp_path / "out.png", tmp_path / "out.vcd"
    status, out, _ = cli("replay", exported[0], "--log", "--png", png, "--vcd", vcd)
    assert status == 0
    assert "LATCH after 32 clocks" in out
    assert Image.open(png).size == (1024, 512)
    assert lit(cli_json("replay", vcd)) == lit(exported[1])


def test_strict_exits_1_on_an_error(cli, exported):
    assert cli("replay", exported[0], "--strict")[0] == 0
    assert cli("replay", exported[0], "--strict", "--set", "logic_v=3.3")[0] == 1


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["--pin", "CLK=D9", "--board", "hub75-32x16"], "no channel 'D9'. Its channels are: R1"),
        (["--pin", "CLK"], "CLK=D2"),
        (["--from", "2"], "not a time"),
        (["--board", "lcd-raw"], "--pin PIN=CHANNEL"),
    ],
)
def test_unusable_input_exits_2_with_its_cause(cli, exported, arguments, said):
    status, out, err = cli("replay", exported[0], *arguments)
    assert (status, out) == (2, "")
    assert said in err


def test_the_capture_is_never_overwritten(cli, exported):
    before = exported[0].read_bytes()
    for flag in ("--vcd", "--png"):
        assert cli("replay", exported[0], flag, exported[0])[0] == 2
    assert exported[0].read_bytes() == before
