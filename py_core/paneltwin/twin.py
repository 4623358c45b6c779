"""`Twin`: a board to show things on."""

from collections.abc import Iterator
from contextlib import contextmanager
from os import PathLike
from typing import Any

from paneltwin.boards.loader import load_board
from paneltwin.drivers.reel import Pattern, Style
from paneltwin.language.errors import InputError
from paneltwin.outcomes.outcome import report
from paneltwin.project.project import Code
from paneltwin.sources.live import Live
from paneltwin.sources.player import Player


class Twin:
    """A preset by name or a board file by path, with any settings changed."""

    def __init__(self, board: str | PathLike[str], /, **settings: object) -> None:
        self._board = load_board(board, **settings)
        self._shown: tuple[Player | Live, int] | None = None

    def show(
        self, pattern: Pattern, *, frame: int = 0, fit: str = "fit", dither: bool = False
    ) -> dict[str, Any]:
        """Power the board up, drive one frame through its pins, and return the report."""
        player = Player(self._board, pattern, Style(fit, dither))
        result = report(player.play(frame), player.frames)
        self._shown = player, frame
        return result

    @contextmanager
    def wired(
        self, *, write_ns: int = Code().write_ns, for_ns: int | None = None, **pins: int | str
    ) -> Iterator[None]:
        """Power the board up. Within the block, `machine`, `RPi.GPIO` and `time` work its pins."""
        from paneltwin.scripting.running import wired_to

        live = Live(self._board)
        self._shown = live, 0
        with wired_to(live, {pin: str(gpio) for pin, gpio in pins.items()}, write_ns, for_ns):
            yield

    def report(self) -> dict[str, Any]:
        """The report on the last `show`, or on what the pins have done in `wired`."""
        source, frame = self._last()
        if isinstance(source, Live):
            from paneltwin.scripting.microcontroller import flush

            flush()
        return report(source.play(frame), source.frames)

    def vcd(self) -> str:
        """The same pin activity, as the text of a VCD file."""
        source, frame = self._last()
        return "".join(source.vcd(frame))

    def _last(self) -> tuple[Player | Live, int]:
        if not self._shown:
            raise InputError("Nothing has been shown yet. Call show() first, or use wired().")
        return self._shown
