"""The wires between a controller and a display, with what to know about each."""

from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.hardware.fitting import BridgeBoard


class Jumper(NamedTuple):
    own: str
    pin: str
    note: str = ""
    returns: bool = False


def jumpers(controller: BridgeBoard, board: Board) -> list[Jumper]:
    notes, back = {}, []
    if isinstance(board, LedBoard):
        for lane in board.wiring.lanes:
            rail = "GND" if lane.oe in board.wiring.inverted else "VDD"
            notes[lane.oe] = f"Add 10 kΩ to {rail}, to keep it dark during a reset"
        out = f"{board.wiring.lanes[0].data} out"
        back = [Jumper(controller.sense_pin, out, "The chain's far end, for read-back only", True)]
    else:
        notes["RD"] = "For read-back only"
    supply = f"Give the display its own {board.vdd_v:g} V supply"
    if board.logic_v < 4.5:
        supply += f". An Uno's pins are 5 V: shift them to {board.logic_v:g} V"
    signals = [
        Jumper(own, pin, notes.get(pin, "")) for pin, own in controller.pins_for(board).items()
    ]
    return [*signals, *back, Jumper("GND", "GND", supply)]
