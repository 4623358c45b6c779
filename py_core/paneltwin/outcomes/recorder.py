"""A powered board that is fed edges from a capture or code, and finds the frames in them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Sequence
from enum import Enum, auto
from itertools import pairwise
from typing import Generic, Self, TypeVar

from paneltwin.boards.board import Board
from paneltwin.engine.engine import Engine
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome
from paneltwin.signals.activity import Edge

T = TypeVar("T")


class Progress(Enum):
    """Whether the pin activity so far is all that there is."""

    RUNNING = auto()
    """More is coming, and is shown as it comes."""
    CUT_OFF = auto()
    """The driver went on, but the recording did not."""
    ENDED = auto()
    """The pins stay as they are."""


class Moments(Generic[T]):
    """Snapshots spread evenly over any length of capture. When full, it drops every second one."""

    def __init__(self, room: int) -> None:
        self.kept: list[tuple[int, T]] = []
        self._room, self._stride, self._offered = room, 1, 0

    def offer(self, now_ns: int, take: Callable[[], T]) -> None:
        if self._room and self._offered % self._stride == 0:
            self.kept.append((now_ns, take()))
            if len(self.kept) > self._room:
                del self.kept[1::2]
                self._stride *= 2
        self._offered += 1

    @property
    def wanted(self) -> bool:
        return self._room > 0


def split_edges(
    edges: Sequence[Edge], before: int, ends: Callable[[int, int], int]
) -> Iterator[tuple[Sequence[Edge], bool]]:
    """Split the edges after each change for which `ends(old, new)` is true.

    Each run comes with whether such a change ended it.
    """
    start = 0
    for n, ((_, old), (_, new)) in enumerate(pairwise([(0, before), *edges]), 1):
        if ends(old, new):
            yield edges[start:n], True
            start = n
    yield edges[start:], False


class Recorder(ABC):
    engine: Engine

    @abstractmethod
    def log_to(self, log: BusLog) -> None: ...

    @abstractmethod
    def feed(self, edges: Sequence[Edge]) -> None: ...

    @abstractmethod
    def open_window(self) -> None:
        """Start averaging the light from now, unless averaging has already begun."""

    @abstractmethod
    def outcome_so_far(self, remarks: Sequence[Finding], progress: Progress) -> Outcome:
        """The outcome up to now."""

    @abstractmethod
    def finish(self, remarks: list[Finding], enable_tied: bool) -> int:
        """The capture is over. Returns the time at which the light that is reported ends."""

    @property
    @abstractmethod
    def final(self) -> Outcome:
        """After `finish`: the outcome of the whole capture."""

    @abstractmethod
    def moment_times_ns(self) -> list[int]: ...

    @abstractmethod
    def moment(self, n: int) -> Outcome:
        """After `finish`: what could be seen at one of the earlier moments."""

    def rewired(self, board: Board) -> "Self | None":
        """After `finish`: this recording on another board. `None` if its chips would differ."""
        return None
