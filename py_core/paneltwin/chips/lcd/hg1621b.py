"""HG1621B: a 32×4 LCD controller, compatible with the HT1621.

    SEG7..0  1..8    48..25 SEG8..31
        /CS  9       24..21 COM3..0
        /RD  10      20, 19 /BZ, BZ
        /WR  11          18 /IRQ
       DATA  12          17 VDD
        VSS  13          16 VLCD
       OSCO  14          15 OSCI

    100  C7..C0 X  C7..C0 X ...             commands
    101  A5..A0  D0..D3  D0..D3 ...         write; with RD pulses first, read-modify-write
    110  A5..A0  D0..D3  D0..D3 ...         read, clocked by RD

Surprising: an address goes high bit first, but data low bit first.

Not modelled: the test mode, which is not published, and the oscillators' start-up time.

The comments name the section of the datasheet that each group of figures is from.
"""

import re
from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from paneltwin.chips.ratings import HIGH_SUPPLY_V, Ratings
from paneltwin.language.message import Message

# Display memory (显示存储).
ADDRESSES = 32
COMMONS = 4

# Command format (命令格式).
ID_COMMAND, ID_WRITE, ID_READ = 0b100, 0b101, 0b110
SHORTEST_FRAME_BITS = 12  # An ID and one command.

# System oscillator (系统振荡器): the command that chooses each thing that a board may have fitted.
OSCILLATORS = {"rc": "RC 256K", "crystal": "XTAL 32K", "external": "EXT 256K"}

# Absolute maximum ratings (极限参数), with the range of VDD and the high level from the DC table.
RATINGS = Ratings(
    vdd_v=(2.4, 5.2), vdd_max_v=5.5, vih_share=0.8, vin_over_vdd_v=0.3, ambient_c=(-25, 75)
)

# Command table (命令表格). An X is a bit that the chip ignores.
# fmt: off
COMMANDS = {
    "SYS DIS":   "0000_0000",  "SYS EN":    "0000_0001",
    "LCD OFF":   "0000_0010",  "LCD ON":    "0000_0011",
    "TIMER DIS": "0000_0100",  "WDT DIS":   "0000_0101",
    "TIMER EN":  "0000_0110",  "WDT EN":    "0000_0111",
    "TONE OFF":  "0000_1000",  "TONE ON":   "0000_1001",
    "CLR TIMER": "0000_110X",  "CLR WDT":   "0000_111X",
    "XTAL 32K":  "0001_01XX",  "RC 256K":   "0001_10XX",  "EXT 256K": "0001_11XX",
    "BIAS 1/2, 2 COM": "0010_00X0",  "BIAS 1/3, 2 COM": "0010_00X1",
    "BIAS 1/2, 3 COM": "0010_01X0",  "BIAS 1/3, 3 COM": "0010_01X1",
    "BIAS 1/2, 4 COM": "0010_10X0",  "BIAS 1/3, 4 COM": "0010_10X1",
    "TONE 4K":   "010X_XXXX",  "TONE 2K":   "011X_XXXX",
    "IRQ DIS":   "100X_0XXX",  "IRQ EN":    "100X_1XXX",
    "F1":  "101X_X000",  "F2":  "101X_X001",  "F4":  "101X_X010",  "F8":   "101X_X011",
    "F16": "101X_X100",  "F32": "101X_X101",  "F64": "101X_X110",  "F128": "101X_X111",
    "TEST":      "1110_0000",  "NORMAL":    "1110_0011",
}
# fmt: on


class LcdColumn(NamedTuple):
    """The figures for one supply voltage, from the AC (交流参数) and DC (直流参数) tables."""

    nominal_v: float
    wr_max_hz: int
    rd_max_hz: int
    wr_width_ns: int
    rd_width_ns: int
    idd_ua: dict[str, float]
    """The supply current by clock source. The key "" is for a stopped clock."""
    cs_width_ns: int = 250
    data_setup_ns: int = 120
    data_hold_ns: int = 120
    cs_setup_ns: int = 100
    cs_hold_ns: int = 100


_AT_5V = LcdColumn(5, 300_000, 150_000, 1670, 3340, {"RC": 300, "XTAL": 120, "EXT": 200, "": 0.3})
_AT_3V = LcdColumn(3, 150_000, 75_000, 3340, 6670, {"RC": 150, "XTAL": 60, "EXT": 100, "": 0.1})


def column(vdd_v: float) -> LcdColumn:
    return _AT_5V if vdd_v >= HIGH_SUPPLY_V else _AT_3V


def command_code(name: str) -> int:
    return int(COMMANDS[name].replace("X", "0"), 2)


def command_name(code: int) -> str | None:
    bits = f"{code:09_b}"
    for name, pattern in COMMANDS.items():
        if all(wanted in (bit, "X") for bit, wanted in zip(bits, pattern, strict=True)):
            return name
    return None


def holds_commands(bits: str) -> bool:
    """Whether these bits, in the order sent, are the command ID and whole, known commands."""
    if not re.fullmatch(f"{ID_COMMAND:03b}(.{{9}})+0{{0,7}}", bits):  # SPI pads with zeros.
        return False
    return all(command_name(int(bits[n : n + 8], 2)) for n in range(3, len(bits) - 8, 9))


def addresses_ram(bits: str) -> bool:
    """Whether these bits, in the order sent, begin with the ID of a write or a read."""
    return bits.startswith((f"{ID_WRITE:03b}", f"{ID_READ:03b}"))


# The datasheet draws no COM and SEG waveforms. These are the standard multiplexed ones.
def _mirrored(levels: list[float]) -> list[float]:
    return levels + [1 - level for level in levels]


def com_wave(bias: int, commons: int, common: int) -> list[float]:
    """A COM pin's level in each slot of a frame and of its mirror, as a share of VLCD."""
    return _mirrored([1 if slot == common else 1 / bias for slot in range(commons)])


def seg_wave(bias: int, commons: int, nibble: int) -> list[float]:
    return _mirrored([0 if nibble >> slot & 1 else 2 / bias for slot in range(commons)])


class Inputs(NamedTuple):
    """Whether each pin that the controller drives is high."""

    cs: bool
    rd: bool
    wr: bool
    data: bool


class Event(Enum):
    """Something that the chip decoded from the bus. It is reported with a value and an address."""

    COMMAND = "command"
    WRITE = "write"
    READ = "read"
    BAD_ID = "bad-id"
    BAD_COMMAND = "bad-command"
    PARTIAL = "partial"
    WRAP = "wrap"
    WRITE_IN_READ = "write-in-read"


class Phase(Enum):
    """The field being received, and its length in bits."""

    ID = 3
    COMMAND = 9
    ADDRESS = 6
    DATA = 4
    IGNORING = 0


# Time base and watchdog (Time base 和 WDT 时序). The time base divides the 32 kHz clock by 256,
# and by 128 / F more. `HG1621B.count` adds up ns × Hz × F, so that one period is a whole number.
_PERIOD = 10**9 * 256 * 128


class HG1621B:
    part = "HG1621B"
    summary = Message("chip-hg1621b")

    def __init__(self, report: Callable[[Event, int, int], None]) -> None:
        self._report = report
        self.ram = [0] * ADDRESSES
        self.written = [False] * ADDRESSES
        self.system_on = self.bias_generator_on = self.bias_chosen = False
        self.bias, self.commons = 3, 4  # Placeholders: the datasheet gives no default.
        self.source = "RC"
        self.tone_on, self.tone_divider = False, 8
        self.irq_enabled = self.watchdog_flag = self.test_mode = False
        self.irq_source = ""
        self.time_base_rate = 128
        self.count = 0
        """Time since the counters were cleared, as ns × Hz × F. The watchdog trips at 4 periods."""
        self.phase, self.mode = Phase.ID, 0
        self.bits = self.bit_count = self.address = self.bits_read = self.stray_bits = 0
        self.data_out: int | None = None

    @property
    def running(self) -> bool:
        return self.system_on or self.source == "EXT"

    @property
    def needs_fitted(self) -> str:
        """The key of `OSCILLATORS` for the clock that has been chosen."""
        return next(key for key, name in OSCILLATORS.items() if name.startswith(self.source))

    @property
    def lcd_on(self) -> bool:
        return self.running and self.bias_generator_on

    @property
    def clock_hz(self) -> int:
        """The system clock after its divider: nominally 32 kHz."""
        return 0 if not self.running else 32_768 if self.source == "XTAL" else 256_000 // 8

    @property
    def lcd_clock_hz(self) -> float:
        return self.clock_hz / 128

    @property
    def tone_hz(self) -> float:
        return self.clock_hz / self.tone_divider if self.tone_on else 0

    @property
    def irq(self) -> int:
        """The open-drain pin's level under a pull-up."""
        if self.irq_enabled and self.irq_source == "WDT":
            return int(not self.watchdog_flag)
        if self.irq_enabled and self.irq_source == "TIMER" and self.running:
            return int(self.count % _PERIOD < _PERIOD // 2)
        return 1

    @property
    def time_base_hz(self) -> float:
        return self.clock_hz * self.time_base_rate / (256 * 128)

    @property
    def watchdog_share(self) -> float:
        return self.count / (4 * _PERIOD)

    def cells_on(self) -> set[int]:
        """The cells that get the on voltage, each as `address * 4 + common`."""
        return {
            address * COMMONS + common
            for address, nibble in enumerate(self.ram)
            for common in range(self.commons)
            if self.lcd_on and nibble >> common & 1
        }

    def supply_ua(self, vdd_v: float) -> float:
        """The typical supply current for the clock source, or at rest."""
        return column(vdd_v).idd_ua[self.source if self.running else ""]

    def wait(self, ns: int) -> None:
        self.count += ns * self.clock_hz * self.time_base_rate
        if self.count >= 4 * _PERIOD:
            self.watchdog_flag = True
            self.count %= 4 * _PERIOD

    def sense(self, before: Inputs, after: Inputs) -> None:
        """Act on a change of the pins (接口). DATA counts as it was before the change."""
        if before.cs:
            return
        if after.wr and not before.wr:
            self._write_bit(int(before.data))
        elif before.wr and not after.wr:
            self.data_out = None  # The controller is about to drive DATA.
        if before.rd and not after.rd:
            self._read_bit()
        if after.cs:
            self._deselect()

    def _deselect(self) -> None:
        if self.bit_count:
            self._report(Event.PARTIAL, self.bit_count, 0)
        self.phase, self.data_out = Phase.ID, None
        self.bits = self.bit_count = self.bits_read = self.stray_bits = 0

    def _write_bit(self, bit: int) -> None:
        if self.phase is Phase.IGNORING:
            return
        if self.phase is Phase.DATA and self.mode == ID_READ:
            self.stray_bits += 1
            if self.stray_bits == Phase.DATA.value:
                self._report(Event.WRITE_IN_READ, 0, self.address)
            return
        self.bits = self.bits << 1 | bit
        self.bit_count += 1
        if self.bit_count == self.phase.value:
            field, self.bits, self.bit_count = self.bits, 0, 0
            self._take(field)

    def _read_bit(self) -> None:
        if self.phase is not Phase.DATA:
            return
        if self.bits_read == 4:
            self.address, self.bits_read = self.address + 1, 0
        if self.bits_read == 0:
            self._wrap_address()
            self._report(Event.READ, self.ram[self.address], self.address)
        self.data_out = self.ram[self.address] >> self.bits_read & 1
        self.bits_read += 1

    def _wrap_address(self) -> None:
        if self.address >= ADDRESSES:
            self._report(Event.WRAP, self.address, 0)
            self.address %= ADDRESSES

    def _take(self, field: int) -> None:
        if self.phase is Phase.ID:
            self.mode = field
            if field == ID_COMMAND:
                self.phase = Phase.COMMAND
            elif field in (ID_WRITE, ID_READ):
                self.phase = Phase.ADDRESS
            else:
                self.phase = Phase.IGNORING
                self._report(Event.BAD_ID, field, 0)
        elif self.phase is Phase.COMMAND:
            self._command(field >> 1)
        elif self.phase is Phase.ADDRESS:
            self.address, self.phase = field, Phase.DATA
        else:
            self._wrap_address()
            self.ram[self.address] = int(f"{field:04b}"[::-1], 2)
            self.written[self.address] = True
            self._report(Event.WRITE, self.ram[self.address], self.address)
            self.address, self.bits_read = self.address + 1, 0

    def _command(self, code: int) -> None:
        name = command_name(code)
        match (name or "").split():
            case ["SYS", "EN"]:
                self.system_on = True
            case ["SYS", "DIS"] if self.source != "EXT":
                self.system_on = self.bias_generator_on = False
            case ["LCD", state]:
                self.bias_generator_on = state == "ON"
            case ["TIMER" | "WDT" as source, "EN"]:
                self.irq_source = source
            case [source, "DIS"] if source == self.irq_source:
                self.irq_source = ""
            case ["TONE", choice]:
                self.tone_on = choice != "OFF"
                self.tone_divider = {"4K": 8, "2K": 16}.get(choice, self.tone_divider)
            case ["CLR", "TIMER"]:
                self.count -= self.count % _PERIOD
            case ["CLR", "WDT"]:
                self.count, self.watchdog_flag = 0, False
            case ["XTAL" | "RC" | "EXT" as source, _]:
                self.source = source
            case ["BIAS", _, commons, _]:
                self.bias, self.commons, self.bias_chosen = 2 + (code & 1), int(commons), True
            case ["IRQ", state]:
                self.irq_enabled = state == "EN"
            case ["TEST" | "NORMAL" as mode]:
                self.test_mode = mode == "TEST"
            case [rate]:
                self.time_base_rate = int(rate.removeprefix("F"))
        self._report(Event.COMMAND if name else Event.BAD_COMMAND, code, 0)
