"""What all the 16-channel LED sinks share: a shift register, a latch and an enable.

One object is a *bank*: every chip that shares a clock, an LE and an OE. Each of its registers
is a `bytes` with a byte per place in the chain and a bit per data pin:

    place     0      1    ...   15   |  16   ...  last
    output  OUT15  OUT14  ...  OUT0  | OUT15 ...  OUT0
            the chip at the far end  | the chip nearest the controller

So a shift is a slice and a latch is an assignment, however many chips there are.
"""

from collections.abc import Mapping, Sequence
from enum import Enum
from typing import ClassVar, NamedTuple

from paneltwin.chips.led.datasheet import Datasheet
from paneltwin.language.message import Message

CHANNELS = 16
FULL_GAIN = 64


class Command(Enum):
    """What a pulse on LE does. Each value is the name of the `Sink` method that does it."""

    LATCH = "latch"
    WRITE_CONFIG = "write_config"
    READ_CONFIG = "read_config"


class Option(NamedTuple):
    """A field of a chip's configuration word that a board may set."""

    highest: int
    default: int


class Trim(NamedTuple):
    """What a configuration word does to a chip's light."""

    gain: int = FULL_GAIN
    low_grey_steps: int = 0
    first_scan_steps: int = 0
    ghost_level: int = 0


class Misfit(NamedTuple):
    message: Message
    options: Mapping[str, int]
    """The fields of the word to change, with their right values."""


class Sink:
    """A bank of plain chips. Each chip's subclass sets these attributes and overrides methods."""

    sheet: ClassVar[Datasheet]
    commands: ClassVar[Mapping[str, Mapping[int, Command]]] = {"A": {0: Command.LATCH}}
    """What an LE pulse does: by silicon revision, then by the count of rising clocks inside it."""
    options: ClassVar[Mapping[str, Option]] = {}
    transparent: ClassVar[bool] = False
    """The latch follows the shift register while LE is high, and clocks inside LE mean nothing."""
    double_latch: ClassVar[bool] = False
    """Latched data reaches the outputs only when they are next enabled."""
    compensates: ClassVar[bool] = False
    """The configuration word can lengthen each output pulse, by the steps that `trim` gives."""
    fault_tests: ClassVar[Mapping[str, Mapping[str, int]]] = {}
    """By fault, "open" or "short": the options that make the chip look for it."""
    colour_words: ClassVar[Mapping[str, int]] = {}
    """The configuration word that each LED colour requires, if there is one."""
    power_on_word: ClassVar[int] = 0
    clearing_ns: ClassVar[int] = 0
    """For a chip that clears ghosts from a latch on: the advised time from LE's rise to OE's fall.

    The row is to change within that time, after LE has fallen.
    """

    def __init__(self, chips: int, lanes: Sequence[int]) -> None:
        """`lanes` are the bits, in a place's byte, of the data pins that feed this bank."""
        self.chips = chips
        self.lanes = tuple(lanes)
        self.length = chips * CHANNELS
        self.register = self.outputs = bytes(self.length)
        self.config = pack_words(dict.fromkeys(lanes, [self.power_on_word] * chips))
        self.configured = False
        self.enabled = False
        self.vdd_v = 5.0
        self.output_v: Mapping[int, Sequence[float]] = {}
        """By lane and place, each output's voltage while it is on. The engine fills this in."""

    @classmethod
    def config_word(cls, colour: str, options: Mapping[str, int]) -> int:
        """The word that a driver should write for LEDs of this colour."""
        return cls.colour_words.get(colour, cls.power_on_word)

    @classmethod
    def trim(cls, word: int) -> Trim:
        return Trim()

    @classmethod
    def explain(cls, word: int) -> Message:
        for colour, wanted in cls.colour_words.items():
            if word == wanted:
                return Message("word-for-colour", colour=colour)
        return Message("word-for-no-colour")

    @classmethod
    def misfit(cls, word: int, rext_ohm: float) -> Misfit | None:
        """What is wrong with this word on a chip with this R-EXT, if anything."""
        return None

    @classmethod
    def first_scan_loss_steps(cls, dark_ns: int) -> int:
        """How many steps of light a pulse loses when it follows a dark gap of this length."""
        return 0

    @classmethod
    def ghost_clearing_ns(cls, dark_ns: int, since_latch_ns: int | None) -> int:
        """How many ns of a dark gap the chip spends on ghost elimination.

        `since_latch_ns` is `None` if nothing has been latched since the previous OE pulse began.
        """
        return dark_ns

    def latches(self) -> Sequence[bytes]:
        """Each latch's contents, in the order that data passes them. The last feeds the outputs."""
        return (self.outputs,)

    def shift(self, bits: bytes) -> None:
        self.register = bits if len(bits) == self.length else (self.register + bits)[-self.length :]

    def latch(self) -> None:
        self.outputs = self.register

    def write_config(self) -> None:
        self.config = self.register
        self.configured = True

    def read_config(self) -> None:
        self.register = self.config

    def enable(self) -> None:
        self.enabled = True

    def disable(self) -> None:
        self.enabled = False

    def serial_out(self) -> int:
        """The level on the far chip's SDO, a bit per lane."""
        return self.register[0]


def unpack_words(places: bytes, lane: int) -> list[int]:
    """One lane of a register as a 16-bit word per chip, from the controller outwards."""
    bits = "".join(["01"[byte >> lane & 1] for byte in places])
    return [int(bits[end - CHANNELS : end], 2) for end in range(len(bits), 0, -CHANNELS)]


def pack_words(words: Mapping[int, Sequence[int]]) -> bytes:
    """The reverse of `unpack_words`, for several lanes at once."""
    return bytes(
        sum((word >> bit & 1) << lane for lane, word in zip(words, chip, strict=True))
        for chip in reversed(list(zip(*words.values(), strict=True)))
        for bit in reversed(range(CHANNELS))
    )


def chain_value(words: Sequence[int]) -> int:
    """A lane's words as one number, whose bit 0 is OUT0 of the chip nearest the controller."""
    return sum(word << CHANNELS * n for n, word in enumerate(words))
