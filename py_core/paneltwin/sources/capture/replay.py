"""One capture on one board, a chunk at a time."""

from bisect import bisect_right
from collections.abc import Generator, Iterator, Mapping, Sequence
from copy import copy
from itertools import pairwise
from math import ceil
from typing import NamedTuple

from paneltwin.engine.engine import Engine, Sampling
from paneltwin.engine.tape import MAX_EDGES, Tape
from paneltwin.families.kit import Kit
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message, sentences
from paneltwin.language.units import time_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.recorder import Recorder
from paneltwin.signals.activity import Edge
from paneltwin.signals.capture import Capture
from paneltwin.signals.vcd_writer import vcd_lines
from paneltwin.sources.capture.channels import whole_patch
from paneltwin.sources.capture.trimming import HELD_BACK, noise_starts
from paneltwin.sources.source import Source

_FED_AT_ONCE = 4000
_BRIEFEST_MS, _LONGEST_MS = 60, 3000


class ReplayOptions(NamedTuple):
    """How a capture is to be read."""

    pins: Mapping[str, str] = {}
    from_ns: int | None = None
    to_ns: int | None = None
    late_data: bool = False
    running: bool = False
    """The board was started up before the capture began."""


class Replay(Source):
    """A capture as a source. Its frames are moments of it, and the last is the overall outcome.

    Run `steps` to its end before anything else.
    """

    log: BusLog

    def __init__(
        self, capture: Capture, kit: Kit, options: ReplayOptions, moments: int = 0, log: int = 0
    ) -> None:
        """Keep up to `moments` snapshots for scrubbing, and `log` lines of the bus."""
        self._capture, self.kit, self._options = capture, kit, options
        self._patch = whole_patch(capture.channels, kit.board, options.pins)
        self.remarks, self.log = list(self._patch.notes), BusLog(log)
        self._from_ns, self._to_ns = options.from_ns, options.to_ns
        if self._from_ns is not None and self._to_ns is not None and self._from_ns >= self._to_ns:
            raise InputError(Message("window-backwards"))
        unbounded = self._from_ns is None and self._to_ns is None
        if kit.board.scan == 1 and unbounded and capture.refresh_ns:
            self._from_ns, self._to_ns = capture.refresh_ns
        self._room, self._begun = moments, False
        self._recorder: Recorder

    def steps(self) -> Generator[float, None, None]:
        """Replay the capture, and yield now and then how much is done, from 0 to 1."""
        waiting: list[Edge] = []
        for edges, done in self._capture.chunks(self._patch.masks, self._patch.idle):
            waiting += edges
            while len(waiting) > HELD_BACK + _FED_AT_ONCE:
                self._feed(waiting, _FED_AT_ONCE)
                yield done
            if self._to_ns is not None and waiting and waiting[0][0] > self._to_ns:
                break
            yield done
        omissions = self._capture.omissions(self._patch.masks)
        if len({levels for _, levels in waiting}) < 2 and not self._begun:
            raise InputError(sentences(Message("no-pin-changes"), *omissions))
        self.remarks += [Finding("trimmed", "note", message) for message in omissions]
        if (end := noise_starts(self.board, waiting, self._capture.sample_ns)) < len(waiting):
            noise_ns = waiting[end][0]
            message = Message("finding-ends-in-noise", time=time_text(noise_ns))
            self.remarks.append(Finding("trimmed", "note", message, 1, noise_ns))
            waiting[end:] = [(noise_ns, waiting[end - 1][1])]
        while waiting:
            self._feed(waiting, _FED_AT_ONCE)
            yield 1
        self._finish()

    def _feed(self, waiting: list[Edge], count: int) -> None:
        if not self._begun:
            self._begin(waiting)
        recorder, engine, edges = self._recorder, self._recorder.engine, waiting[:count]
        del waiting[:count]
        if self._room and len(self._tape) < MAX_EDGES:
            self._tape.extend(edges)
        from_ns, to_ns = self._from_ns, self._to_ns
        if to_ns is not None and edges[-1][0] > to_ns:
            if engine.now_ns >= to_ns:
                return
            edges = _until(edges, to_ns, engine.levels)
        if from_ns is not None and edges[-1][0] > from_ns:
            if from_ns > engine.now_ns:
                early = _until(edges, from_ns, engine.levels)
                recorder.feed(early)
                edges = edges[len(early) - 1 :]
            recorder.open_window()
        recorder.feed(edges)

    def _begin(self, waiting: list[Edge]) -> None:
        started_up = self._options.running
        if first := self.kit.first_whole_word(waiting):
            del waiting[:first]
            started_up = True
            self.remarks.append(Finding("trimmed", "note", Message("finding-begins-in-frame")))
        if self._to_ns is not None and self._to_ns <= waiting[0][0]:
            raise InputError(Message("window-too-early", time=time_text(waiting[0][0])))

        def join(engine: Engine) -> None:
            if started_up:
                burst = self.kit.driver.start_up()
                engine.start(waiting[0][0] - burst.schedule.ns, self.board.pins.idle)
                engine.burst(burst)
                engine.tally.clear()
            engine.start(*waiting[0])

        sampling = Sampling(ceil(self._capture.sample_ns), self._options.late_data)
        self._recorder, self._begun = self.kit.recorder(self._room, sampling, join), True
        self._tape = Tape(self._recorder.engine)
        if self.log.room:
            self._recorder.log_to(self.log)

    def _finish(self) -> None:
        recorder = self._recorder
        if self._from_ns is not None and self._from_ns >= recorder.engine.now_ns:
            raise InputError(Message("window-too-late", time=time_text(recorder.engine.now_ns)))
        end_ns = recorder.finish(self.remarks, enable_tied=bool(self._patch.notes))
        self.times_ns = [ns for ns in recorder.moment_times_ns() if ns < end_ns] + [end_ns]
        """The time of each frame."""

    @property
    def outcome(self) -> Outcome:
        return self._recorder.final

    @property
    def delays_ms(self) -> Sequence[float]:
        """The real time between frames, kept within limits that the eye can follow."""
        gaps_ms = [(late - early) / 1e6 for early, late in pairwise(self.times_ns)]
        return [min(max(ms, _BRIEFEST_MS), _LONGEST_MS) for ms in (*gaps_ms, _LONGEST_MS)]

    @property
    def frames(self) -> int:
        return len(self.times_ns)

    def label(self, frame: int) -> str:
        return time_text(self.times_ns[frame])

    def play(self, frame: int) -> Outcome:
        return self.outcome if frame == len(self.times_ns) - 1 else self._recorder.moment(frame)

    def tape(self, frame: int) -> Tape:
        """The capture's first edges, to about `MAX_EDGES`. Empty unless moments are kept."""
        return self._tape

    def frame_end_ns(self, tape: Tape, frame: int) -> int:
        return self.times_ns[frame]

    def rewired(self, kit: Kit) -> "Replay | None":
        """The finished replay on a board whose chips would do just the same; else `None`."""
        if not (recorder := self._recorder.rewired(kit.board)):
            return None
        other = copy(self)
        other.kit, other._recorder = kit, recorder
        return other

    def vcd(self, frame: int = 0) -> Iterator[str]:
        """The whole capture, under the board's pin names."""
        capture = self._capture
        chunks = capture.chunks(self._patch.masks, self._patch.idle)
        edges = (edge for edges, _ in chunks for edge in edges)
        return vcd_lines(self.board.pins.names, edges, capture.refresh_ns, capture.sample_ns)


def _until(edges: Sequence[Edge], end_ns: int, levels: int) -> list[Edge]:
    """The edges up to a time, and one more that changes nothing at that time."""
    early = list(edges[: bisect_right(edges, end_ns, key=lambda edge: edge[0])])
    return [*early, (end_ns, early[-1][1] if early else levels)]
