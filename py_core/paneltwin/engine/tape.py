"""Pin activity that is kept, with the state of the board where it begins."""

from array import array
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from typing import Any

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.panel import Panel
from paneltwin.signals.activity import Edge

MAX_EDGES = 1_200_000

Engine = Panel | LcdModule
Snapshot = Callable[[Any], None]
"""Puts an engine of the same board into the state in which it was taken."""


def new_engine(board: Board, slack_ns: int = 0, late_data: bool = False) -> Engine:
    make = Panel if isinstance(board, LedBoard) else LcdModule
    return make(board, slack_ns, late_data)  # type: ignore[arg-type]


def snapshot(engine: Engine) -> Snapshot:
    now_ns = engine.now_ns
    if isinstance(engine, LcdModule):
        levels, chip = engine.levels, _plain(engine.chip)

        def restore_lcd(module: LcdModule) -> None:
            module.now_ns, module.levels = now_ns, levels
            vars(module.chip).update({name: copy(value) for name, value in chip.items()})

        return restore_lcd
    engine.bus.flush(now_ns)
    state, data, chains = engine.bus.state(now_ns), engine.bus.data, engine.chains.state()

    def restore_panel(panel: Panel) -> None:
        panel.now_ns, panel.bus.data = now_ns, data
        panel.bus.restore(state, now_ns)
        panel.chains.restore(chains)
        panel.take_exposure()

    return restore_panel


def _plain(chip: object) -> dict[str, object]:
    return {name: copy(value) for name, value in vars(chip).items() if not name.startswith("_")}


class Tape:
    """Edge 0 changes nothing: it holds the opening levels."""

    def __init__(self, engine: Engine) -> None:
        bus = engine.bus if isinstance(engine, Panel) else engine
        self.how = bus.slack_ns, bus.late_data
        self.opening = snapshot(engine)
        self.times, self.levels = array("q", [engine.now_ns]), array("Q", [engine.levels])
        self.end_ns = engine.now_ns
        self.loop_ns: int | None = None
        """From here to the end is one refresh, which repeats."""

    def __len__(self) -> int:
        return len(self.times)

    def copy(self) -> "Tape":
        other = copy(self)
        other.times, other.levels = self.times[:], self.levels[:]
        return other

    def extend(self, edges: Iterable[Edge]) -> None:
        times, levels, before = self.times, self.levels, self.levels[-1]
        now_ns = self.end_ns
        for now_ns, new in edges:
            if new != before:
                times.append(now_ns)
                levels.append(before := new)
        self.end_ns = now_ns

    def edges(self, start: int, stop: int) -> Sequence[Edge]:
        return list(zip(self.times[start:stop], self.levels[start:stop], strict=True))

    def index_at(self, ns: float) -> int:
        """The last edge up to this time."""
        return max(0, bisect_right(self.times, ns) - 1)
