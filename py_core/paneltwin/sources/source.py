"""What feeds a board's pins. Playing, stepping, exporting and sending all use this protocol."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Protocol

from paneltwin.boards.board import Board
from paneltwin.drivers.reel import Pattern, Reel, Style
from paneltwin.engine.tape import Tape
from paneltwin.families.kit import Kit
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome
from paneltwin.signals.activity import Burst
from paneltwin.sources.jobs import Jobs, Work

if TYPE_CHECKING:
    from paneltwin.outcomes.bus_log import BusLog


class Source(Protocol):
    """Pin activity on one board, in frames: a pattern's own, or moments of a recording."""

    kit: Kit
    remarks: list[Finding]
    """Findings about the source itself, not about its pin activity. Each outcome includes them."""
    reel: Reel | None = None
    """The frames as our driver sends them. `None` if the pin activity comes from elsewhere."""
    log: BusLog | None = None
    """The decoded bus, if it has been kept."""
    running: bool = False
    """New edges arrive all the time, so there is no stepping through them."""
    takes_commands: bool = False
    """`send` may be used."""
    has_vcd: bool = True

    @property
    def delays_ms(self) -> Sequence[float]:
        """How long each frame stays."""

    @property
    def frames(self) -> int:
        return len(self.delays_ms)

    @property
    def board(self) -> Board:
        return self.kit.board

    def label(self, frame: int) -> str: ...

    def play(self, frame: int) -> Outcome:
        """What the board shows for a frame."""

    def tape(self, frame: int) -> Tape:
        """The edges to step through for a frame."""

    def vcd(self, frame: int) -> Iterator[str]:
        """The lines of a VCD file."""

    def tape_key(self, frame: int) -> object:
        """A cache key, which changes whenever `tape` would give other edges."""
        return None

    def tape_outcome(self, frame: int) -> Outcome:
        """What `tape(frame)` shows at full speed."""
        return self.play(self.frames - 1)

    def tape_start_ns(self, tape: Tape, frame: int) -> int:
        """Where stepping and slow motion begin, when there is nothing after the frame."""
        return tape.times[0]

    def frame_end_ns(self, tape: Tape, frame: int) -> int:
        """The moment of the tape at which the board shows the frame."""
        return tape.end_ns

    def latest_tape(self, frame: int) -> Tape:
        """Edges that lead up to the frame. Unlike `tape`, these need not be all that are kept."""
        return self.tape(frame)

    def copy(self) -> Source:
        """A source with the same frames, which can be played without disturbing this board."""
        return self

    def send(self, burst: Burst) -> None:
        """Slip a command in between the frames."""
        raise InputError(Message("takes-no-commands"))

    def wait(self, ns: int) -> None:
        """Let time pass for the chips' own timers. A source with its own timeline ignores this."""
        return

    def need_reel(self) -> Reel:
        if not self.reel:
            raise InputError(Message("needs-frames"))
        return self.reel


class Feed(ABC):
    """What is to be shown, independent of any board. `prepare` makes a source of it for a board."""

    pattern: Pattern | None = None
    """`None` for pin activity that our own driver does not make, which a project cannot store."""

    @property
    def is_blank(self) -> bool:
        """The feed holds nothing that the user could lose."""
        return False

    @abstractmethod
    def prepare(self, kit: Kit, style: Style, jobs: Jobs) -> Source | Work[Source]:
        """A source for this board, or a coroutine that makes one if that takes long.

        Raises `InputError` if the feed does not suit the board.
        """
