"""Pin activity that is made on the page, and stays the same when the board is changed under it."""

from collections.abc import Callable, Coroutine, Sequence
from typing import Any

from paneltwin.boards.loader import Board
from paneltwin.engine.tape import Tape
from paneltwin.signals.activity import Edge
from paneltwin.sources.live import Live
from paneltwin_page.bench import Recording
from paneltwin_page.jobs import progress

MANUAL = "manual"

_LOG_LINES = 3000
_AT_ONCE_EDGES = 20_000


class Worked(Recording):
    """Its latest edges are played again into a board with the same pins. Any other starts blank."""

    def __init__(self, prelude: Callable[[Live], None] = lambda _: None) -> None:
        self._prelude = prelude
        self.live: Live | None = None

    def prepare(self, board: Board) -> Live | Coroutine[Any, Any, Live]:
        old, live = self.live, Live(board, _LOG_LINES)
        if not old:
            self._prelude(live)
        elif old.board is board:
            return old
        elif old.board.pins.names == board.pins.names and old.is_whole and not old.running:
            live.remarks = old.remarks
            if len(tape := old.tape()) > _AT_ONCE_EDGES:
                return self._again(live, tape)
            live.feed(_edges(tape, 0, len(tape)))
        self.live = live
        return live

    async def _again(self, live: Live, tape: Tape) -> Live:
        for start in range(0, len(tape), 4000):
            live.feed(_edges(tape, start, start + 4000))
            await progress("Playing it again", start / len(tape))
        self.live = live
        return live


def _edges(tape: Tape, start: int, stop: int) -> Sequence[Edge]:
    return [*tape.edges(start, stop), *[(tape.end_ns, tape.levels[-1])] * (stop >= len(tape))]
