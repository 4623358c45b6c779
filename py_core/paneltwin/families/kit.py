"""A loaded board, with all that its family brings. Nothing above this layer asks which it is."""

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
    """What the chips said of their own LEDs."""

    faults: Sequence[str]
    summary: Message


class Kit(ABC):
    board: Board
    frame_type: ClassVar[type[Picture]]
    """What the frames of a drawing for this board are."""

    @property
    @abstractmethod
    def driver(self) -> Driver:
        """Always the same one, so that a new pattern needs no new schedule."""

    @abstractmethod
    def engine(self) -> Engine:
        """Each of these three is a board that has just been powered up."""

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
        """What lies at a point of the face, in the units of `Board.face_size`."""

    @abstractmethod
    def pixel_beside(self, pixel: Pixel | None, dx: int, dy: int) -> Pixel:
        """Where an arrow key takes the cursor."""

    def first_whole_word(self, edges: Sequence[Edge]) -> int:
        """The index from which a capture's edges can be trusted, if it began in mid-word."""
        return 0

    def self_test(self) -> SelfTest | None:
        """`None` if these chips cannot find broken LEDs."""
        return None
