"""JXI5020: the MBI5025's pinout and behaviour, with faster and better matched outputs.

Only the figures that differ stand here. The comments name their section of the datasheet.
"""

from paneltwin.chips.led.mbi5025 import MBI5025
from paneltwin.language.message import Message

_AT_5V = MBI5025.sheet.at_5v._replace(
    # AC characteristics (动态特性), VDD = 5.0V.
    oe_width_ns=70,
    sdo_delay_ns=25,
    sdo_delay_max_ns=35,
    on_delay_ns=(42, 40),
    off_delay_ns=(37, 35),
    rise_ns=40,
    fall_ns=55,
    # DC characteristics (直流特性), VDD = 5.0V.
    idd_off_ma=((0, 3.0), (25.8, 8.0)),
    idd_on_ma=((0, 3.0), (25.8, 8.0)),
)


class JXI5020(MBI5025):
    sheet = MBI5025.sheet._replace(
        part="JXI5020",
        summary=Message("chip-jxi5020"),
        # DC characteristics (直流特性).
        channel_spread_percent=2.5,
        chip_spread_percent=3,
        # Maximum ratings (最大限定范围).
        rth_c_per_w={"GF": 74, "GP": 91},
        iout_max_ma=45,
        ignd_max_ma=720,
        at_5v=_AT_5V,
        # DC and AC characteristics (直流特性, 动态特性), VDD = 3.3V.
        at_3v3=_AT_5V._replace(
            nominal_v=3.3,
            iout_ma=(3, 30),
            oe_width_ns=100,
            sdo_delay_ns=35,
            sdo_delay_max_ns=45,
            on_delay_ns=(52, 50),
            off_delay_ns=(52, 50),
            rise_ns=60,
            fall_ns=60,
            idd_off_ma=((0, 2.5), (25.8, 7.5)),
            idd_on_ma=((0, 2.5), (25.8, 7.5)),
        ),
    )
