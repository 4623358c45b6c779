"""How to wire a controller to the board on the bench, as a table and a diagram."""

from paneltwin.boards.board import Board
from paneltwin.hardware.fitting import BridgeBoard
from paneltwin.hardware.jumpers import Jumper, jumpers
from paneltwin.language.errors import InputError, message_of
from paneltwin_page.browser.dom import by_id, stamp, svg

_PITCH = 19


def show_jumpers(controller: BridgeBoard, board: Board) -> None:
    try:
        found = jumpers(controller, board)
    except InputError as error:
        found = [Jumper("", "", message_of(error))]
    rows = (stamp("wire", own=wire.own, pin=wire.pin, note=wire.note) for wire in found)
    by_id("wiring-rows").replaceChildren(*rows)
    height = _PITCH * len(found) + 34
    shapes = []
    for left, name in ((1, "Arduino"), (199, board.part)):
        shapes.append(svg("rect", x=left, y=1, width=100, height=height - 2, rx=8))
        shapes.append(svg("text", name, x=left + 50, y=18, text_anchor="middle", font_weight=700))
    for n, wire in enumerate(found):
        y = 36 + _PITCH * n
        arrow = (
            ""
            if wire.own == "GND"
            else f"M109 {y - 3}l-7 3 7 3"
            if wire.returns
            else f"M191 {y - 3}l7 3-7 3"
        )
        kind = "axis" if wire.own == "GND" else "trace second" if wire.returns else "trace"
        shapes.append(svg("path", d=f"M101 {y}H199{arrow}", class_=kind))
        shapes.append(svg("text", wire.own, x=94, y=y + 4, text_anchor="end"))
        shapes.append(svg("text", wire.pin, x=206, y=y + 4))
    by_id("wiring-diagram").setAttribute("viewBox", f"0 0 300 {height}")
    by_id("wiring-diagram").replaceChildren(*shapes)
