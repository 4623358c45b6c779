"""A made-up chip: a class and a line in the table. The page's test runs this file too."""

from paneltwin.chips.led.mbi5025 import MBI5025
from paneltwin.chips.led.sink import Command, Sink


class XY1234(Sink):
    commands = {"A": {0: Command.LATCH, 7: Command.WRITE_CONFIG}}
    colour_words = {"R": 0x1234, "G": 0x2345, "B": 0x3456}
    sheet = MBI5025.sheet._replace(part="XY1234", iout_ma_ohm=10_000)
