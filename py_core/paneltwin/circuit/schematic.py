"""What each family of boards brings to the circuit view."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Set
from dataclasses import dataclass
from typing import Generic, NamedTuple, TypeVar

from paneltwin.circuit.levels import Levels
from paneltwin.circuit.sheet import Part, Room, Sheet
from paneltwin.families.kit import Pixel
from paneltwin.language.message import Message
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome
from paneltwin.session.viewpoint import Depth


@dataclass
class Instant:
    """The board as the circuit shows it now. A sheet's live values are read from this."""

    levels: Levels
    findings: Mapping[Part, Finding]
    is_known: bool
    """What the chips hold is known for the moment on show."""
    holds_still: bool
    """The chips keep what they hold for nearly all of the time, however fast the pins are."""

    @property
    def row(self) -> int | None:
        """The row that is switched on, if the eye can follow the rows."""
        return None


class Focus(NamedTuple):
    """Which of a board's sheets to draw."""

    depth: Depth
    lane: int
    chip: int
    row: int
    room: Room


class Trace(NamedTuple):
    """What belongs to the thing that is pointed at."""

    message: Message
    parts: Set[Part] = frozenset()
    pixels: Set[Pixel] = frozenset()


class Damage(NamedTuple):
    name: Message
    settings: Mapping[str, str]


AnInstant = TypeVar("AnInstant", bound=Instant)


class Schematic(ABC, Generic[AnInstant]):
    @abstractmethod
    def depths(self, lane: int, chip: int) -> Mapping[Depth, Message]:
        """The depths that the board has, by their names."""

    @abstractmethod
    def settled(self, focus: Focus) -> Focus:
        """One focus for all those that give the same sheet."""

    @abstractmethod
    def draw(self, focus: Focus) -> Sheet[AnInstant]: ...

    @abstractmethod
    def is_steady(self, outcome: Outcome) -> bool:
        """Whether what is lit stays lit, with no help from the pins."""

    @abstractmethod
    def instant(self, seen: Instant, outcome: Outcome, moment: Outcome) -> AnInstant:
        """`outcome` has the light, and `moment` has what the chips hold."""

    @abstractmethod
    def trace(self, part: Part, focus: Focus, instant: AnInstant) -> Trace:
        """For a part of this family's own, or a pixel of the display as `("pixel", x, y)`."""

    def home_of(self, pixel: Pixel, lane: int) -> tuple[int, int, int]:
        """The lane, chip and row that drive a pixel's LED of the same colour as `lane`."""
        return 0, 0, 0

    def next_damage(self, part: Part, lane: int) -> Damage | None:
        """For an LED, or a pixel's LED of the same colour as `lane`. It goes open, short, whole."""
        return None
