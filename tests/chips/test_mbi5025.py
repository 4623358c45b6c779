"""The MBI5025, and the JXI5020, which differs only in its figures."""

import pytest

from paneltwin import Probe
from rig import read_out


@pytest.fixture(params=["MBI5025", "JXI5020"])
def part(request):
    return request.param


def test_the_first_bit_shifted_ends_at_out15(part):
    chip = Probe(part)
    chip.shift(0b1000_0000_0000_0110)
    chip.pulse("LE")
    chip.set(OE=0)
    assert chip.outputs == 1 << 15 | 1 << 2 | 1 << 1


def test_outputs_hold_while_le_is_low(part):
    chip = Probe(part)
    chip.set(OE=0)
    chip.shift(0x00F0)
    assert chip.outputs == 0
    chip.pulse("LE")
    chip.shift(0xFFFF)
    assert chip.outputs == 0x00F0


def test_the_latch_is_transparent_while_le_is_high(part):
    chip = Probe(part)
    chip.shift(0x0003)
    chip.set(OE=0, LE=1)
    assert chip.outputs == 0x0003
    chip.shift(0, 1)
    assert chip.outputs == 0x0006
    chip.set(LE=0)
    chip.shift(0, 1)
    assert chip.outputs == 0x0006


def test_oe_blanks_the_outputs_and_keeps_the_latch(part):
    chip = Probe(part)
    chip.shift(0x1234)
    chip.pulse("LE")
    assert chip.outputs == 0
    chip.set(OE=0)
    chip.set(OE=1)
    assert chip.outputs == 0
    chip.set(OE=0)
    assert chip.outputs == 0x1234


def test_only_a_rising_clock_shifts(part):
    chip = Probe(part)
    chip.set(OE=0, LE=1, SDI=1)
    chip.set(CLK=1)
    chip.set(CLK=0)
    assert chip.outputs == 1


def test_data_that_changes_with_the_clock_is_taken_old(part):
    chip = Probe(part)
    chip.set(OE=0, LE=1, SDI=1)
    chip.set(CLK=1, SDI=0)
    assert chip.outputs == 1


def test_sdo_repeats_the_input_sixteen_clocks_later(part):
    chip = Probe(part)
    chip.shift(0xBEEF)
    assert read_out(chip, "SDO") == 0xBEEF


def test_the_first_word_goes_to_the_far_chip(part):
    chain = Probe(part, chips=3)
    for word in (0xAAAA, 0x0001, 0x8000):
        chain.shift(word)
    chain.pulse("LE")
    chain.set(OE=0)
    assert chain.outputs == 0xAAAA_0001_8000


@pytest.mark.parametrize(("rext_ohm", "iout_ma"), [(744, 25), (1860, 10), (6200, 3)])
def test_rext_sets_the_current(part, rext_ohm, iout_ma):
    report = Probe(part, rext_ohm=rext_ohm, vled_v=3).report()
    assert report["chips"][0]["iout_ma"] == pytest.approx(iout_ma, rel=1e-4)


@pytest.mark.parametrize(
    ("name", "vdd_v", "delay_ns"),
    [("MBI5025", 5, 20), ("MBI5025", 3.3, 20), ("JXI5020", 5, 25), ("JXI5020", 3.3, 35)],
)
def test_sdo_follows_the_clock_after_its_delay(name, vdd_v, delay_ns):
    chip = Probe(name, vdd_v=vdd_v)
    chip.shift(0x4000, 15)
    chip.set(CLK=1, wait_ns=delay_ns - 1)
    assert chip.read("SDO") == 0
    chip.wait(1)
    assert chip.read("SDO") == 1


def test_odd_outputs_switch_35_ns_before_even_ones():
    chip = Probe("MBI5025")
    chip.shift(0xFFFF)
    chip.pulse("LE")
    chip.set(OE=0, wait_ns=79)
    seen = [chip.outputs]
    for ns in (1, 34, 1):
        chip.wait(ns)
        seen.append(chip.outputs)
    assert seen == [0, 0xAAAA, 0xAAAA, 0xFFFF]
