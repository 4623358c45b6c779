"""The circuit view's state and commands: the sheet on show, and what is pointed at or clicked."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from paneltwin.boards.board import Board
from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard
from paneltwin.circuit.lcd.schematic import LcdSchematic
from paneltwin.circuit.led.schematic import LedSchematic
from paneltwin.circuit.schematic import Damage, Focus, Instant, Schematic, Trace
from paneltwin.circuit.sheet import Part, Room, Sheet
from paneltwin.circuit.symbols import BLURRED
from paneltwin.circuit.watching import instant_of
from paneltwin.language.message import Message, sentences, words
from paneltwin.session.bench import Bench
from paneltwin.session.signal import Signal
from paneltwin.session.viewpoint import Depth


class Motion(NamedTuple):
    """The bits of an element have just come from so far away."""

    element: int
    dx: float
    dy: float


def _schematic_for(board: Board) -> Schematic[Any]:
    if isinstance(board, LedBoard):
        return LedSchematic(board)
    assert isinstance(board, LcdBoard)
    return LcdSchematic(board)


class Explorer:
    """Call `look` before anything else, and again whenever the bench may have changed."""

    def __init__(self, bench: Bench) -> None:
        self._bench, self._board, self._schematic = bench, bench.board, _schematic_for(bench.board)
        self.room = Room(800, 440)
        self.sheet: Sheet[Any] = Sheet(0)
        self.values: list[str] = []
        """The present value of each of the sheet's bindings."""
        self.motions: Sequence[Motion] = ()
        self.editing = ""
        """The key of the setting whose part was clicked."""
        self.changed, self.pointed = Signal(), Signal()
        """Sent after a click, and when only the trace has changed."""
        self.focus = Focus(Depth.BOARD, 0, 0, 0, self.room)
        self._row = 0
        self._edited_in: object = None
        self._pointed: Part | None = None
        self._held: Part | None = None
        """What was last clicked stays traced while nothing else is pointed at."""
        self._instant: Instant | None = None
        self._source = bench.source
        self._bits: list[str] = []

    def look(self) -> None:
        bench, before, sheet = self._bench, self._instant, self.sheet
        if is_new := bench.board is not self._board:
            self._take(bench.board)
        if self._scene() != self._edited_in:
            self.editing = ""
        self._instant = now = instant_of(bench, self._schematic)
        if now.row is not None and (not before or now.row != before.row):
            self._row = now.row
        picked = bench.view.picked_on(self._board)
        wanted = Focus(bench.view.depth or Depth.BOARD, *picked, self._row, self.room)
        if (focus := self._schematic.settled(wanted)) != self.focus or is_new or not sheet.width:
            self.focus, self.sheet = focus, self._schematic.draw(focus)
        self.values = [words(it.read(now)) for it in self.sheet.bindings]
        old_bits, self._bits = self._bits, [it.bits(now) for it in self.sheet.movers]
        is_stepping = bench.source is self._source and (
            bench.playback.is_close or bench.hands.are_on
        )
        self.motions, self._source = (), bench.source
        if before and self.sheet is sheet and is_stepping:
            clock = self._board.pins.clock
            has_risen = (before.levels[clock].share, now.levels[clock].share) == (0, 1)
            self.motions = list(self._motions(old_bits, has_risen))

    def _take(self, board: Board) -> None:
        """What was traced stays so only if the new board has the same parts."""
        old, self._board, self._schematic = self._board, board, _schematic_for(board)
        if _shape(old) != _shape(board):
            self._pointed = self._held = self._instant = None
            self._row = 0

    def _scene(self) -> object:
        """A setting's box closes when this changes. Setting it does not change this."""
        setup, view = self._bench.setup, self._bench.view
        return setup.file, setup.piece.origin, setup.piece.name, view.mode, view.depth

    def _motions(self, old_bits: Sequence[str], has_risen: bool) -> Iterator[Motion]:
        for (element, _, dx, dy), old, new in zip(
            self.sheet.movers, old_bits, self._bits, strict=True
        ):
            if BLURRED in old + new:
                continue
            if dx and (has_risen or new != old) and new[1:] == old[:-1]:
                yield Motion(element, dx, 0)
            elif dx and new != old and new[:-1] == old[1:]:  # A step back.
                yield Motion(element, -dx, 0)
            elif dy and new != old:
                yield Motion(element, 0, dy)

    # What is said.

    def depths(self) -> Mapping[Depth, Message]:
        return self._schematic.depths(*self._bench.view.picked_on(self._board))

    def trace(self) -> Trace:
        """What belongs to the part that is pointed at, or else a word on the moment shown."""
        now, part = self._instant, self._pointed or self._held
        if not (now and part):
            return Trace(self._news())
        message, parts, pixels = self._trace(part, now)
        if self._bench.playback.is_close and not self._pointed:
            message = sentences(message, self._news())
        return Trace(message, {part, *parts}, pixels)

    def _news(self) -> Message:
        bench, playback, now = self._bench, self._bench.playback, self._instant
        has_means = now is not None and any(it.share not in (0, 1) for it in now.levels.values())
        if bench.source.running:
            return Message("circuit-running")
        if playback.is_close and has_means:
            return Message("circuit-slowed")
        if playback.is_close or bench.hands.are_on:
            return playback.sentence()
        return Message("circuit-at-speed", means=has_means)

    def _trace(self, part: Part, now: Instant) -> Trace:
        """A finding about a part is said in place of what the part does."""
        if finding := now.findings.get(part[1:] if part[0] == "finding" else part):
            return Trace(finding.message)
        match part:
            case "finding", *_:
                return Trace(Message("circuit-mended"))
            case "pin" | "wire" as kind, str(name):
                jobs = self._board.pins_by_job()
                job = next(job for job, names in jobs.items() if name in names)
                message = Message("circuit-about-pin", pin=name, job=job, kind=kind)
                return Trace(message, {("pin", name), ("wire", name)})
            case "setting", str(key):
                return Trace(Message("circuit-about-setting", key=key))
            case ("connector",):
                return Trace(Message("circuit-about-connector", count=len(self._board.pins.names)))
        return self._schematic.trace(part, self.focus, now)

    # Commands.

    def point_at(self, part: Part | None) -> None:
        if part != self._pointed:
            self._pointed = part
            if part and part[0] in ("pin", "wire"):
                self._bench.view.pick_wire(str(part[1]))
            self.pointed.send()

    def click(self, part: Part | None) -> None:
        bench, view = self._bench, self._bench.view
        self.editing, self._held = "", None
        match part:
            case "setting", str(key):
                self.editing, self._edited_in = key, self._scene()
            case "pin", str(name):
                if not bench.hands.are_on:
                    bench.hands.switch(True)
                self._pointed = None  # So that what the edge did is said.
                bench.hands.toggle(name)
            case "wire", str(name):
                view.pick_wire(name)
                view.open_tab("waves")
            case "finding", *_:
                view.open_tab("findings")
            case "led", _:
                self._apply(self._schematic.next_damage(part, self.focus.lane))
            case "chain", int(lane):
                self._go(Depth.CHAIN, lane, self.focus.chip)
            case "chip" | "fold" as kind, int(lane), int(chip):
                self._go(Depth.CHIP if kind == "chip" else Depth.CHAIN, lane, chip)
            case "rows", int(row):
                self._row = row
            case "pixel", int(x), int(y):
                lane, chip, self._row = self._schematic.home_of(
                    (x, y), view.picked_on(self._board)[0]
                )
                self._held = part
                view.pick(lane, chip)
            case _:
                self._held = part
        self.changed.send()

    def held_damage(self) -> Damage | None:
        """What can be done next to the LED that was clicked on the display."""
        lane, _ = self._bench.view.picked_on(self._board)
        return self._schematic.next_damage(self._held, lane) if self._held else None

    def damage_held(self) -> None:
        self._apply(self.held_damage())

    def _apply(self, damage: Damage | None) -> None:
        if damage:
            self._bench.set_all({**self._bench.setup.settings, **damage.settings})

    def back_out(self) -> None:
        """Close the setting, or let go of the trace, or else go up one depth."""
        depths = list(self.depths())
        if self.editing or self._held:
            self.click(None)
        else:
            self._bench.view.show_circuit(depths[max(0, depths.index(self.focus.depth) - 1)])

    def part_beside(self, part: Part, dx: int, dy: int) -> Part:
        """Where an arrow key leads: to the nearest part that way, or nowhere."""
        x, y = self.sheet.stops[part]
        ahead = {
            other: along + 3 * abs((to_x - x) * dy + (to_y - y) * dx)
            for other, (to_x, to_y) in self.sheet.stops.items()
            if (along := (to_x - x) * dx + (to_y - y) * dy) > 1
        }
        return min(ahead, key=ahead.__getitem__, default=part)

    def _go(self, depth: Depth, lane: int, chip: int) -> None:
        self._pointed = None
        self._bench.view.picked = lane, chip
        self._bench.view.show_circuit(depth)


def _shape(board: Board) -> object:
    return board.pins, board.face_size, board.scan, board.chips_per_chain, board.chains
