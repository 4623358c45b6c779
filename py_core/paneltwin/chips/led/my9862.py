"""MY9862: a 16-channel LED sink with two latches, a command register and fault detection.

     GND  1   24 VDD
      DI  2   23 REXT
     DCK  3   22 DO
     LAT  4   21 PDM
    OUT0  5   20 OUT15
         ...  ...

    CMD  | 15    | 14..12   | 11..9      | 8      | 7..6  | 5..0
         | range | low grey | first scan | detect | ghost | gain

Surprising: LAT fills only the first latch, and PDM's fall copies it to the outputs. After a
latch, clocking with PDM low swaps the shift register's contents for the error bits.

Not modelled: the true sizes of the compensation steps and ghost levels, which are not published.

The comments name the section of MY-Semi's datasheet (version 0.1) that each figure is from.
"""

from collections.abc import Mapping, Sequence

from paneltwin.chips.led.datasheet import Column, Datasheet, PinNames
from paneltwin.chips.led.sink import Command, Misfit, Option, Sink, Trim, unpack_words
from paneltwin.chips.ratings import Ratings
from paneltwin.language.message import Message

# Detection of open and shorted LEDs (即时性 LED 开路 / 短路的错误侦测).
OPEN_BELOW_V = 0.3
SHORT_ABOVE_VDD = 0.67

# Illustrative: after a dark gap this long, the first pulse loses this many steps of light. The
# command's first-scan field can make up for that. The datasheet names the effect, not its size.
_FIRST_SCAN_GAP_NS = 50_000
_FIRST_SCAN_LOSS_STEPS = 4

# The 16-bit command (16-bit 命令资料描述): each field's lowest bit, highest value and default.
_FIELDS = {
    "gain": (0, Option(63, 63)),
    "ghost_level": (6, Option(3, 0)),
    "detect_shorts": (8, Option(1, 0)),
    "first_scan": (9, Option(7, 0)),
    "low_grey": (12, Option(7, 0)),
    "low_current": (15, Option(1, 0)),
}

_LOW_CURRENT_OHM = 4300  # From this R-EXT up, low-grey compensation needs its other range.

_AT_5V = Column(
    nominal_v=5.0,
    iout_ma=(0.5, 30),  # Features (产品特色).
    # DC characteristics (直流特性), VDD = 5.0 V.
    vdd_percent_per_v=0.6,
    idd_off_ma=((1, 1.45), (10, 4.75)),
    idd_on_ma=((1, 1.55), (10, 4.85)),
    # AC characteristics (动态特性), VDD = 5.0 V.
    clk_width_ns=15,
    le_width_ns=20,
    oe_width_ns=30,
    le_setup_ns=8,
    le_hold_ns=50,
    sdi_setup_ns=3,
    sdi_hold_ns=4,
    sdo_delay_ns=18,
    sdo_delay_max_ns=18,  # Only a typical figure is given.
    on_delay_ns=(35, 35),
    off_delay_ns=(35, 35),
    rise_ns=15,
    fall_ns=15,
)


def _field(word: int, name: str) -> int:
    lowest, option = _FIELDS[name]
    return word >> lowest & option.highest


class MY9862(Sink):
    # Latching image data (影像资料锁存), and latching a command (命令资料锁存).
    commands = {"A": {0: Command.LATCH, 2: Command.WRITE_CONFIG}}
    options = {name: option for name, (_, option) in _FIELDS.items()}
    double_latch = True  # Double-latch display (双锁存显示技术).
    compensates = True
    fault_tests = {"open": {"detect_shorts": 0}, "short": {"detect_shorts": 1}}
    power_on_word = 0x003F
    clearing_ns = 2000  # Ghost elimination (鬼影消除技术).
    sheet = Datasheet(
        part="MY9862",
        summary=Message("chip-my9862"),
        # Pin description (管脚说明).
        pins=PinNames(sdi="DI", clk="DCK", le="LAT", oe="PDM", sdo="DO"),
        iout_ma_ohm=13 * 1000,  # Adjusting the output current (调整输出电流).
        rext_advised_ohm=13_000,
        # Features (产品特色). Above 20 mA the knee is inferred, in proportion to the current.
        knee_v=((0, 0.4), (20, 0.4), (30, 0.6)),
        # DC characteristics (直流特性). They also give the input's high level.
        vds_percent_per_v=0.1,
        channel_spread_percent=3.5,
        chip_spread_percent=3.5,
        # Maximum ratings (最大限定范围).
        ratings=Ratings(
            vdd_v=(2.97, 5.5), vdd_max_v=7.0, vih_share=0.7, vin_over_vdd_v=0.3, ambient_c=(-40, 85)
        ),
        clock_max_hz=30_000_000,
        iout_max_ma=30,
        ignd_max_ma=500,
        vds_max_v=17.0,
        rth_c_per_w={"SS": 70.5, "QF": 36.9, "QA": 36.9},
        junction_max_c=150,
        junction_advised_c=125,  # Inferred: the JXI5020's and MBI5124's datasheets advise it.
        at_5v=_AT_5V,
        # DC and AC characteristics (直流特性, 动态特性), VDD = 3.3 V, where they differ.
        at_3v3=_AT_5V._replace(
            nominal_v=3.3,
            iout_ma=(0.5, 20),
            oe_width_ns=40,
            sdo_delay_ns=30,
            sdo_delay_max_ns=30,
            on_delay_ns=(50, 50),
            off_delay_ns=(50, 50),
            idd_off_ma=((1, 1.35), (10, 4.65)),
            idd_on_ma=((1, 1.45), (10, 4.75)),
        ),
    )

    def __init__(self, chips: int, lanes: Sequence[int]) -> None:
        super().__init__(chips, lanes)
        self.first_latch = self.outputs
        self.errors_due = False

    @classmethod
    def config_word(cls, colour: str, options: Mapping[str, int]) -> int:
        return sum(options[name] << lowest for name, (lowest, _) in _FIELDS.items())

    @classmethod
    def trim(cls, word: int) -> Trim:
        stride = 1 + _field(word, "low_current")  # Illustrative: longer steps at low current.
        return Trim(
            gain=_field(word, "gain") + 1,  # Global current gain (整体电流增益调整), in 64ths.
            low_grey_steps=_field(word, "low_grey") * stride,
            first_scan_steps=_field(word, "first_scan"),
            ghost_level=_field(word, "ghost_level"),
        )

    @classmethod
    def explain(cls, word: int) -> Message:
        return Message("my9862-word", **{name: _field(word, name) for name in _FIELDS})

    @classmethod
    def misfit(cls, word: int, rext_ohm: float) -> Misfit | None:
        wanted = int(rext_ohm >= _LOW_CURRENT_OHM)
        if not _field(word, "low_grey") or _field(word, "low_current") == wanted:
            return None
        message = Message(
            "finding-my9862-range", wanted=wanted, rext=rext_ohm, limit=_LOW_CURRENT_OHM / 1000
        )
        return Misfit(message, {"low_current": wanted})

    @classmethod
    def first_scan_loss_steps(cls, dark_ns: int) -> int:
        return _FIRST_SCAN_LOSS_STEPS if dark_ns >= _FIRST_SCAN_GAP_NS else 0

    @classmethod
    def ghost_clearing_ns(cls, dark_ns: int, since_latch_ns: int | None) -> int:
        """Ghost elimination (鬼影消除技术) acts only from LAT's fall on, and while PDM is high."""
        return 0 if since_latch_ns is None else min(dark_ns, since_latch_ns)

    def latches(self) -> Sequence[bytes]:
        return self.first_latch, self.outputs

    def shift(self, bits: bytes) -> None:
        # Shifting the whole chain would push every error bit out again, so they are then skipped.
        if self.errors_due and self.enabled and len(bits) < self.length:
            self.register = self._error_bits()
        self.errors_due = False
        super().shift(bits)

    def latch(self) -> None:
        self.first_latch = self.register
        self.errors_due = True

    def write_config(self) -> None:
        super().write_config()
        self.errors_due = False

    def enable(self) -> None:
        super().enable()
        self.outputs = self.first_latch

    def serial_out(self) -> int:
        return self._error_bits()[0] if self.errors_due and self.enabled else self.register[0]

    def _error_bits(self) -> bytes:
        """A register with a 0 for each output that is on and whose voltage shows the fault."""
        bits = bytearray(b"\xff" * self.length)
        short_v = SHORT_ABOVE_VDD * self.vdd_v
        for lane, volts in self.output_v.items():
            if min(volts) >= OPEN_BELOW_V and max(volts) <= short_v:
                continue
            words = unpack_words(self.config, lane)[::-1]
            for place, output_v in enumerate(volts):
                shorts = _field(words[place // 16], "detect_shorts")
                faulty = output_v > short_v if shorts else output_v < OPEN_BELOW_V
                if faulty and self.outputs[place] >> lane & 1:
                    bits[place] &= ~(1 << lane)
        return bytes(bits)
