"""A board and what it shows, in a sentence."""

from collections.abc import Iterator, Mapping

from paneltwin.boards.lcd import Glass
from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.language.units import counted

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


def fault_words(board: LedBoard, faults: Mapping[int, str]) -> str:
    named = [f"{board.wiring.led_name(led)} {fault}" for led, fault in sorted(faults.items())[:8]]
    more = f" and {len(faults) - 8} more" if len(faults) > 8 else ""
    return ", ".join(named) + more if named else "no open or shorted LED"


def segment_names(glass: Glass, address: int, nibble: int) -> Iterator[str]:
    commons = [common for common in range(COMMONS) if nibble >> common & 1]
    cells = {address * COMMONS + common for common in commons}
    for n, digit in enumerate(glass.digits, 1):
        names = [name for name, cell in digit.segments.items() if cell in cells]
        if names := names + ["point"] * (digit.point in cells):
            yield f"digit {n} {' '.join(names)}"
    yield from {mark.name: None for mark in glass.marks if mark.cell in cells}
    named = set() if glass.grid else set(glass.cells())
    yield from (f"SEG{address} COM{cell % COMMONS}" for cell in sorted(cells - named))


def cell_words(glass: Glass, cell: int) -> str:
    address, common = divmod(cell, COMMONS)
    name = "This cell" if glass.grid else next(segment_names(glass, address, 1 << common))
    pins = f"SEG{address} and COM{common}"
    return f"{name[0].upper()}{name[1:]} lies between {pins}: bit D{common} of address {address}"


def led_words(board: LedBoard, led: int) -> str:
    wiring = board.wiring
    lane, row, place = wiring.locate(led)
    chip, output = divmod(wiring.length - 1 - place, CHANNELS)
    colour = _COLOURS[board.colours[led % len(board.colours)]].title()
    address = f", row address {row}" if board.scan > 1 else ""
    where = f"chip {chip + 1} on {wiring.lanes[lane].data}, OUT{output}{address}"
    return f"{colour}: {where}, bit {place + 1} of {wiring.length} sent"
