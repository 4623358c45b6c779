import sys
import time as real_time
from itertools import pairwise

import pytest

from paneltwin import InputError, Twin
from rig import codes, faults, lit, vcd_changes


def test_machine_pins_shift_a_word_and_read_it_back():
    twin = Twin("strip")
    with twin.wired(SDI=23, CLK="GP18", LE=5, SDO=19):
        from machine import Pin

        sdi, clk, le, sdo = Pin(23, Pin.OUT), Pin(18, Pin.OUT), Pin(5, Pin.OUT), Pin(19, Pin.IN)
        for bit in f"{0x8002:016b}":
            sdi(int(bit))
            clk.on()
            clk.toggle()
        le.high()
        le.low()
        assert (sdo.value(), le.value()) == (1, 0)
        assert lit(twin.report()) == {(1, 0, 0), (15, 0, 0)}
    assert codes(twin.report()) == {"tied", "unwritten"}
    assert ("machine" in sys.modules, sys.modules["time"]) == (False, real_time)


@pytest.mark.parametrize(("polarity", "phase"), [(0, 0), (1, 1)])
@pytest.mark.parametrize("kind", ["SPI", "SoftSPI"])
def test_spi_writes_and_reads(kind, polarity, phase):
    twin = Twin("strip")
    with twin.wired(SDI=3, CLK=2, LE=5, OE=6, SDO=4):
        import machine

        pins = {name: machine.Pin(n) for name, n in (("sck", 2), ("mosi", 3), ("miso", 4))}
        spi = getattr(machine, kind)(baudrate=2_000_000, polarity=polarity, phase=phase, **pins)
        spi.write(b"\xa5\x01")
        assert spi.read(2, 0xFF) == b"\xa5\x01"
    changes = vcd_changes(twin.vcd())
    rises = [b[0] for a, b in pairwise(changes) if b[1]["CLK"] > a[1]["CLK"]]
    assert rises[-1] - rises[-2] == 500


def send(gpio, bits):
    for bit in bits:
        gpio.output([11, 10], [gpio.LOW, int(bit)])
        gpio.output(11, gpio.HIGH)


@pytest.mark.parametrize(
    ("write_ns", "errors"), [(5000, set()), (100, {"pulse-width", "clock-rate"})]
)
def test_the_same_code_works_on_a_slow_board_and_breaks_limits_on_a_fast_one(write_ns, errors):
    twin = Twin("lcd-raw")
    with twin.wired(CS=8, WR=11, DATA=10, RD=9, write_ns=write_ns):
        import RPi.GPIO as GPIO

        GPIO.setup([8, 9, 10, 11], GPIO.OUT, initial=GPIO.HIGH)
        for bits in ("100000000010000000110", "1010000111011", "110000011"):
            GPIO.output(8, 1)
            GPIO.output(8, 0)
            send(GPIO, bits)
        GPIO.setup(10, GPIO.IN)
        read = [(GPIO.output(9, 0), GPIO.input(10), GPIO.output(9, 1))[1] for _ in range(4)]
    assert (read, codes(twin.report(), "error")) == ([1, 0, 1, 1], errors)


def test_time_is_simulated_and_ends_a_loop():
    turns = 0
    with Twin("strip").wired(for_ns=3600 * 10**9):
        import time

        import utime

        start = utime.ticks_ms()
        time.sleep(2)
        utime.sleep_ms(500)
        assert utime.ticks_diff(utime.ticks_ms(), start) == 2500
        while True:
            time.sleep(60)
            turns += 1
    assert turns == 59


@pytest.mark.parametrize(
    ("pins", "said"),
    [
        ({"SDI": 1, "CLK": 2}, "No GPIO is wired to LE"),
        ({"SDI": 1, "CLK": 1}, "two pins"),
        ({"XY": 1}, "no pin 'XY'"),
        ({"SDI": "left"}, "no GPIO for SDI"),
    ],
)
def test_bad_wiring_is_named(pins, said):
    with pytest.raises(InputError, match=said), Twin("strip").wired(**pins):
        pass


def test_nothing_of_gpio_leaks_from_one_twin_to_the_next():
    with Twin("strip").wired():
        from RPi import GPIO

        GPIO.setmode(GPIO.BOARD)
        GPIO.setup(9, GPIO.IN, pull_up_down=GPIO.PUD_UP)
        assert (GPIO.getmode(), GPIO.input(9)) == (GPIO.BOARD, 1)
    with Twin("strip").wired():
        assert (GPIO.getmode(), GPIO.input(9)) == (None, 0)


@pytest.mark.parametrize(("kind", "found"), [("SoftSPI", set()), ("SPI", {"setup-hold"})])
def test_only_hardware_spi_moves_its_data_in_the_instant_of_a_clock_edge(kind, found):
    twin = Twin("strip")
    with twin.wired(SDI=1, CLK=2, LE=3, OE=4):
        import machine

        getattr(machine, kind)(baudrate=1_000_000, polarity=1, phase=0).write(b"\x55\x55")
    assert faults(twin.report()) == found
