"""A board and what it shows, in a sentence."""

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.units import counted

_COLOURS = {"R": "red", "G": "green", "B": "blue"}


def board_words(board: Board) -> str:
    if not isinstance(board, LedBoard):
        return f"1 × {board.part}, {counted(len(board.glass.cells()), 'segment')}"
    chips = len(board.wiring.lanes) * board.wiring.chips
    colours = (
        "RGB" if len(board.colours) == 3 else " and ".join(map(_COLOURS.__getitem__, board.colours))
    )
    scan = f"1/{board.scan} scan" if board.scan > 1 else "not scanned"
    return f"{chips} × {board.part}, {board.width}×{board.height} {colours}, {scan}"


def light_words(rgba: bytes) -> str:
    pixels = len(rgba) // 4
    lit = sum(shade >= 32 for shade in map(max, rgba[0::4], rgba[1::4], rgba[2::4]))
    return f"{lit} of {pixels} pixels are lit"


def glass_words(text: str, icons: list[str], lcd_on: bool, cells: int) -> str:
    if not lcd_on:
        return "The glass is not driven"
    lines = " and ".join(f"“{line.strip()}”" for line in text.splitlines() if line.strip())
    reads = f"The glass reads {lines}" if lines else f"The glass has {counted(cells, 'segment')} on"
    return reads + (f", with {', '.join(icons)}" if icons else "")
