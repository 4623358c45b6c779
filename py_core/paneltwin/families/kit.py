"""A board with its family's driver, engine and outcomes, so that callers can treat all alike."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, ClassVar, NamedTuple

from paneltwin.boards.board import Board
from paneltwin.drivers.driver import Driver
from paneltwin.engine.engine import EXACT, Engine, Sampling
from paneltwin.language.message import Message
from paneltwin.outcomes.meter import Meter
from paneltwin.patterns.picture import Picture
from paneltwin.signals.activity import Edge

if TYPE_CHECKING:
    from paneltwin.drivers.read_back import ReadBack
    from paneltwin.outcomes.recorder import Recorder

Pixel = tuple[int, int]
"""An x and a y in a frame. On glass, those are the address and the common."""


class SelfTest(NamedTuple):
    """The LED faults that the chips' own detection reported."""

    faults: Sequence[str]
    summary: Message


class Kit(ABC):
    board: Board
    frame_type: ClassVar[type[Picture]]
    """The class of a drawing's frames on this board: `Picture`, or `Ram` for glass."""

    @property
    @abstractmethod
    def driver(self) -> Driver:
        """The board's driver. It is made once, so that a new pattern needs no new schedule."""

    @abstractmethod
    def engine(self) -> Engine:
        """A board that has just been powered up. `meter` and `recorder` also make a new one."""

    @abstractmethod
    def meter(self) -> Meter: ...

    @abstractmethod
    def recorder(
        self,
        moments: int = 0,
        sampling: Sampling = EXACT,
        begin: Callable[[Engine], None] | None = None,
    ) -> Recorder:
        """`begin` can bring the engine to the point at which the recording starts."""

    @abstractmethod
    def read_backs(self, sense_pin: str) -> Sequence[ReadBack]:
        """`sense_pin` is the controller's pin that a chain's far end should be wired to."""

    @abstractmethod
    def hand_keys(self) -> Mapping[str, str]:
        """The pin that each letter of the keyboard toggles."""

    @abstractmethod
    def pixel_at(self, x: float, y: float) -> Pixel | None:
        """The pixel or segment at a point, which is given in the units of `Board.face_size`."""

    @abstractmethod
    def pixel_beside(self, pixel: Pixel | None, dx: int, dy: int) -> Pixel:
        """Where an arrow key takes the cursor."""

    def first_whole_word(self, edges: Sequence[Edge]) -> int:
        """The index from which a capture's edges can be trusted, if it began in mid-word."""
        return 0

    def self_test(self) -> SelfTest | None:
        """Run the chips' own test for broken LEDs. `None` if they have no such test."""
        return None
