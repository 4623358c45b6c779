"""Pin activity made by hand or by code, which is kept when the user changes the board."""

from collections.abc import Callable, Sequence

from paneltwin.drivers.reel import Style
from paneltwin.families.kit import Kit
from paneltwin.language.message import Message
from paneltwin.signals.activity import Edge
from paneltwin.sources.jobs import Jobs, Work
from paneltwin.sources.live import Live
from paneltwin.sources.source import Feed, Source

_LOG_LINES = 3000
_AT_ONCE_EDGES, _SLICE_EDGES = 20_000, 4000


class PinRecording(Feed):
    """Keeps the edges, and replays them into any new board that has the same pins.

    A board with other pins starts blank. Each set of pins keeps its own edges, in case it returns.
    """

    def __init__(self, by_hand: bool, prelude: Callable[[Live], None] | None = None) -> None:
        """`prelude` drives the pins before the user does, on the first board only."""
        self._by_hand, self._prelude = by_hand, prelude
        self._by_pins: dict[tuple[str, ...], Live] = {}

    @property
    def is_blank(self) -> bool:
        return all(live.is_untouched for live in self._by_pins.values())

    def begin(self, kit: Kit) -> Live:
        """A blank board, which is the source from now on."""
        live = self._by_pins[kit.board.pins.names] = self._blank(kit)
        return live

    def _blank(self, kit: Kit) -> Live:
        live = Live(kit, _LOG_LINES)
        live.takes_commands = self._by_hand
        return live

    def prepare(self, kit: Kit, style: Style, jobs: Jobs) -> Source | Work[Source]:
        old = self._by_pins.get(kit.board.pins.names)
        if old and old.kit is kit:
            return old
        live = self._blank(kit)
        if self._prelude and not self._by_pins:
            self._prelude(live)
        elif old and old.is_whole and not old.running:
            live.remarks, live.ending = old.remarks, old.ending
            if len(edges := old.tape().whole()) > _AT_ONCE_EDGES:
                return self._again(live, edges, jobs)
            live.feed(edges)
        self._by_pins[kit.board.pins.names] = live
        return live

    async def _again(self, live: Live, edges: Sequence[Edge], jobs: Jobs) -> Source:
        for start in range(0, len(edges), _SLICE_EDGES):
            live.feed(edges[start : start + _SLICE_EDGES])
            await jobs.progress(Message("playing-again"), start / len(edges))
        self._by_pins[live.board.pins.names] = live
        return live
