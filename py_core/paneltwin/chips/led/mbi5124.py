"""MBI5124: a 16-channel LED sink whose LE pulse is also a command.

     GND  1   24 VDD
     SDI  2   23 R-EXT
     CLK  3   22 SDO
      LE  4   21 /OE
    OUT0  5   20 OUT15
         ...  ...

Surprising: its truth table shows a transparent latch, yet it acts only when LE falls. The
clocks inside LE shift like any other, so a write holds LE over the word's last four bits.

Not modelled: the meaning of single configuration bits, which is not published.

The comments name the section of the datasheet, for revision A, that each group of figures is from.
"""

from paneltwin.chips.led.datasheet import Column, Datasheet, PinNames
from paneltwin.chips.led.sink import Command, Sink, Trim
from paneltwin.chips.ratings import Ratings
from paneltwin.language.message import Message

# Control commands (控制指令), by the count of rising clock edges inside LE.
_REVISION_A = {0: Command.LATCH, 4: Command.WRITE_CONFIG, 5: Command.READ_CONFIG}

_AT_5V = Column(
    # DC characteristics (直流特性), VDD = 5.0V.
    nominal_v=5.0,
    iout_ma=(1, 25),
    vdd_percent_per_v=1.0,
    idd_off_ma=((0, 3.4), (10.05, 7.1)),
    idd_on_ma=((0, 3.4), (10.05, 7.1)),
    # AC characteristics (动态特性), VDD = 5.0V.
    clk_width_ns=20,
    le_width_ns=20,
    oe_width_ns=50,
    le_setup_ns=5,
    le_hold_ns=30,
    sdi_setup_ns=3,
    sdi_hold_ns=5,
    sdo_delay_ns=29,
    sdo_delay_max_ns=35,
    on_delay_ns=(12, 14),
    off_delay_ns=(25, 27),
    rise_ns=16,
    fall_ns=32,
)


class MBI5124(Sink):
    # Revision B, of December 2017, also latches on one clock.
    commands = {"A": _REVISION_A, "B": {**_REVISION_A, 1: Command.LATCH}}
    # Definition of the configuration register (状态缓存器的定义).
    colour_words = {
        "R": 0b0111_1101_0110_1011,
        "G": 0b1111_0001_0110_1011,
        "B": 0b1110_1101_0110_1011,
    }
    sheet = Datasheet(
        part="MBI5124",
        summary=Message("chip-mbi5124"),
        pins=PinNames(),  # Pin description (脚位说明).
        iout_ma_ohm=1.23 * 15 * 1000,  # Adjusting the output current (调整输出电流).
        clock_max_hz=25_000_000,  # Features (特色).
        # Read from the plot under Constant current (恒流).
        knee_v=((1, 0.2), (5, 0.4), (10, 0.4), (20, 0.5), (25, 0.65)),
        # DC characteristics (直流特性). They also give the range of VDD and the input's high level.
        vds_percent_per_v=0.1,
        channel_spread_percent=2.5,
        chip_spread_percent=3,
        # Maximum ratings (最大限定范围), and the note under them.
        ratings=Ratings(
            vdd_v=(3.0, 5.5), vdd_max_v=7.0, vih_share=0.7, vin_over_vdd_v=0.4, ambient_c=(-40, 85)
        ),
        iout_max_ma=30,
        ignd_max_ma=480,
        vds_max_v=17.0,
        rth_c_per_w={"GF": 53.28, "GP": 70.90, "GM": 93.5, "GFN": 40.01},
        junction_max_c=150,
        junction_advised_c=125,
        at_5v=_AT_5V,
        # DC and AC characteristics (直流特性, 动态特性), VDD = 3.3V, where they differ.
        at_3v3=_AT_5V._replace(
            nominal_v=3.3,
            iout_ma=(1, 10),
            oe_width_ns=60,
            sdo_delay_ns=42,
            sdo_delay_max_ns=50,
            on_delay_ns=(28, 30),
            off_delay_ns=(37, 39),
            rise_ns=21,
            fall_ns=33,
            vdd_percent_per_v=0.5,
            idd_off_ma=((0, 3.0), (10.05, 6.9)),
            idd_on_ma=((0, 3.0), (10.05, 6.9)),
        ),
    )

    @classmethod
    def trim(cls, word: int) -> Trim:
        return Trim(ghost_level=3)  # Illustrative: pre-charge like the MY9862's top ghost level.
