"""What feeds a board's pins. Whoever plays, steps, exports or sends knows it only by this."""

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
    """Findings about the source itself, which the pins do not show. Its outcomes list them."""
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
        """It changes whenever `tape` would give other edges."""
        return None

    def tape_outcome(self, frame: int) -> Outcome:
        """What that tape shows at full speed."""
        return self.play(self.frames - 1)

    def tape_start_ns(self, tape: Tape) -> int | None:
        """Where stepping should begin, if not at the tape's first edge."""
        return None

    def spare(self) -> Source:
        """One whose frames can be played without disturbing this one's board."""
        return self

    def send(self, burst: Burst) -> None:
        """Slip a command in between the frames."""
        raise InputError(Message("takes-no-commands"))

    def wait(self, ns: int) -> None:
        """Let the chips' own timers run, if the source leaves time to them."""
        return

    def need_reel(self) -> Reel:
        if not self.reel:
            raise InputError(Message("needs-frames"))
        return self.reel


class Feed(ABC):
    """What is to be shown, apart from any board. A change of board makes a new source of it."""

    pattern: Pattern | None = None
    """`None` for pin activity that no driver of ours makes. A project cannot hold that."""

    @property
    def is_blank(self) -> bool:
        """There is nothing in it that the user could lose."""
        return False

    @abstractmethod
    def prepare(self, kit: Kit, style: Style, jobs: Jobs) -> Source | Work[Source]:
        """At once if that is possible. Raises `InputError` if it does not suit the board."""
