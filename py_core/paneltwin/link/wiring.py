"""The wires between a controller and a display, with what to know about each."""

from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.link.fitting import Controller


class Wire(NamedTuple):
    own: str
    pin: str
    note: str = ""
    returns: bool = False


def wires(controller: Controller, board: Board) -> list[Wire]:
    notes, back = {}, []
    if isinstance(board, LedBoard):
        for lane in board.wiring.lanes:
            rail = "GND" if lane.oe in board.wiring.inverted else "VDD"
            notes[lane.oe] = f"Add 10 kΩ to {rail}, to keep it dark during a reset"
        out = f"{board.wiring.lanes[0].data} out"
        back = [Wire(controller.sense_pin, out, "The chain's far end, for read-back only", True)]
    else:
        notes["RD"] = "For read-back only"
    supply = f"Give the display its own {board.vdd_v:g} V supply"
    if board.logic_v < 4.5:
        supply += f". An Uno's pins are 5 V: shift them to {board.logic_v:g} V"
    signals = [Wire(own, pin, notes.get(pin, "")) for pin, own in controller.wiring(board).items()]
    return [*signals, *back, Wire("GND", "GND", supply)]
