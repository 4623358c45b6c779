"""Plays a reel into a freshly powered board, a frame at a time."""

from collections.abc import Iterator, Sequence

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.drivers.led_schedule import is_steady
from paneltwin.drivers.reel import Pattern, Style, make_reel
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import Tape, new_engine
from paneltwin.language.errors import InputError
from paneltwin.language.units import counted
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome
from paneltwin.signals.activity import Burst, expand_all
from paneltwin.signals.vcd_writer import vcd_lines


class Player:
    def __init__(self, board: Board, pattern: Pattern, style: Style, before: object = None) -> None:
        """If `before` played on this very board, that stays powered."""
        self.board, self.pattern, self.style = board, pattern, style
        self.reel = make_reel(board, pattern, style)
        self.remarks = [Finding("text", "note", notice) for notice in self.reel.notices]
        self.engine: Panel | LcdModule
        if isinstance(before, Player) and before.board is board and isinstance(board, LedBoard):
            self.engine = before.engine
            self._currents: Currents = before._currents
            return
        self.engine = new_engine(board)
        self.engine.burst(self.reel.start_up)
        if isinstance(self.engine, Panel):
            self.engine.take_exposure()
            self._currents = Currents(self.engine.board, self.engine.gains())

    @property
    def frames(self) -> int:
        return len(self.reel.delays_ms)

    @property
    def delays_ms(self) -> Sequence[float]:
        return self.reel.delays_ms

    def label(self, frame: int) -> str:
        return f"{frame + 1} / {self.frames}"

    def _burst(self, frame: int) -> Burst:
        if not 0 <= frame < self.frames:
            raise InputError(
                f"There is no frame {frame}: the pattern has {counted(self.frames, 'frame')}. "
                f"Choose from 0 to {self.frames - 1}."
            )
        return self.reel.frame(frame)

    def play(self, frame: int) -> Outcome:
        """Send one refresh of a frame, and see what the board makes of it."""
        burst = self._burst(frame)
        self.engine.burst(burst)
        if isinstance(self.engine, LcdModule):
            return LcdOutcome(self.engine, self.engine.chip, self.remarks)
        refresh_ns = None if is_steady(self.engine.board) else burst.schedule.ns
        light = self.engine.take_light()
        return LedOutcome(self.engine, self._currents, light, refresh_ns, self.remarks)

    def tape(self, frame: int) -> Tape:
        """Power-on, and one refresh of the frame."""
        tape, start_up = Tape(new_engine(self.board)), self.reel.start_up
        tape.extend(expand_all([start_up, self._burst(frame)], self.board.pins))
        tape.loop_ns = start_up.schedule.ns
        return tape

    def vcd(self, frame: int) -> Iterator[str]:
        """Power-on and the frame; three times if it is refreshed, so that one is plainly whole."""
        board, start_up, burst = self.board, self.reel.start_up, self._burst(frame)
        repeats, marked = 1, None
        if isinstance(board, LedBoard) and not is_steady(board):
            repeats, start_ns = 3, start_up.schedule.ns + burst.schedule.ns
            marked = (start_ns, start_ns + burst.schedule.ns) if board.scan == 1 else None
        edges = expand_all([start_up, *[burst] * repeats], board.pins)
        return vcd_lines(board.pins.names, edges, marked)
