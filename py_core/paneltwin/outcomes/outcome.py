"""What a board shows after some pin activity, as a whole or at one moment. All sources end here."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence, Set
from typing import NamedTuple, Protocol, TypeVar

from paneltwin.boards.board import Board
from paneltwin.boards.lcd import Glass
from paneltwin.engine.engine import Engine
from paneltwin.engine.tape import Tape
from paneltwin.language.message import Message
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.patterns.picture import Picture

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)


class Surface(Protocol[T_co]):
    """Something to paint on. An outcome calls the one method that suits it."""

    def leds(self, size: tuple[int, int], rgba: bytes, broken_pixels: Set[int]) -> T_co: ...

    def glass(self, glass: Glass, darkness: Sequence[float]) -> T_co: ...


class Outcome(ABC):
    refresh_ns: int | None = None
    """The time that one refresh takes. `None` if nothing is refreshed through the pins."""

    @property
    @abstractmethod
    def board(self) -> Board: ...

    @abstractmethod
    def paint(self, surface: Surface[T]) -> T: ...

    @abstractmethod
    def as_text(self, most_columns: int) -> list[str]:
        """The display in characters, for a terminal. Nothing if it is too wide."""

    @abstractmethod
    def as_frame(self) -> Picture:
        """What a drawing starts from when the source has no picture to give."""

    @abstractmethod
    def description(self) -> Message:
        """The display in words, for those who cannot see it."""

    @abstractmethod
    def figures(self) -> list[Message]:
        """Up to two key figures, such as the refresh rate, for the display's caption."""

    @abstractmethod
    def findings(self) -> list[Finding]:
        """All findings, the worst first."""

    @abstractmethod
    def details(self) -> dict[str, object]:
        """The entries of the report that depend on the board's family."""

    @abstractmethod
    def facts(self) -> dict[str, object]:
        """What a lesson can check."""

    @abstractmethod
    def plainly_on(self) -> object:
        """A value that is equal for two outcomes that show the same picture, however brightly."""

    @property
    @abstractmethod
    def levels(self) -> int:
        """The pins' levels at the moment shown or, for a whole refresh, at its end."""

    @abstractmethod
    def registers(self, lane: int, chip: int) -> list[Register]:
        """What one chip holds at that same moment."""

    @abstractmethod
    def chip_state(self) -> Message:
        """A note on the chip's state, to show beside its registers."""

    @abstractmethod
    def closeup(self, tape: Tape) -> Closeup:
        """A view inside the chips, for stepping through the tape that led to this outcome."""


class Register(NamedTuple):
    name: Message
    bits: str
    """The bits as text, starting at the input end. A space is a bit that has not arrived yet."""
    note: Message | str = ""
    lights: bool = False


class Closeup(ABC):
    """An engine that a stepper moves about on a tape, and what can be seen of it there.

    The stepper first plays the whole tape once, between `begin_study` and `end_study`.
    """

    engine: Engine

    @abstractmethod
    def begin_study(self, log: BusLog) -> None: ...

    @abstractmethod
    def study_edge(self) -> None:
        """Called at least after each change of a control pin."""

    @abstractmethod
    def end_study(self) -> list[int]:
        """Returns the times at which a step by row stops."""

    @abstractmethod
    def outcome(self, now_ns: float, exposure_ns: float) -> Outcome:
        """The light of the last `exposure_ns`. If that is 0, the outputs as they are now."""

    @abstractmethod
    def effects(self, before: int, decoded: Sequence[Message]) -> Iterator[Message]:
        """What the last edge did, given the levels before it and its lines of the bus log."""

    def moves(self, before: int) -> dict[str, Message]:
        """For each pin that differs from `before`, a message that says whether it rose or fell."""
        levels = self.engine.levels
        return {
            pin: Message("pin-moved", pin=pin, high=bool(levels >> n & 1))
            for n, pin in enumerate(self.engine.board.pins.names)
            if (before ^ levels) >> n & 1
        }
