"""The whole of an LED board: rows come from the left, and columns from the chains below."""

from collections import defaultdict
from functools import partial
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.faults import CHIPS
from paneltwin.circuit.led.instant import SHIFT, LedInstant
from paneltwin.circuit.led.matrix import (
    LedSheet,
    latch_names,
    led_supply,
    outputs_of,
    part_name,
    rext,
)
from paneltwin.circuit.sheet import Box, Point, Room, Sheet, width_of
from paneltwin.circuit.symbols import (
    BLURRED,
    PIN_PITCH,
    badge,
    block,
    controller,
    face,
    ones,
    pin_name,
    rail,
    register,
    severity_of,
    signal,
    supply,
    volts,
)
from paneltwin.language.message import Message

_SUPPLIES_WIDTH, _LEAST_STACK_WIDTH, _CHIP_WIDTH = 74, 50, 136
_SLIM, _READABLE_WIDTH = 80, 240
_BUS_GAP = 34


class _Stack(NamedTuple):
    """Chips that are drawn as one box."""

    lane: int
    chips: range


def board_sheet(board: LedBoard, room: Room) -> LedSheet:
    wiring, left = board.wiring, 132.0 if room.is_narrow else 164.0
    lanes, count = range(len(wiring.lanes)), wiring.chips
    stacks = [_Stack(lane, range(count)) for lane in lanes]
    if len(lanes) * count * _CHIP_WIDTH <= room.width - left - _SUPPLIES_WIDTH:
        stacks = [_Stack(lane, range(n, n + 1)) for lane in lanes for n in range(count)]
    sheet: LedSheet = Sheet(
        max(room.width, left + len(stacks) * _LEAST_STACK_WIDTH + _SUPPLIES_WIDTH)
    )
    pitch = (sheet.width - left - _SUPPLIES_WIDTH) / len(stacks)
    railed = [name for name in board.pins.names if name not in wiring.address]
    is_readable = pitch > _READABLE_WIDTH and len(stacks[0].chips) == 1
    height = 132 if is_readable else 140 if pitch < _SLIM else 102 if pitch < 118 else 84
    below = _BUS_GAP + height + 20 + len(railed) * PIN_PITCH
    leds = _leds_box(board, sheet.width, room, room.height - below)
    top, gap = leds.bottom + _BUS_GAP, 6 if pitch < _SLIM else 14
    sheet.height = leds.bottom + below

    pins_y = {
        name: leds.middle[1] + 12 + (n - (len(wiring.address) - 1) / 2) * PIN_PITCH
        for n, name in enumerate(wiring.address)
    }
    pins_y |= {name: top + height + 24 + n * PIN_PITCH for n, name in enumerate(railed)}
    wires_x = controller(sheet, board, pins_y)
    _rows(sheet, board, leds, wires_x, pins_y, room.is_narrow)
    boxes = [Box(left + n * pitch, top, pitch - gap, height) for n in range(len(stacks))]
    _columns(sheet, board, leds, boxes)
    ends: dict[str, list[Point]] = defaultdict(list)
    for stack, box in zip(stacks, boxes, strict=True):
        lane, pins_x = wiring.lanes[stack.lane], _stack(sheet, board, stack, box)
        names = lane.data, board.pins.clock, lane.latch, lane.oe
        for name, x in list(zip(names, pins_x, strict=False))[bool(stack.chips.start) :]:
            ends[name].append((x, box.bottom))
        if stack.chips.stop < count:
            _link(sheet, stack, (pins_x[-1], box.bottom), pins_x[0] + pitch)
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


def _stack(sheet: LedSheet, board: LedBoard, stack: _Stack, box: Box) -> list[float]:
    """Returns where its pins are along the bottom: SDI, CLK, LE, OE and, on a single chip, SDO."""
    (lane, chips), x, room = stack, box.middle[0], box.width - 4
    is_whole_chain = len(chips) > 1 or board.wiring.chips == 1
    names = board.chip.sheet.pins[: 4 if len(chips) > 1 else 5]
    step = min(box.width / len(names), 80)
    pins_x = [x + (n - (len(names) - 1) / 2) * step for n in range(len(names))]
    part = ("chain", lane) if is_whole_chain else ("fold", lane, chips[0])
    colours = {board.wiring.chip_colour(lane, chip) for chip in chips}
    colour = colours.pop() if len(colours) == 1 else None
    with sheet.part(part, box.middle, data_finding=severity_of(CHIPS), data_colour=colour):
        sheet.line(
            (x, box.y - 15),
            (x, box.y),
            kind="path bus",
            data_glow=lambda now: now.lane_bus(lane, chips),
        )
        if len(chips) > 1:
            sheet.rect(box._replace(x=box.x + 3, y=box.y - 3), "body behind")
        sheet.rect(box, "body")
        _title(sheet, box, [f"{len(chips)} × ", part_name(board)][len(chips) == 1 :])
        sheet.text((x, box.y + 11), "OUT0–15", 10, "middle", room, "label pin-name")
        is_turned = step < width_of("CLK", 11) + 4
        for name, pin_x in zip(names, pins_x, strict=True):
            at = pin_x, box.bottom - (3 if is_turned else 9)
            size, anchor = min(11, step * 0.84), "start" if is_turned else "middle"
            pin_name(sheet, at, name, size, anchor, 25 if is_turned else step, is_turned)
        if colour:
            sheet.line((box.x + 4, box.y + 1.5), (box.right - 4, box.y + 1.5), kind="colour")
        _registers(sheet, board, stack, box, is_turned)
    badge(sheet, (box.x + 4, box.y - 5), CHIPS)
    return pins_x


def _title(sheet: LedSheet, box: Box, lines: list[str]) -> None:
    """Each line has about the room of its normal weight, less what bold type adds."""
    lines, x = lines if box.width < 104 else ["".join(lines)], box.middle[0]
    for n, line in enumerate(lines):
        if box.height > 2 * box.width - 10:
            at = x + 16 * n - 8 * (len(lines) - 1), box.y + 54
            sheet.text(at, line, 13, "middle", 64, "label name", is_turned=True)
        else:
            sheet.text((x, box.y + 26 + 16 * n), line, 13, "middle", box.width * 0.88, "label name")


def _registers(sheet: LedSheet, board: LedBoard, stack: _Stack, box: Box, is_low: bool) -> None:
    """The latch that feeds the outputs, over the shift register: with digits, if those fit."""
    names = {int(board.chip.double_latch): latch_names(board)[-1], SHIFT: Message("shift-register")}
    for n, (which, name) in enumerate(names.items()):
        if box.width < _READABLE_WIDTH - 14 or len(stack.chips) > 1:
            y, tall = (box.bottom - 48, 7) if is_low else (box.bottom - 47, 11)
            _bar(sheet, Box(box.x + 5, y + n * (tall + 3), box.width - 10, tall), stack, which)
            continue
        row = Box(box.x + 8, box.y + 42 + 28 * n, box.width - 16, 23)
        bits = partial(LedInstant.bits, lane=stack.lane, chip=stack.chips[0], which=which)
        comes_from = (-row.width / CHANNELS, 0) if which == SHIFT else (0, 28)
        register(sheet, row, name, outputs_of(stack.lane, stack.chips[0]), bits, comes_from)
        sheet.text(
            (row.x, row.bottom + 9 if n else row.y - 9), name, 11, room=80, kind="label aside"
        )


def _bar(sheet: LedSheet, box: Box, stack: _Stack, which: int) -> None:
    """A register of the whole stack in miniature, with a stripe for each 1."""
    lane, chips = stack

    def bits(now: LedInstant) -> str:
        return now.chain_bits(lane, which)[chips.start * CHANNELS : chips.stop * CHANNELS]

    pitch = box.width / (len(chips) * CHANNELS)
    sheet.rect(box, "cell", rx=0, data_blurred=lambda now: BLURRED in bits(now))
    with sheet.moving(bits, *((-pitch, 0) if which == SHIFT else (0, box.height + 3))):
        sheet.path(lambda now: ones(box, bits(now), 0.6 * (pitch > 5)), "one solid")


def _link(sheet: LedSheet, stack: _Stack, start: Point, to_x: float) -> None:
    """From one chip's SDO to the next one's SDI."""
    (x, y), lane, chip = start, stack.lane, stack.chips[-1]
    with sheet.part(("link", lane, chip)):
        sheet.line(
            *(start, (x, y + 10), (to_x, y + 10), (to_x, y)),
            data_level=lambda now: now.bit(lane, chip, SHIFT, CHANNELS - 1),
        )


def _supplies(sheet: LedSheet, board: LedBoard, last: Box) -> None:
    """Every chip has these. They are drawn once, at the last."""
    x = last.right
    sheet.line((x, last.y + 30), (x + 36, last.y + 30), (x + 36, last.y + 22), kind="symbol")
    supply(sheet, "vdd_v", (x + 36, last.y + 22), f"VDD {volts(board.vdd_v)}", 56)
    sheet.line((x, last.y + 46), (x + 18, last.y + 46), (x + 18, last.y + 52), kind="symbol")
    rext(sheet, board, (x + 18, last.y + 52))
