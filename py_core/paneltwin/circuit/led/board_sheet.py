"""The whole of an LED board: rows come from the left, and columns from the chains below."""

from collections import defaultdict

from paneltwin.boards.led import LedBoard
from paneltwin.circuit.led.instant import LedInstant
from paneltwin.circuit.led.parts import (
    LedSheet,
    led_supply,
    rext,
)
from paneltwin.circuit.led.stacks import ChipStack, draw_stack, link_stacks, stack_height
from paneltwin.circuit.sheet import Box, Point, Room
from paneltwin.circuit.symbols import (
    PIN_PITCH,
    blank_sheet,
    block,
    controller,
    face,
    rail,
    signal,
    supply,
    volts,
)
from paneltwin.language.message import Message

_SUPPLIES_WIDTH, _LEAST_STACK_WIDTH, _CHIP_WIDTH = 74, 50, 136
_BUS_GAP = 34


def board_sheet(board: LedBoard, room: Room) -> LedSheet:
    wiring, left = board.wiring, 132.0 if room.is_narrow else 164.0
    lanes, count = range(len(wiring.lanes)), wiring.chips
    stacks = [ChipStack(lane, range(count)) for lane in lanes]
    if len(lanes) * count * _CHIP_WIDTH <= room.width - left - _SUPPLIES_WIDTH:
        stacks = [ChipStack(lane, range(n, n + 1)) for lane in lanes for n in range(count)]
    sheet: LedSheet = blank_sheet(
        board, max(room.width, left + len(stacks) * _LEAST_STACK_WIDTH + _SUPPLIES_WIDTH)
    )
    pitch = (sheet.width - left - _SUPPLIES_WIDTH) / len(stacks)
    railed = [name for name in board.pins.names if name not in wiring.address]
    width = pitch - (6 if pitch < 80 else 14)
    height = stack_height(stacks[0], width)
    below = _BUS_GAP + height + 20 + len(railed) * PIN_PITCH
    leds = _leds_box(board, sheet.width, room, room.height - below)
    top = leds.bottom + _BUS_GAP
    sheet.height = leds.bottom + below

    pins_y = {
        name: leds.middle[1] + 12 + (n - (len(wiring.address) - 1) / 2) * PIN_PITCH
        for n, name in enumerate(wiring.address)
    }
    pins_y |= {name: top + height + 24 + n * PIN_PITCH for n, name in enumerate(railed)}
    wires_x = controller(sheet, board, pins_y)
    _rows(sheet, board, leds, wires_x, pins_y, room.is_narrow)
    boxes = [Box(left + n * pitch, top, width, height) for n in range(len(stacks))]
    _columns(sheet, board, leds, boxes)
    ends: dict[str, list[Point]] = defaultdict(list)
    for stack, box in zip(stacks, boxes, strict=True):
        lane, pins_x = wiring.lanes[stack.lane], draw_stack(sheet, board, stack, box)
        names = lane.data, board.pins.clock, lane.latch, lane.oe
        for name, x in list(zip(names, pins_x, strict=False))[bool(stack.chips.start) :]:
            ends[name].append((x, box.bottom))
        if stack.chips.stop < count:
            link_stacks(sheet, stack, (pins_x[-1], box.bottom), pins_x[0] + pitch)
    for name in railed:
        rail(sheet, board, name, (wires_x, pins_y[name]), ends[name])
    _supplies(sheet, board, boxes[-1])
    face(sheet, leds)
    return sheet


def _leds_box(board: LedBoard, right: float, room: Room, most_height: float) -> Box:
    left = (272 if room.is_narrow else 388) if board.scan > 1 else 132 if room.is_narrow else 164
    width = right - left - (4 if board.scan > 1 else _SUPPLIES_WIDTH + 14)
    fitting = (width - 20) * board.height / board.width + 32
    if board.scan == 1:
        return Box(left, 40, width, max(56, min(fitting, most_height - 40)))
    height = max(132, min(fitting - 14, most_height - 4))
    return Box(left, 4, min(width, max(200, (height - 8) * board.width / board.height + 8)), height)


def _rows(
    sheet: LedSheet,
    board: LedBoard,
    leds: Box,
    wires_x: float,
    pins_y: dict[str, float],
    slim: bool,
) -> None:
    if board.scan == 1:
        x, y = leds.x - 60, leds.middle[1]
        led_supply(sheet, board, (x, leds.y - 14), y)
        with sheet.part(("feed",)):
            sheet.line((x, y), (leds.x, y), kind="path", data_glow=LedInstant.supply)
        return
    y = leds.middle[1] + 12
    decoder = Box(160, y - 46, 26, 92) if slim else Box(164, y - 46, 74, 92)
    switches = Box(206, y - 26, 40, 84) if slim else Box(270, y - 26, 84, 66)
    for name in board.wiring.address:
        signal(sheet, board, name, (wires_x, pins_y[name]), [(decoder.x, pins_y[name])])
    with sheet.part(("decoder",), decoder.middle):
        names = Message("circuit-row-word"), Message("circuit-decoder-word")
        block(sheet, decoder, *([Message("circuit-decoder")] if slim else names))
        _bus(sheet, (decoder.right, y + 8), switches.x, board.scan, "wire bus")
    led_supply(sheet, board, (switches.middle[0] - 8 * slim, switches.y - 30), switches.y)

    def lit(now: LedInstant) -> Message:
        row = "all" if now.row is None else now.row if now.row < board.scan else "none"
        return Message("circuit-row-on", row=row)

    with sheet.part(("switches",), switches.middle):
        names = Message("circuit-row-word"), Message("circuit-switches-word")
        block(sheet, switches, *([Message("circuit-switches")] if slim else names), lit)
        with sheet.group(data_glow=LedInstant.supply):
            _bus(sheet, (switches.right, y + 8), leds.x, board.scan, "path bus")


def _bus(sheet: LedSheet, start: Point, right: float, count: int, kind: str) -> None:
    """Many wires as one thick line, with a stroke and their number."""
    x, y = (start[0] + right) / 2, start[1]
    sheet.line(start, (right, y), kind=kind)
    sheet.line((x - 3, y + 6), (x + 3, y - 6), kind="symbol")
    with sheet.group(aria_hidden="true"):
        sheet.text((x, y - 15), count, 11, "middle")


def _columns(sheet: LedSheet, board: LedBoard, leds: Box, boxes: list[Box]) -> None:
    x, y = leds.middle[0], leds.bottom + _BUS_GAP - 15
    if len(boxes) == 1 and leds.x + 10 < boxes[0].middle[0] < leds.right - 10:
        x = boxes[0].middle[0]
    xs = [x, *(box.middle[0] for box in boxes)]
    count = len(board.wiring.slots) // board.scan
    with sheet.part(("columns",), data_glow=LedInstant.supply):
        sheet.path(
            f"M{x:.1f} {leds.bottom:.1f}V{y:.1f}M{min(xs):.1f} {y:.1f}H{max(xs):.1f}", "path bus"
        )
        sheet.text((x + 8, y - 10), Message("circuit-columns", count=count), 11, room=90)


def _supplies(sheet: LedSheet, board: LedBoard, last: Box) -> None:
    """Every chip has these. They are drawn once, at the last."""
    x = last.right
    sheet.line((x, last.y + 30), (x + 36, last.y + 30), (x + 36, last.y + 22), kind="symbol")
    supply(sheet, "vdd_v", (x + 36, last.y + 22), f"VDD {volts(board.vdd_v)}", 56)
    sheet.line((x, last.y + 46), (x + 18, last.y + 46), (x + 18, last.y + 52), kind="symbol")
    rext(sheet, board, (x + 18, last.y + 52))
