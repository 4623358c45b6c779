"""What every powered board can do. Pin activity is the only way to change what it shows."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.engine.tally import Tally
from paneltwin.signals.activity import Burst, Edge, expand


class Sampling(NamedTuple):
    """How far the times of the edges can be trusted."""

    slack_ns: int = 0
    """How far a measured time may fall short of a limit without a finding."""
    late_data: bool = False
    """If data changes in the same instant as the clock rises, the chip takes the new level."""


EXACT = Sampling()


class Engine(ABC):
    board: Board

    def __init__(self, sampling: Sampling) -> None:
        self.sampling = sampling
        self.now_ns = 0
        self.joined_late = False
        """The pins were already active before the first edge, as in most captures."""

    @property
    @abstractmethod
    def levels(self) -> int: ...

    @property
    @abstractmethod
    def tally(self) -> Tally: ...

    @abstractmethod
    def start(self, now_ns: int, levels: int) -> None:
        """Begin at this time with these levels, as if the pins had always had them."""

    @abstractmethod
    def wait(self, ns: int) -> None: ...

    @abstractmethod
    def edges(self, edges: Iterable[Edge]) -> None: ...

    def burst(self, burst: Burst) -> None:
        self.burst_as_edges(burst)

    def burst_as_edges(self, burst: Burst) -> None:
        end_ns = self.now_ns + burst.schedule.ns
        self.edges(expand(burst, self.board.pins, self.now_ns, self.levels))
        self.wait(end_ns - self.now_ns)

    @abstractmethod
    def serial_out(self, lane: int = 0) -> int:
        """The level on the chip's data output now, as a read-back would sample it."""

    @abstractmethod
    def driven_levels(self) -> Mapping[str, int]:
        """By name, the level on each pin that the chips can drive. A pull-up is assumed."""

    @abstractmethod
    def snapshot(self) -> object:
        """The time, pins and chips as they are. Any engine of the same board can `restore` it."""

    @abstractmethod
    def restore(self, snapshot: object) -> None: ...
