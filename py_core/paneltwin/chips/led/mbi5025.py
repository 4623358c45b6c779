"""MBI5025: a 16-channel LED sink with a transparent latch.

     GND  1   24 VDD
     SDI  2   23 R-EXT
     CLK  3   22 SDO
      LE  4   21 /OE
    OUT0  5   20 OUT15
         ...  ...

Not modelled: slow clock edges, leakage, and the pull resistors beyond the idle level.

The comments name the section of Macroblock's datasheet that each group of figures is from.
"""

from paneltwin.chips.led.datasheet import Column, Datasheet, PinNames
from paneltwin.chips.led.sink import Sink
from paneltwin.chips.ratings import Ratings
from paneltwin.language.message import Message

_AT_5V = Column(
    # Electrical Characteristics (VDD = 5.0V).
    nominal_v=5.0,
    iout_ma=(3, 45),
    vdd_percent_per_v=1.0,
    idd_off_ma=((0, 2.4), (10, 4.3), (25, 5.7)),
    idd_on_ma=((0, 2.4), (10, 4.6), (25, 6.0)),
    # Switching Characteristics (VDD = 5.0V).
    clk_width_ns=20,
    le_width_ns=20,
    oe_width_ns=250,
    le_setup_ns=5,
    le_hold_ns=30,
    sdi_setup_ns=3,
    sdi_hold_ns=5,
    sdo_delay_ns=20,
    sdo_delay_max_ns=40,
    on_delay_ns=(115, 80),
    off_delay_ns=(115, 80),
    rise_ns=160,
    fall_ns=70,
)


class MBI5025(Sink):
    transparent = True  # Truth Table.
    sheet = Datasheet(
        part="MBI5025",
        summary=Message("chip-mbi5025"),
        pins=PinNames(),  # Terminal Description.
        iout_ma_ohm=1.24 * 15 * 1000,  # Adjusting Output Current.
        knee_v=((3, 0.4), (45, 0.8)),  # Load Supply Voltage, spread over the range of current.
        # Electrical Characteristics. They also give the range of VDD and the input's high level.
        vds_percent_per_v=0.1,
        channel_spread_percent=3,
        chip_spread_percent=6,
        # Maximum Ratings.
        ratings=Ratings(
            vdd_v=(3.0, 5.5), vdd_max_v=7.0, vih_share=0.7, vin_over_vdd_v=0.4, ambient_c=(-40, 85)
        ),
        clock_max_hz=25_000_000,
        iout_max_ma=90,
        ignd_max_ma=1000,
        vds_max_v=17.0,
        rth_c_per_w={"GF": 66.66, "GD": 46.60, "GP": 70.90},
        junction_max_c=150,  # Package Power Dissipation.
        junction_advised_c=125,  # Inferred: the JXI5020's and MBI5124's datasheets advise it.
        at_5v=_AT_5V,
        # Electrical and Switching Characteristics (VDD = 3.3V), where they differ.
        at_3v3=_AT_5V._replace(
            nominal_v=3.3,
            iout_ma=(3, 30),
            oe_width_ns=300,
            idd_off_ma=((0, 1.8), (3, 4.0), (25, 5.2)),
            idd_on_ma=((0, 1.8), (3, 4.5), (25, 5.5)),
        ),
    )
