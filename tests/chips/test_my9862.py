import pytest

from paneltwin import Probe
from rig import (
    codes,
    lit,
    message,
    read_out,
    send_under,
)


def show(chip, word, bits=16):
    chip.set(PDM=1)
    chip.shift(word, bits)
    chip.pulse("LAT")
    chip.set(PDM=0)


def test_outputs_wait_for_pdm_to_fall_after_a_latch():
    chip = Probe("MY9862")
    chip.shift(0x8001)
    chip.pulse("LAT")
    assert chip.outputs == 0
    chip.set(PDM=0)
    assert chip.outputs == 0x8001


def test_a_latch_inside_a_pdm_pulse_waits_for_the_next_one():
    chip = Probe("MY9862")
    show(chip, 0x000F)
    chip.shift(0x0F00)
    chip.pulse("LAT")
    chip.shift(0xF000)
    assert chip.outputs == 0x000F
    chip.pulse("PDM")
    assert chip.outputs == 0x0F00


def test_the_command_register_starts_at_full_gain():
    assert Probe("MY9862").report()["chips"][0]["config"] == 0x003F


def test_two_clocks_inside_lat_write_the_command_and_not_the_picture():
    chip = Probe("MY9862")
    show(chip, 0x0001)
    send_under(chip, "LAT", 0xABCD, 2)
    chip.pulse("PDM")
    assert (chip.report()["chips"][0]["config"], chip.outputs) == (0xABCD, 0x0001)


@pytest.mark.parametrize("clocks", [1, 3, 4])
def test_other_counts_do_nothing(clocks):
    chip = Probe("MY9862")
    send_under(chip, "LAT", 0xFFFF, clocks)
    chip.set(PDM=0)
    report = chip.report()
    assert (report["chips"][0]["config"], chip.outputs) == (0x003F, 0)
    assert "le-command" in codes(report)


@pytest.mark.parametrize("gain", [0, 1, 31, 62, 63])
def test_gain_scales_the_current_in_64_steps(gain):
    chip = Probe("MY9862", rext_ohm=1300, vled_v=3)
    send_under(chip, "LAT", gain, 2)
    show(chip, 1)
    chip.report()
    chip.wait(1000)
    report = chip.report()
    assert report["led_ma"][0][0][0] == pytest.approx(10 * (gain + 1) / 64)
    assert report["chips"][0]["iout_ma"] == pytest.approx(10 * (gain + 1) / 64, abs=1e-4)


def test_each_chip_of_a_chain_keeps_its_own_gain():
    chain = Probe("MY9862", chips=2, rext_ohm=1300, vled_v=3)
    send_under(chain, "LAT", 15 << 16 | 31, 2, bits=32)
    show(chain, 1 << 16 | 1, 32)
    chain.report()
    chain.wait(1000)
    row = chain.report()["led_ma"][0]
    assert (row[0][0], row[16][0]) == pytest.approx((5, 2.5))


def test_an_open_led_reads_back_as_zero_along_a_chain():
    chain = Probe("MY9862", chips=3, open="0:0, 21:0, 47:0", short="5:0")
    show(chain, 2**48 - 1, 48)
    assert not {(0, 0, 0), (21, 0, 0), (5, 0, 0)} & lit(chain.report())
    assert read_out(chain, "DO", 48) == 2**48 - 1 - (1 << 47 | 1 << 21 | 1)


def test_bit_8_looks_for_shorts_instead():
    chain = Probe("MY9862", chips=2, open="0:0", short="5:0, 20:0")
    send_under(chain, "LAT", 0x013F_013F, 2, bits=32)
    show(chain, 2**32 - 1, 32)
    assert read_out(chain, "DO", 32) == 2**32 - 1 - (1 << 20 | 1 << 5)


def test_an_output_that_is_off_is_not_tested():
    chip = Probe("MY9862", open="3:0")
    show(chip, 0x0001)
    assert read_out(chip, "DO") == 0xFFFF


def test_with_pdm_high_do_gives_the_data_and_not_the_errors():
    chip = Probe("MY9862", open="0:0")
    show(chip, 0x1231)
    chip.set(PDM=1)
    assert read_out(chip, "DO") == 0x1231


@pytest.mark.parametrize(
    ("vled_v", "command", "bits"),
    [(2.2, 0x003F, 0), (2.4, 0x003F, 0xFFFF), (5.3, 0x013F, 0xFFFF), (5.4, 0x013F, 0)],
)
def test_faults_are_judged_by_voltage_under_0v3_or_over_two_thirds_of_vdd(vled_v, command, bits):
    chip = Probe("MY9862", vled_v=vled_v, vf_v=2)
    send_under(chip, "LAT", command, 2)
    show(chip, 0xFFFF)
    assert read_out(chip, "DO") == bits


def pulse_light(command, gap_ns):
    chip = Probe("MY9862")
    send_under(chip, "LAT", command, 2)
    show(chip, 1)
    chip.set(PDM=1, wait_ns=gap_ns)
    chip.report()
    chip.set(PDM=0, wait_ns=100)
    chip.set(PDM=1, wait_ns=900)
    report = chip.report()
    return round(1000 * report["led_ma"][0][0][0] / report["chips"][0]["iout_ma"])


def test_low_grey_compensation_lengthens_every_pulse():
    assert [pulse_light(0x003F | n << 12, 1000) for n in (0, 3, 7)] == [85, 100, 120]
    assert pulse_light(0xB03F, 1000) == 115


def test_first_scan_compensation_acts_only_after_a_long_gap():
    assert [pulse_light(0x003F | n << 9, 100_000) for n in (0, 4)] == [65, 85]
    assert pulse_light(0x003F | 4 << 9, 1000) == 85


@pytest.mark.parametrize(("word", "errors"), [(0x000F, 0xFFDF), (0x003F, 0x0000)])
def test_detection_sees_the_voltage_that_the_gain_leaves(word, errors):
    chip = Probe("MY9862", rext_ohm=650, rdrop_ohm=330, open="5:0")
    send_under(chip, "LAT", word, 2)
    chip.shift(0xFFFF)
    chip.pulse("LAT")
    chip.set(PDM=0)
    assert read_out(chip, "DO") == errors


@pytest.mark.parametrize(
    ("word", "rext_ohm", "is_wrong"),
    [(0x303F, 4299, False), (0x303F, 4300, True), (0xB03F, 4299, True), (0xB03F, 4300, False),
     (0x003F, 9000, False), (0x803F, 1000, False)],
)  # fmt: skip
def test_the_compensation_range_must_suit_r_ext_if_compensation_is_on(word, rext_ohm, is_wrong):
    chip = Probe("MY9862", rext_ohm=rext_ohm)
    send_under(chip, "LAT", word, 2)
    assert ("4.3 kΩ" in message(chip.report(), "config")) == is_wrong
