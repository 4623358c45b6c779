"""A pattern as a source: our own driver sends it, a frame at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from paneltwin.drivers.reel import Pattern, Reel, Style
from paneltwin.engine.tape import Tape
from paneltwin.families.kit import Kit
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.meter import Meter
from paneltwin.outcomes.outcome import Outcome
from paneltwin.signals.activity import Burst, expand_all
from paneltwin.signals.vcd_writer import vcd_lines
from paneltwin.sources.jobs import Jobs
from paneltwin.sources.source import Feed, Source


class Player(Source):
    reel: Reel
    takes_commands = True

    def __init__(
        self, kit: Kit, pattern: Pattern, style: Style, powered: Meter | None = None
    ) -> None:
        """Power a new board up, unless `powered` is one that has already had its start-up."""
        self.kit, self.reel = kit, kit.driver.reel(pattern, style)
        self.remarks = [Finding("text", "note", notice) for notice in self.reel.notices]
        self._meter = powered or kit.meter()
        self._commanded = False
        if not powered:
            self._meter.engine.burst(self.reel.start_up)
            self._meter.reset()

    def followed_by(self, pattern: Pattern, style: Style) -> Player:
        """A player for the next pattern.

        It reuses the powered board, which keeps drawing quick, unless commands have changed it.
        """
        return Player(self.kit, pattern, style, None if self._commanded else self._meter)

    @property
    def delays_ms(self) -> Sequence[float]:
        return self.reel.delays_ms

    def label(self, frame: int) -> str:
        return f"{frame + 1} / {self.frames}"

    def _burst(self, frame: int) -> Burst:
        if not 0 <= frame < self.frames:
            raise InputError(
                Message("no-such-frame", frame=frame, count=self.frames, last=self.frames - 1)
            )
        return self.reel.frame(frame)

    def play(self, frame: int) -> Outcome:
        """Send one refresh of a frame, and see what the board makes of it."""
        burst = self._burst(frame)
        self._meter.engine.burst(burst)
        return self._meter.read(
            burst.schedule.ns if self.kit.driver.refreshes else None, self.remarks
        )

    def tape(self, frame: int) -> Tape:
        """Power-on, and one refresh of the frame.

        Where nothing is scanned, the frame before stays on show until it is written over, so the
        tape has that one too.
        """
        tape, lead_in = Tape(self.kit.engine()), [self.reel.start_up]
        if frame and self.board.scan == 1:
            lead_in.append(self._burst(frame - 1))
        tape.extend(expand_all([*lead_in, self._burst(frame)], self.board.pins))
        tape.loop_ns = sum(burst.schedule.ns for burst in lead_in)
        return tape

    def tape_key(self, frame: int) -> object:
        return frame

    def tape_outcome(self, frame: int) -> Outcome:
        return self.play(frame)

    def tape_start_ns(self, tape: Tape, frame: int) -> int:
        """The first frame begins at power-on if the start-up has commands to step through."""
        return 0 if self.kit.driver.commands and not frame else tape.loop_ns or 0

    def vcd(self, frame: int) -> Iterator[str]:
        """Power-on, then the frame: three times if refreshed, so that one is clearly whole."""
        board, start_up, burst = self.board, self.reel.start_up, self._burst(frame)
        repeats, marked = 1, None
        if self.kit.driver.refreshes:
            repeats, start_ns = 3, start_up.schedule.ns + burst.schedule.ns
            marked = (start_ns, start_ns + burst.schedule.ns) if board.scan == 1 else None
        edges = expand_all([start_up, *[burst] * repeats], board.pins)
        return vcd_lines(board.pins.names, edges, marked)

    def copy(self) -> Source:
        return Player(self.kit, self.reel.pattern, self.reel.style)

    def send(self, burst: Burst) -> None:
        self._commanded = True
        self._meter.engine.burst(burst)

    def wait(self, ns: int) -> None:
        self._meter.engine.wait(ns)


class PatternFeed(Feed):
    pattern: Pattern

    def __init__(self, pattern: Pattern, before: Feed | None = None) -> None:
        """If `before` is a pattern on the same board, that board is not powered up again."""
        self.pattern = pattern
        self._player: Player | None = before._player if isinstance(before, PatternFeed) else None

    @property
    def is_blank(self) -> bool:
        return self.pattern == ""

    def prepare(self, kit: Kit, style: Style, jobs: Jobs) -> Source:
        old = self._player
        if old and old.kit is kit:
            self._player = old.followed_by(self.pattern, style)
        else:
            self._player = Player(kit, self.pattern, style)
        return self._player
