"""A board whose pins are being worked right now: by hand, or by the user's own code."""

from collections.abc import Iterator, Sequence

from paneltwin.engine.tape import MAX_EDGES, Tape
from paneltwin.families.kit import Kit
from paneltwin.language.units import time_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.recorder import Progress
from paneltwin.signals.activity import Burst, Edge, expand
from paneltwin.signals.vcd_writer import vcd_lines
from paneltwin.sources.source import Source

_REPLAYED = 5  # Refreshes.
_PAUSE_NS = 10_000  # The time between pin changes made by hand. Slow enough for every chip.


class Live(Source):
    log: BusLog
    delays_ms = (1000.0,)

    def __init__(self, kit: Kit, log: int = 0, most_edges: int = MAX_EDGES) -> None:
        """Keep the first `log` lines of the bus log, and about the latest `most_edges` edges."""
        self.kit, self.remarks, self._recorder = kit, [], kit.recorder()
        self.engine, self.log = self._recorder.engine, BusLog(log)
        if log:
            self._recorder.log_to(self.log)
        self.ending = Progress.ENDED
        self.is_whole = True
        """The tape still begins at power-on."""
        self._tapes, self._half = [Tape(self.engine)], most_edges // 2

    @property
    def is_untouched(self) -> bool:
        return self.is_whole and len(self._tapes[0]) == 1

    def feed(self, edges: Sequence[Edge]) -> None:
        if self._half and len(self._tapes[-1]) > self._half:  # Keep two half-size tapes.
            self.is_whole = len(self._tapes) == 1
            self._tapes = [self._tapes[-1], Tape(self.engine)]
        if self._half:
            self._tapes[-1].extend(edges)
        if self.running and self.board.scan == 1:
            self._recorder.open_window()
        self._recorder.feed(edges)

    def toggle(self, pin: str) -> None:
        self._set(self.engine.levels ^ self.board.pins.mask(pin))

    def send_bit(self, bit: int) -> None:
        """Put `bit` on every data pin, and clock it in with one rising edge."""
        pins = self.board.pins
        levels = self.engine.levels & ~(pins.data_mask | pins.clock_mask) | pins.data_mask * bit
        self._set(levels)
        self._set(levels | pins.clock_mask)

    def send(self, burst: Burst) -> None:
        engine = self.engine
        self.feed(list(expand(burst, self.board.pins, engine.now_ns + _PAUSE_NS, engine.levels)))

    def _set(self, levels: int) -> None:
        self.feed([(self.engine.now_ns + _PAUSE_NS, levels)])

    def label(self, frame: int) -> str:
        return time_text(self.engine.now_ns)

    def play(self, frame: int = 0) -> Outcome:
        progress = Progress.RUNNING if self.running else self.ending
        return self._recorder.outcome_so_far(self.remarks, progress)

    def tape(self, frame: int = 0) -> Tape:
        """The latest pin activity."""
        whole = self._tapes[0].copy()
        for later in self._tapes[1:]:
            whole.times += later.times[1:]
            whole.levels += later.levels[1:]
            whole.end_ns = later.end_ns
        return whole

    def tape_key(self, frame: int) -> object:
        return self.engine.now_ns

    def tape_start_ns(self, tape: Tape, frame: int) -> int:
        """A board that is refreshed is replayed from shortly before it stopped."""
        refresh_ns = self.play().refresh_ns
        return max(tape.times[0], tape.end_ns - _REPLAYED * refresh_ns if refresh_ns else 0)

    def latest_tape(self, frame: int) -> Tape:
        return self._tapes[-1]

    def vcd(self, frame: int = 0) -> Iterator[str]:
        return vcd_lines(self.board.pins.names, self.tape().whole())
