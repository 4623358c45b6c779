import pytest

from paneltwin import Probe
from rig import (
    codes,
    message,
    read_out,
    send_under,
)


def lit_chip(**settings):
    chip = Probe("MBI5124", **settings)
    chip.set(OE=0)
    return chip


def config(chip):
    return [entry["config"] for entry in chip.report()["chips"]]


def test_it_latches_when_le_falls_and_not_before():
    chip = lit_chip()
    chip.shift(0x8001)
    chip.set(LE=1)
    assert chip.outputs == 0
    chip.set(LE=0)
    assert chip.outputs == 0x8001


def test_four_clocks_inside_le_write_the_configuration_and_leave_the_outputs():
    chip = lit_chip()
    send_under(chip, "LE", 0x00FF, 0)
    send_under(chip, "LE", 0x7D6B, 4)
    assert (config(chip), chip.outputs) == ([0x7D6B], 0x00FF)


def test_five_clocks_inside_le_read_every_chip_back():
    chain = lit_chip(chips=2)
    send_under(chain, "LE", 0xF16B_ED6B, 4, bits=32)
    chain.shift(0, 32)
    send_under(chain, "LE", 0, 5)
    assert read_out(chain, "SDO", 32) == 0xF16B_ED6B
    assert config(chain) == [0xED6B, 0xF16B]


@pytest.mark.parametrize("revision", ["A", "B"])
@pytest.mark.parametrize("clocks", [2, 3, 6, 7, 16])
def test_other_counts_do_nothing(revision, clocks):
    chip = lit_chip(revision=revision)
    send_under(chip, "LE", 0xFFFF, clocks)
    assert (config(chip), chip.outputs) == ([0], 0)
    assert "le-command" in codes(chip.report(), "error")


def test_one_clock_latches_on_revision_b_only():
    a, b = lit_chip(), lit_chip(revision="B")
    for chip in (a, b):
        send_under(chip, "LE", 0x1235, 1)
    assert (a.outputs, b.outputs) == (0, 0x1235)
    assert "revision=B" in message(a.report(), "le-command")
    assert "le-command" not in codes(b.report())


def test_the_current_follows_the_formula():
    assert Probe("MBI5124", rext_ohm=1820, vled_v=3).report()["chips"][0][
        "iout_ma"
    ] == pytest.approx(10.14, abs=0.005)


@pytest.mark.parametrize(
    ("clocks", "said"),
    [
        (0, "came 0 clocks after"),
        (9, "came 9 clocks after"),
        (16, ""),
        (20, "after 20 clocks"),
        (32, ""),
    ],
)
def test_a_latch_after_a_read_needs_the_word_shifted_out(clocks, said):
    chip = Probe("MBI5124")
    send_under(chip, "LE", 0, 5)
    chip.shift(0, clocks)
    chip.pulse("LE")
    found = message(chip.report(), "chain-length")
    assert said in found
    assert bool(found) == bool(said)
