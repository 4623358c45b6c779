"""A board whose pins are being worked right now: by hand, or by the user's own code."""

from collections.abc import Iterator, Sequence

from paneltwin.boards.loader import Board
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import MAX_EDGES, Tape, new_engine
from paneltwin.language.units import time_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome
from paneltwin.outcomes.recorder import LedRecorder
from paneltwin.signals.activity import Edge
from paneltwin.signals.vcd_writer import vcd_lines

_STALLED_NS = 20_000_000


class Live:
    frames, delays_ms = 1, (1000.0,)

    def __init__(self, board: Board, log: int = 0, most_edges: int = MAX_EDGES) -> None:
        self.board, self.engine = board, new_engine(board)
        self.log = BusLog(self.engine, log)
        self.remarks: list[Finding] = []
        self.is_whole = True
        """The tape still begins at power-on."""
        self.running = False
        """While it runs, a board that is not scanned shows its mean light, not its last state."""
        self._recorder = LedRecorder(self.engine, 0) if isinstance(self.engine, Panel) else None
        self._tapes, self._half = [Tape(self.engine)], most_edges // 2
        self._currents: Currents | None = None
        self._configs: object = None
        self._mean: Light | None = None

    def feed(self, edges: Sequence[Edge]) -> None:
        if self._half and len(self._tapes[-1]) > self._half:  # The older half makes room.
            self.is_whole = len(self._tapes) == 1
            self._tapes = [self._tapes[-1], Tape(self.engine)]
        if self._half:
            self._tapes[-1].extend(edges)
        recorder = self._recorder
        if recorder and self.running and recorder.panel.board.scan == 1 and not recorder.window:
            recorder.open_window()
        (recorder.feed if recorder else self.engine.edges)(edges)

    def tape(self, frame: int = 0) -> Tape:
        """The latest pin activity."""
        whole = self._tapes[0].copy()
        for later in self._tapes[1:]:
            whole.times += later.times[1:]
            whole.levels += later.levels[1:]
            whole.end_ns = later.end_ns
        return whole

    def vcd(self, frame: int = 0) -> Iterator[str]:
        tape = self.tape()
        edges = [*tape.edges(0, len(tape)), (tape.end_ns, tape.levels[-1])]
        return vcd_lines(self.board.pins.names, edges)

    def label(self, frame: int) -> str:
        return time_text(self.engine.now_ns)

    def play(self, frame: int = 0) -> Outcome:
        engine, recorder = self.engine, self._recorder
        if not isinstance(engine, Panel):
            return LcdOutcome(engine, engine.chip, self.remarks)
        assert recorder
        refresh = recorder.refreshes.last()
        if refresh and engine.now_ns - refresh.end_ns > 2 * refresh.ns + _STALLED_NS:
            refresh = None  # The scanning has stopped, on one row or in the dark.
        if window := recorder.take_window():
            self._mean = window.light()
        light = (
            refresh.light()
            if refresh
            else (self.running and self._mean) or recorder.still().light()
        )
        configs = [bank.config for bank in engine.chains.banks]
        if not self._currents or configs != self._configs:
            self._currents, self._configs = Currents(engine.board, engine.gains()), configs
        return LedOutcome(
            engine,
            self._currents,
            light,
            refresh.ns if refresh else None,
            self.remarks,
            foreign=True,
        )
