"""Feeds a capture's edges to an engine, and keeps what the result and the scrubber need."""

from collections import deque
from collections.abc import Callable, Iterator, Sequence
from copy import copy
from itertools import pairwise
from typing import Generic, TypeVar

from paneltwin.chips.lcd.hg1621b import HG1621B
from paneltwin.engine.lcd.module import CS, LcdModule
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.outcomes.led.refreshes import MOST_PLANES, Refreshes, Stretch, joined
from paneltwin.signals.activity import Edge

T = TypeVar("T")


class Moments(Generic[T]):
    """Evenly spread snapshots, however long the capture: when full, every other one goes."""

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


def _split(
    edges: Sequence[Edge], before: int, ends: Callable[[int, int], int]
) -> Iterator[tuple[Sequence[Edge], bool]]:
    """Runs of edges, and whether each stops at a change of levels that `ends` picks."""
    start = 0
    for n, ((_, old), (_, new)) in enumerate(pairwise([(0, before), *edges]), 1):
        if ends(old, new):
            yield edges[start:n], True
            start = n
    yield edges[start:], False


class LedRecorder:
    def __init__(self, panel: Panel, room: int) -> None:
        self.panel, wiring = panel, panel.board.wiring
        self.moments = Moments[Sequence[Stretch]](room)
        self._recent: deque[Stretch] = deque(maxlen=MOST_PLANES * wiring.layout.scan)
        self.refreshes = Refreshes(wiring, panel.now_ns)
        self.window: Stretch | None = None
        self._visit = Stretch(wiring, panel.now_ns)
        self._latches = sum({bank.latch_mask for bank in wiring.banks})
        panel.bus.on_row = self._leave_row

    def feed(self, edges: Sequence[Edge]) -> None:
        panel = self.panel
        if panel.board.scan > 1 or not self.moments.wanted:
            panel.many_edges(edges)
        else:
            oe, le, flip = panel.bus.oe_mask, self._latches, panel.bus.invert_mask
            for run, stops in _split(
                edges, panel.levels, lambda a, b: (a ^ b) & (oe | le & (a ^ flip))
            ):
                panel.many_edges(run)
                if stops:
                    self.moments.offer(panel.now_ns, lambda: [self.still()])
        if panel.board.scan == 1 and not self.window:
            panel.take_exposure()  # Only the final state counts.

    def still(self) -> Stretch:
        """The outputs as they are, if nothing more happened."""
        stretch = Stretch(self.panel.board.wiring, 0)
        stretch.extend(self.panel.chains.still(self.panel.bus.row), 1)
        return stretch

    def open_window(self) -> None:
        self._collect()
        self.window = Stretch(self.panel.board.wiring, self.panel.now_ns)

    def take_window(self) -> Stretch | None:
        """Close the window, if any time has passed in it."""
        if not self.window or self.window.start_ns == self.panel.now_ns:
            return None
        self._collect()
        window, self.window = self.window, None
        self._visit = Stretch(self.panel.board.wiring, self.panel.now_ns)
        return window

    def finish(self) -> None:
        self._collect()
        self.refreshes.visit(self.panel.bus.row, self._visit, True)
        self.refreshes.finish()

    def _collect(self) -> None:
        _, exposure = self.panel.take_exposure()
        for stretch in filter(None, (self._visit, self.window)):
            stretch.extend(exposure, self.panel.now_ns)

    def _leave_row(self, now_ns: int, row: int) -> None:
        self.panel.now_ns = now_ns
        self._collect()
        visit, self._visit = self._visit, Stretch(self.panel.board.wiring, now_ns)
        self.refreshes.visit(row, visit, self.panel.bus.rise_ns >= visit.start_ns)
        if self.moments.wanted and visit.exposure.weight():
            self._recent.append(visit)
            self.moments.offer(now_ns, lambda: tuple(self._recent))

    def light_at(self, moment: int, refresh_ns: int) -> Light:
        """What the eye holds at a moment: the light of one refresh up to it."""
        now_ns, stretches = self.moments.kept[moment]
        if self.panel.board.scan == 1:
            return stretches[0].light()
        seen = [it for it in stretches if it.start_ns + it.ns // 2 >= now_ns - refresh_ns]
        return Light(refresh_ns, joined(self.panel.board.wiring, seen or stretches).light().weights)


class LcdRecorder:
    def __init__(self, module: LcdModule, room: int) -> None:
        self.module = module
        self.moments = Moments[HG1621B](room)

    def feed(self, edges: Sequence[Edge]) -> None:
        for run, stops in _split(edges, self.module.levels, lambda old, new: new & ~old & CS):
            self.module.edges(run)
            if stops:
                self.moments.offer(self.module.now_ns, self._chip_now)

    def _chip_now(self) -> HG1621B:
        chip = copy(self.module.chip)
        chip.ram = list(chip.ram)
        return chip
