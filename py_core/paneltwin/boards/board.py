"""What every board has, whether it carries LEDs or glass."""

from abc import ABC, abstractmethod
from collections.abc import Container, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import ClassVar, NamedTuple

from paneltwin.chips.rows.decoder import Decoder
from paneltwin.chips.rows.row_driver import RowDriver
from paneltwin.language.message import Message
from paneltwin.signals.activity import Pins


class Setting(NamedTuple):
    """A setting as a control shows it."""

    value: str | float
    choices: Sequence[str] = ()


@dataclass(frozen=True)
class Board(ABC):
    name: str
    description: str
    vdd_v: float
    logic_v: float
    ambient_c: float
    clock_hz: float

    kind: ClassVar[str]
    """The family, as a board file names it: "led" or "lcd"."""
    shows_ram: ClassVar[bool]
    """It can show a dump of an LCD controller's RAM."""
    follows_any_clock: ClassVar[bool]
    """Its chips are faster than a microcontroller that works their pins one by one."""
    read_pins: ClassVar[tuple[str, ...]] = ()
    """Pins that serve only to read the chip back, and may be left unwired."""

    @property
    @abstractmethod
    def part(self) -> str: ...

    @property
    @abstractmethod
    def pins(self) -> Pins: ...

    @property
    @abstractmethod
    def width(self) -> int:
        """Of the pictures that it takes, in pixels."""

    @property
    @abstractmethod
    def height(self) -> int: ...

    @property
    @abstractmethod
    def has_pixels(self) -> bool:
        """False for glass with digits, which cannot show a picture."""

    @property
    @abstractmethod
    def answer_pin(self) -> str:
        """The name of the pin on which the chips signal to the controller."""

    @property
    @abstractmethod
    def strobe_mask(self) -> int:
        """The pins that end a word when they go back to their idle level."""

    @property
    @abstractmethod
    def driver_keys(self) -> Sequence[str]:
        """The settings of our own driver, which do nothing to pin activity from elsewhere."""

    @abstractmethod
    def pins_by_job(self) -> Mapping[str, Set[str]]:
        """The pins that do each job of `pin_names.USUAL`."""

    @abstractmethod
    def word_lengths(self, seen: Mapping[int, int]) -> Container[int]:
        """The counts of clocks that make a plausible word, given how often each was `seen`."""

    @abstractmethod
    def setting(self, key: str) -> Setting | None:
        """`None` if this board has no such setting."""

    @abstractmethod
    def summary(self) -> Message:
        """Its chips and its size, in a few words."""

    # A family overrides those of the rest that apply to it.

    @property
    def colours(self) -> str:
        """Of its LEDs: some of R, G and B."""
        return ""

    @property
    def face_size(self) -> tuple[float, float]:
        """The width and height of what is seen, in LEDs or in the glass's own units."""
        return self.width, self.height

    @property
    def scan(self) -> int:
        """How many rows the controller has to light in turn."""
        return 1

    @property
    def rows(self) -> RowDriver:
        return Decoder(len(self.pins.names), 0)

    @property
    def invert_mask(self) -> int:
        """The pins that pass an inverter on their way to the chips."""
        return 0

    @property
    def enable_pins(self) -> tuple[str, ...]:
        """They may be left unwired, and are then tied to the level that lights the LEDs."""
        return ()

    @property
    def needs_enable_edge(self) -> bool:
        """Nothing lights if the enable pin is tied, because latched data waits for it to fall."""
        return False

    @property
    def chains(self) -> Sequence[str]:
        """The data pin of each chain of chips."""
        return ()

    @property
    def chips_per_chain(self) -> int:
        return 1

    def text_hints(self) -> list[Message]:
        """What can be typed for this board beyond plain text."""
        return []
