"""The one place where a board's family is chosen."""

from os import PathLike

from paneltwin.boards.board import Board
from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import load_board
from paneltwin.families.kit import Kit
from paneltwin.families.led import LedKit


def kit_for(board: Board) -> Kit:
    if isinstance(board, LedBoard):
        return LedKit(board)
    from paneltwin.families.lcd import LcdKit  # Imported late, as the page opens on an LED board.

    assert isinstance(board, LcdBoard)
    return LcdKit(board)


def load_kit(source: str | PathLike[str], /, **settings: object) -> Kit:
    """The kit for a preset's name or a board file's path."""
    return kit_for(load_board(source, **settings))
