import pytest

from paneltwin import Probe
from rig import (
    codes,
    faults,
    lcd_command,
    lcd_send,
)

SYS_DIS, SYS_EN, LCD_OFF, LCD_ON = 0x00, 0x01, 0x02, 0x03
TIMER_DIS, WDT_DIS, TIMER_EN, WDT_EN = 0x04, 0x05, 0x06, 0x07
TONE_OFF, TONE_ON, CLR_TIMER, CLR_WDT = 0x08, 0x09, 0x0C, 0x0E
XTAL, RC, EXT, TONE_4K, TONE_2K = 0x14, 0x18, 0x1C, 0x40, 0x60
IRQ_DIS, IRQ_EN, F1, TEST, NORMAL = 0x80, 0x88, 0xA0, 0xE0, 0xE3
MS = 1_000_000


@pytest.fixture
def chip():
    return Probe("HG1621B")


def read_bits(chip, count):
    bits = ""
    for _ in range(count):
        chip.set(RD=0)
        bits += str(chip.read("DATA"))
        chip.set(RD=1)
    return bits


def irq_after(chip, *waits_ms):
    levels = []
    for ms in waits_ms:
        chip.wait(int(ms * MS))
        levels.append(chip.read("IRQ"))
    return levels


def test_it_powers_up_stopped_dark_and_silent(chip):
    report = chip.report()
    assert (report["lcd_on"], report["tone_hz"], report["irq"]) == (False, 0, 1)
    assert (report["ram"], report["bias"]) == ([0] * 32, None)


def test_an_address_goes_high_bit_first_and_data_low_bit_first(chip):
    lcd_send(chip, "101 000110 1000")
    assert chip.report()["ram"] == [0] * 6 + [0b0001] + [0] * 25


def test_a_successive_write_steps_the_address(chip):
    lcd_send(chip, "101 011101 1000 0100 0011")
    assert chip.report()["ram"][29:] == [1, 2, 12]


def test_reads_single_and_successive(chip):
    lcd_send(chip, "101 000100 1101 0010 0111")
    for address, count, bits in ((5, 4, "0010"), (4, 12, "110100100111")):
        chip.set(CS=0)
        chip.shift(0b110 << 6 | address, 9)
        assert read_bits(chip, count) == bits
        chip.set(CS=1)


def test_read_modify_write_writes_the_address_it_read_and_then_steps(chip):
    lcd_send(chip, "101 000010 1100 0110 1111")
    chip.set(CS=0)
    chip.shift(0b101_000010, 9)
    assert read_bits(chip, 4) == "1100"
    chip.shift(0b0001, 4)
    assert read_bits(chip, 4) == "0110"
    chip.shift(0b1000, 4)
    chip.set(CS=1)
    assert chip.report()["ram"][2:5] == [8, 1, 15]


def test_nothing_is_taken_while_cs_is_high(chip):
    chip.shift(0b101_000000_1111, 13)
    assert chip.report()["ram"] == [0] * 32


def test_cs_drops_a_partial_nibble_and_resets_the_interface(chip):
    lcd_send(chip, "101 000000 1111 111")
    lcd_send(chip, "101 000010 0100")
    assert chip.report()["ram"][:3] == [15, 0, 2]


def test_addresses_wrap_past_31(chip):
    lcd_send(chip, "101 011111 1000 0100")
    lcd_send(chip, "101 100011 1100")
    ram = chip.report()["ram"]
    assert (ram[31], ram[0], ram[3]) == (1, 2, 3)


@pytest.mark.parametrize(
    ("commands", "on"),
    [
        ([SYS_EN], False),
        ([LCD_ON], False),
        ([SYS_EN, LCD_ON], True),
        ([LCD_ON, SYS_EN], True),
        ([SYS_EN, LCD_ON, LCD_OFF], False),
        ([SYS_EN, LCD_ON, SYS_DIS], False),
        ([SYS_EN, LCD_ON, SYS_DIS, SYS_EN], False),
        ([XTAL, SYS_EN, LCD_ON, SYS_DIS], False),
        ([EXT, SYS_EN, LCD_ON, SYS_DIS], True),
    ],
)
def test_the_glass_needs_the_clock_and_the_bias_generator(chip, commands, on):
    lcd_command(chip, *commands)
    assert chip.report()["lcd_on"] is on


def test_the_ninth_bit_of_a_command_is_ignored(chip):
    lcd_send(chip, "100 00000001 1 00000011 1")
    assert chip.report()["lcd_on"]


def test_ram_outlasts_power_down(chip):
    lcd_send(chip, "101 000000 1010")
    lcd_command(chip, SYS_EN, LCD_ON, LCD_OFF, SYS_DIS)
    assert chip.report()["ram"][0] == 5


@pytest.mark.parametrize("spare", [0, 2])
@pytest.mark.parametrize(("ab", "commons"), [(0, 2), (1, 3), (2, 4)])
@pytest.mark.parametrize(("c", "bias"), [(0, "1/2"), (1, "1/3")])
def test_bias_and_commons(chip, ab, commons, c, bias, spare):
    lcd_command(chip, 0x20 | ab << 2 | spare | c)
    report = chip.report()
    assert (report["bias"], report["commons"]) == (bias, commons)


@pytest.mark.parametrize(
    ("commands", "hz"),
    [
        ([TONE_ON], 4000),
        ([TONE_4K | 0x1F], 4000),
        ([TONE_2K], 2000),
        ([TONE_2K, TONE_OFF], 0),
        ([TONE_2K, TONE_OFF, TONE_ON], 2000),
        ([XTAL | 3, TONE_2K], 2048),
        ([TONE_4K, SYS_DIS], 0),
    ],
)
def test_the_tone(chip, commands, hz):
    lcd_command(chip, SYS_EN, *commands)
    assert chip.report()["tone_hz"] == hz


@pytest.mark.parametrize("n", range(8))
def test_the_time_base_runs_at_1_to_128_hz_from_the_crystal(chip, n):
    lcd_command(chip, XTAL, SYS_EN, F1 | n, TIMER_EN, IRQ_EN, CLR_TIMER)
    half_ms = 500 / 2**n
    assert irq_after(chip, half_ms * 0.98, half_ms * 0.04, half_ms * 0.96, half_ms * 0.04) == [
        1,
        0,
        0,
        1,
    ]


@pytest.mark.parametrize(("source", "ms"), [(XTAL, 4000), (RC, 4096), (EXT, 4096)])
def test_the_watchdog_takes_four_periods_and_holds_irq_low(chip, source, ms):
    lcd_command(chip, source, SYS_EN, F1, WDT_EN, IRQ_EN, CLR_WDT)
    assert irq_after(chip, ms - 1, 2, 9000) == [1, 0, 0]


def test_the_time_base_starts_at_128_hz(chip):
    lcd_command(chip, XTAL, SYS_EN, WDT_EN, IRQ_EN, CLR_WDT)
    assert irq_after(chip, 31, 0.5) == [1, 0]


@pytest.mark.parametrize(
    ("command", "irq"),
    [
        (CLR_WDT, 1),
        (0x0F, 1),
        (IRQ_DIS, 1),
        (WDT_DIS, 1),
        (CLR_TIMER, 0),
        (0x0D, 0),
        (TIMER_DIS, 0),
    ],
)
def test_what_releases_the_watchdog(chip, command, irq):
    lcd_command(chip, SYS_EN, WDT_EN, IRQ_EN)
    assert irq_after(chip, 40) == [0]
    lcd_command(chip, command)
    assert chip.read("IRQ") == irq


@pytest.mark.parametrize(
    ("commands", "irq"),
    [([], 0), ([WDT_DIS], 0), ([TIMER_DIS], 1), ([IRQ_DIS], 1), ([WDT_EN], 1), ([CLR_TIMER], 1)],
)
def test_what_takes_the_time_base_off_irq(chip, commands, irq):
    lcd_command(chip, SYS_EN, F1, TIMER_EN, IRQ_EN, CLR_WDT)
    chip.wait(600 * MS)
    lcd_command(chip, NORMAL, *commands)
    assert chip.read("IRQ") == irq


@pytest.mark.parametrize(("source", "irq"), [(RC, 1), (XTAL, 1), (EXT, 0)])
def test_sys_dis_stops_the_watchdog_except_on_an_external_clock(chip, source, irq):
    lcd_command(chip, source, SYS_EN, WDT_EN, IRQ_EN, CLR_WDT, SYS_DIS)
    assert irq_after(chip, 100) == [irq]


def test_normal_leaves_test_mode(chip):
    lcd_command(chip, TEST)
    assert "lcd-frame" in codes(chip.report())
    lcd_command(chip, NORMAL)
    assert not codes(chip.report())


@pytest.mark.parametrize(
    ("commands", "ua_at_5v", "ua_at_3v"),
    [([], 0.3, 0.1), ([SYS_EN], 300, 150), ([XTAL, SYS_EN], 120, 60), ([EXT], 200, 100)],
)
def test_supply_current_follows_the_mode(commands, ua_at_5v, ua_at_3v):
    for vdd_v, ua in ((5, ua_at_5v), (3, ua_at_3v)):
        chip = Probe("HG1621B", vdd_v=vdd_v)
        lcd_command(chip, NORMAL, *commands)
        assert chip.report()["supply_ma"] == pytest.approx(ua / 1000)


def after(*frames, **settings):
    """Each frame is a tuple of commands, or the bits of one nibble for address 0."""
    chip = Probe("HG1621B", **settings)
    for frame in frames:
        if isinstance(frame, tuple):
            lcd_command(chip, *frame)
        else:
            lcd_send(chip, f"101 000000 {frame}")
    return chip.report()


START = 0x01, 0x29, 0x03


@pytest.mark.parametrize(
    ("frames", "severity"),
    [
        ([START, "1111", (0x02, 0x00)], None),
        ([START, "1111", (0x02,)], None),
        ([START, "1111", "0000", (0x00,)], None),
        (["1111", (0x02, 0x00)], None),
        ([START, "1111", (0x02, 0x00), "0110"], "note"),
        ([START, "1111", (0x00,), (0x01,), "0110"], "error"),
        ([(*START, 0x00), "1111"], "error"),
        ([(0x01, 0x29), "1111", (0x02,)], "error"),
    ],
)
def test_powering_down_on_purpose_is_no_fault(frames, severity):
    found = [it["severity"] for it in after(*frames)["findings"] if it["code"] == "lcd-off"]
    assert found == [severity] * bool(severity)


@pytest.mark.parametrize(
    ("commands", "found"),
    [
        ((0x0E, 0x07, 0x88), []),
        ((0x07, 0x0E, 0x88), []),
        ((0x0C, 0x06, 0x88), []),
        ((0x0E, 0x07, 0x88, 0x0C, 0x06), []),
        ((0x07,), [("note", "WDT")]),
        ((0x07, 0x88, 0x0E), [("warning", "WDT")]),
        ((0x88, 0x0C, 0x07), [("warning", "WDT")]),
        ((0x0E, 0x07, 0x88, 0x05, 0x07), [("warning", "WDT")]),
        ((0x06, 0x88), [("warning", "TIMER")]),
        ((0x0E, 0x07, 0x88, 0x06), [("warning", "TIMER")]),
    ],
)
def test_a_timer_is_cleared_before_it_reaches_irq(commands, found):
    findings = after((0x01, *commands))["findings"]
    assert [(it["severity"], it["message"].split()[0]) for it in findings] == found


def test_a_wrong_bias_does_not_hide_a_wrong_vlcd():
    wrong = [after((0x01, 0x28, 0x03), "1111", vlcd_v=volts) for volts in (5, 3.3)]
    assert [faults(it) for it in wrong] == [{"lcd-bias", "lcd-contrast"}, {"lcd-bias"}]
