"""`Twin`: a board to show things on."""

from os import PathLike
from typing import Any

from paneltwin.boards.loader import load_board
from paneltwin.drivers.reel import Pattern, Style
from paneltwin.errors import InputError
from paneltwin.player import Player
from paneltwin.report import report


class Twin:
    """A preset by name or a board file by path, with any settings changed."""

    def __init__(self, board: str | PathLike[str], /, **settings: object) -> None:
        self._board = load_board(board, **settings)
        self._shown: tuple[Player, int] | None = None

    def show(
        self, pattern: Pattern, *, frame: int = 0, fit: str = "fit", dither: bool = False
    ) -> dict[str, Any]:
        """Power the board up, drive one frame through its pins, and return the report."""
        player = Player(self._board, pattern, Style(fit, dither))
        result = report(player.play(frame), player.frames)
        self._shown = player, frame
        return result

    def vcd(self) -> str:
        """The pin activity of the last `show`, as the text of a VCD file."""
        if not self._shown:
            raise InputError("Nothing has been shown yet. Call show() first.")
        player, frame = self._shown
        return "".join(player.vcd(frame))
