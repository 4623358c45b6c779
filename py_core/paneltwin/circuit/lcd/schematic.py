"""An LCD board's sheets, and the way from each segment to its lines and its bit of RAM."""

from collections.abc import Mapping
from typing import cast

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.circuit.lcd.instant import LcdInstant
from paneltwin.circuit.lcd.sheets import LcdSheet, board_sheet, chip_sheet
from paneltwin.circuit.schematic import Focus, Instant, Schematic, Trace
from paneltwin.circuit.sheet import Part
from paneltwin.language.message import Message
from paneltwin.outcomes.lcd.names import cell_route
from paneltwin.outcomes.lcd.outcome import LcdOutcome
from paneltwin.outcomes.outcome import Outcome
from paneltwin.session.viewpoint import Depth


class LcdSchematic(Schematic[LcdInstant]):
    def __init__(self, board: LcdBoard) -> None:
        self._board = board
        self._segments = {divmod(cell, COMMONS) for cell in board.glass.cells()}

    def depths(self, lane: int, chip: int) -> Mapping[Depth, Message]:
        return {Depth.BOARD: Message("circuit-board"), Depth.CHIP: Message("circuit-the-chip")}

    def settled(self, focus: Focus) -> Focus:
        depth = Depth.CHIP if focus.depth is Depth.CHIP else Depth.BOARD
        return focus._replace(depth=depth, row=0)

    def draw(self, focus: Focus) -> LcdSheet:
        return (chip_sheet if focus.depth is Depth.CHIP else board_sheet)(self._board, focus.room)

    def is_steady(self, outcome: Outcome) -> bool:
        return True

    def instant(self, seen: Instant, outcome: Outcome, moment: Outcome) -> LcdInstant:
        return LcdInstant(**vars(seen), chip=cast(LcdOutcome, moment).chip)

    def trace(self, part: Part, focus: Focus, instant: LcdInstant) -> Trace:
        match part:
            case "pixel", int(address), int(common):
                return self._cell(address, common)
            case "cell", int(cell):
                return self._cell(*divmod(cell, COMMONS))
            case "seg" | "com" as kind, int(line):
                on_it = {it for it in self._segments if it[kind == "com"] == line}
                about = Message("circuit-about-line", kind=kind, line=line, count=len(on_it))
                return Trace(about, {("cell", seg * COMMONS + com) for seg, com in on_it}, on_it)
        return Trace(Message("circuit-about-lcd-part", kind=part[0]))

    def _cell(self, address: int, common: int) -> Trace:
        cell = address * COMMONS + common
        parts: set[Part] = {("cell", cell), ("seg", address), ("com", common)}
        if (address, common) not in self._segments:
            return Trace(Message("circuit-no-segment", address=address, common=common), parts)
        route = cell_route(self._board.glass, cell)
        return Trace(Message("circuit-segment", route=route), parts, {(address, common)})
