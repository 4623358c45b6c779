"""The wires between a controller and a display, with what to know about each."""

from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.hardware.fitting import BridgeBoard
from paneltwin.language.message import Message


class Jumper(NamedTuple):
    own: str
    """The controller's pin."""
    pin: Message | str
    note: Message | None = None
    returns: bool = False
    """The signal runs from the display to the controller."""


def jumpers(controller: BridgeBoard, board: Board) -> list[Jumper]:
    notes = dict.fromkeys(board.read_pins, Message("jumper-read"))
    for pin in board.enable_pins:
        rail = "GND" if board.invert_mask & board.pins.mask(pin) else "VDD"
        notes[pin] = Message("jumper-pull", rail=rail)
    found = [Jumper(own, pin, notes.get(pin)) for pin, own in controller.pins_for(board).items()]
    for data in board.chains[:1]:
        found.append(
            Jumper(
                controller.sense_pin,
                Message("jumper-out", data=data),
                Message("jumper-far-end"),
                returns=True,
            )
        )
    supply = Message(
        "jumper-supply", vdd=board.vdd_v, needs_shifting=board.logic_v < 4.5, logic=board.logic_v
    )
    return [*found, Jumper("GND", "GND", supply)]
