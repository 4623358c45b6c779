"""What every board has, whether it carries LEDs or glass."""

from abc import ABC, abstractmethod
from collections.abc import Container, Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, NamedTuple, Self

from paneltwin.chips.rows.decoder import Decoder
from paneltwin.chips.rows.row_driver import RowDriver
from paneltwin.language.message import Message
from paneltwin.signals.activity import Pins


class Setting(NamedTuple):
    """A setting's present value and, if it is picked from a list, the choices."""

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
    chip_is_known: bool = field(default=True, kw_only=True)
    """If not, `part` only stands in for the chip, and its outputs switch at once."""

    kind: ClassVar[str]
    """The family, as a board file names it: "led" or "lcd"."""
    shows_ram: ClassVar[bool]
    """The board can show a dump of an LCD controller's RAM."""
    follows_any_clock: ClassVar[bool]
    """The chips can take any clock that a microcontroller makes by toggling pins in software."""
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
        """The width of the pictures that the board takes, in pixels."""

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
        """The board's pins for each job that `pin_names.USUAL` lists, such as clock or latch."""

    @abstractmethod
    def word_lengths(self, seen: Mapping[int, int]) -> Container[int]:
        """The plausible word lengths, in clocks. `seen` has how often each length occurred."""

    @abstractmethod
    def setting(self, key: str) -> Setting | None:
        """`None` if this board has no such setting."""

    @abstractmethod
    def summary(self) -> Message:
        """The board's chips and size, in a few words."""

    def altered(self, values: Mapping[str, Any]) -> Self:
        """A copy with other values, unchecked. Keys that are not plain attributes are ignored."""
        return replace(self, **{key: it for key, it in values.items() if key in vars(self)})

    # The members below have defaults. A family overrides those that apply to it.

    @property
    def colours(self) -> str:
        """The colours of the board's LEDs: some of R, G and B. Empty for glass."""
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
    def row_driver(self) -> RowDriver:
        return Decoder(len(self.pins.names), 0)

    @property
    def invert_mask(self) -> int:
        """The pins that pass an inverter on their way to the chips."""
        return 0

    @property
    def enable_pins(self) -> tuple[str, ...]:
        """The output-enable pins. One left unwired is tied to the level that lights the LEDs."""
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
