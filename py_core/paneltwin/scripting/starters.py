"""Makes a starter driver from an LED chip's own tables, for a chip with no starter file."""

from string import Template

from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.sink import Command

_STARTER = Template("""\
# One $part: a bar that grows.
import time

from machine import Pin

sdi = Pin(2, Pin.OUT)
clk = Pin(3, Pin.OUT)
le = Pin(4, Pin.OUT)
oe = Pin(5, Pin.OUT, value=1)


def send(word, clocks_in_le):
    for bit in range(15, -1, -1):
        le.value(bit < clocks_in_le)
        sdi.value(word >> bit & 1)
        clk.on()
        clk.off()
    le.on()
    le.off()


${configure}while True:
    for length in range(1, 17):
        oe.on()
        send((1 << length) - 1, $latch_clocks)
        oe.off()
        time.sleep_ms(100)
""")


def plain_starter(part: str) -> str:
    chip = LED_CHIPS[part]
    clocks = {command: count for count, command in sorted(chip.commands["A"].items(), reverse=True)}
    configure = ""
    if Command.WRITE_CONFIG in clocks:
        word = chip.config_word("R", {key: it.default for key, it in chip.options.items()})
        configure = f"send(0x{word:04X}, {clocks[Command.WRITE_CONFIG]})\n"
    return _STARTER.substitute(part=part, configure=configure, latch_clocks=clocks[Command.LATCH])
