"""One chain: some of its chips with their registers, under the LEDs that they drive."""

from functools import partial

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.faults import CHIPS
from paneltwin.circuit.led.instant import SHIFT, LedInstant
from paneltwin.circuit.led.matrix import ROW_PITCH, columns_of, matrix, matrix_height
from paneltwin.circuit.led.parts import (
    LedSheet,
    latch_names,
    led_supply,
    outputs_of,
    part_name,
)
from paneltwin.circuit.schematic import Focus
from paneltwin.circuit.sheet import Box, Point, Room
from paneltwin.circuit.symbols import (
    PIN_PITCH,
    PIN_WIDTH,
    badge,
    blank_sheet,
    block,
    ground,
    inset,
    ohms,
    pin,
    pin_name,
    rail,
    register,
    setting,
    severity_of,
    signal,
    volts,
    zigzag,
)
from paneltwin.language.message import Message

ROWS_SHOWN = 4
_LEFT, _RIGHT, _GAP, _FOLD_WIDTH, _FEED_X = 186, 58, 20, 28, 150
_STAGE = 35


def chips_shown(room: Room) -> int:
    return 1 if room.is_narrow else 2


def chain_sheet(board: LedBoard, focus: Focus) -> LedSheet:
    lane, room, count = focus.lane, focus.room, board.wiring.chips
    chips = range(focus.chip, min(count, focus.chip + chips_shown(room)))
    rows = range(focus.row, min(board.scan, focus.row + ROWS_SHOWN))
    sheet: LedSheet = blank_sheet(board, room.width)
    height = 18 + _STAGE * len(latch_names(board)) + 64
    spanned = range(min(board.scan, ROWS_SHOWN))  # The last few rows take as much room as the rest.
    below = matrix_height(board, spanned) + height + 44 + 3 * PIN_PITCH
    top = max(80 if board.scan == 1 else 104, min(room.height - below, 200))
    sheet.height = top + below
    width = (room.width - _LEFT - _RIGHT + _GAP) / len(chips) - _GAP
    chips_y = top + matrix_height(board, spanned)
    boxes = [Box(_LEFT + n * (width + _GAP), chips_y, width, height) for n in range(len(chips))]

    pins = board.wiring.lanes[lane]
    _chains(sheet, board, lane)
    led_supply(sheet, board, (_FEED_X, top - 34), top)
    if board.scan > 1:
        _decoder(sheet, board, rows, top)
    columns = [
        it for n, box in zip(chips, boxes, strict=True) for it in columns_of(n, _cells(box, 0))
    ]
    matrix(sheet, board, lane, rows, columns, (_FEED_X, top), chips_y)

    y = _shift_cells(boxes[0]).middle[1]
    before = Box(_LEFT - _GAP - _FOLD_WIDTH, chips_y + 4, _FOLD_WIDTH, height - 4)
    after = before._replace(x=boxes[-1].right + _GAP)
    folds = [(before, range(chips.start)), (after, range(chips.stop, count))]
    folds = [(box, hidden) for box, hidden in folds if hidden]
    for box, hidden in folds:
        nearest = hidden[-1] if box is before else hidden[0]
        with sheet.part(("fold", lane, nearest), box.middle):
            glow = partial(LedInstant.lane_bus, lane=lane, chips=hidden)
            sheet.path(f"M{box.middle[0]:.1f} {box.y:.1f}v-7", kind="path bus", data_glow=glow)
            block(sheet, box, f"{len(hidden)} × {part_name(board)}", kind="body folded")
    for chip, box in zip(chips, boxes, strict=True):
        _chip(sheet, board, lane, chip, box)
    for chip in range(max(0, chips.start - 1), chips.stop):
        x = _LEFT + (chip + 1 - chips.start) * (width + _GAP)
        start = x - _GAP - 8 * (chip >= chips.start)
        link(sheet, lane, chip, (start, y), x + 8 * (chip + 1 < chips.stop), chip + 1 == count)

    pin(sheet, pins.data, (3, y))
    end_x = before.x if chips.start else _LEFT + 8
    signal(sheet, board, pins.data, (3 + PIN_WIDTH, y), [(end_x, y)])
    for n, name in enumerate((board.pins.clock, pins.latch, pins.oe)):
        y, bottom = boxes[0].bottom + 46 + n * PIN_PITCH, boxes[0].bottom
        ends = [(_pin_x(box, n), bottom) for box in boxes]
        ends += [(box.x + 7 * (n + 1), bottom) for box, _ in folds]
        pin(sheet, name, (3, y))
        rail(sheet, board, name, (3 + PIN_WIDTH, y), ends)
    inset(sheet, board, Box(356, 4, room.width - 360, top - 16))
    return sheet


def link(sheet: LedSheet, lane: int, chip: int, start: Point, to_x: float, is_last: bool) -> None:
    """The wire from a chip's SDO. That of the last chip ends open."""
    level = partial(LedInstant.bit, lane=lane, chip=chip, which=SHIFT, output=CHANNELS - 1)
    with sheet.part(("link", lane, chip), data_level=level):
        sheet.line(start, (to_x, start[1]), kind="reach")
        sheet.line(start, (to_x, start[1]))
        if is_last:
            sheet.circle((to_x + 3, start[1]), 3, "gate")


def _chains(sheet: LedSheet, board: LedBoard, shown: int) -> None:
    """A way to each of the board's chains. Those that pass current are underlined."""
    if len(board.chains) == 1:
        title = Message("circuit-chain", data=board.chains[0])
        sheet.text((4, 12), title, 15, room=330, kind="label name")
        return
    pitch, chips = min(44, 348 / len(board.chains)), range(board.wiring.chips)
    for lane, name in enumerate(board.chains):
        box = Box(3 + lane * pitch, 2, pitch - 3, 18)
        with sheet.part(("chain", lane), box.middle, Message("circuit-chain", data=name)):
            block(sheet, box, name, kind="body chosen" if lane == shown else "body folded")
            ends = (box.x + 3, box.bottom + 4), (box.right - 3, box.bottom + 4)
            glow = partial(LedInstant.lane_bus, lane=lane, chips=chips)
            sheet.line(*ends, kind="path", data_glow=glow)


def _decoder(sheet: LedSheet, board: LedBoard, rows: range, top: float) -> None:
    address = board.wiring.address
    box = Box(117, top - 6, 22, max(96, min(board.scan, ROWS_SHOWN) * ROW_PITCH))
    box = box._replace(y=min(box.y, top + min(board.scan, ROWS_SHOWN) * ROW_PITCH - box.height))
    for n, name in enumerate(address):
        y = box.middle[1] + (n - (len(address) - 1) / 2) * PIN_PITCH
        pin(sheet, name, (3, y))
        signal(sheet, board, name, (3 + PIN_WIDTH, y), [(box.x, y)])
    with sheet.part(("decoder",), box.middle):
        block(sheet, box, Message("circuit-decoder"))
    for n, row in enumerate(rows):
        y, x = top + n * ROW_PITCH, _FEED_X + 20
        with sheet.part(("row", row), data_level=partial(LedInstant.switch, row=row)):
            sheet.line((box.right, y + 15), (x, y + 15), (x, y + 3), kind="wire thin")
    if board.scan > ROWS_SHOWN:
        button = Box(206, top - 32, 132, 20)
        with sheet.part(("rows", rows.stop % board.scan), button.middle):
            label = Message("circuit-rows", first=rows[0], last=rows[-1], count=board.scan)
            block(sheet, button, label, kind="body folded", size=11)


def _cells(box: Box, stage: int) -> Box:
    """The cells of a register, counted from the outputs down."""
    return Box(box.x + 8, box.y + 18 + stage * _STAGE, box.width - 16, 17)


def _shift_cells(box: Box) -> Box:
    return _cells(box, 0)._replace(y=box.bottom - 64)


def _pin_x(box: Box, n: int) -> float:
    """CLK, LE, OE, VDD, R-EXT and GND, along the bottom."""
    return box.x + box.width * (0.08, 0.21, 0.34, 0.51, 0.72, 0.92)[n]


def _chip(sheet: LedSheet, board: LedBoard, lane: int, chip: int, box: Box) -> None:
    names, shift = board.chip.sheet.pins, _shift_cells(box)
    title = Message("circuit-chip-title", part=part_name(board), chip=chip + 1)
    with sheet.part(("chip", lane, chip), box.middle, data_finding=severity_of(CHIPS)):
        sheet.rect(box, "body")
        sheet.text((shift.middle[0], shift.bottom + 24), title, 13, "middle", 180, "label name")
        pin_name(sheet, (shift.x, shift.bottom + 8), names.sdi, 10)
        pin_name(sheet, (shift.right, shift.bottom + 8), names.sdo, 10, "end")
        for n, name in enumerate((*names[1:4], "VDD", "R-EXT", "GND")):
            pin_name(sheet, (_pin_x(box, n), box.bottom - 8), name, 10, "middle")
        for stage, caption in enumerate([*reversed(latch_names(board)), Message("shift-register")]):
            at = shift.middle[0], _cells(box, stage).bottom + 7
            sheet.text(at, caption, 10, "middle", kind="label aside")
        with sheet.group(aria_hidden="true"):
            for column in columns_of(chip, shift):
                sheet.text(
                    (column.x, box.y + 9), column.output, 9.5, "middle", kind="label pin-name"
                )
    badge(sheet, (box.x - 4, box.y + 6), CHIPS)
    cells, latches = outputs_of(lane, chip), latch_names(board)
    bits = partial(LedInstant.bits, lane=lane, chip=chip)
    for which, latch in enumerate(latches):
        row = _cells(box, len(latches) - 1 - which)
        register(sheet, row, latch, cells, partial(bits, which=which), (0, _STAGE))
    comes_from = -shift.width / CHANNELS, 0
    register(sheet, shift, Message("shift-register"), cells, partial(bits, which=SHIFT), comes_from)

    x, y = _pin_x(box, 3), box.bottom
    with setting(sheet, "vdd_v", Box(x - 17, y + 2, 30, 32), f"VDD {volts(board.vdd_v)}"):
        sheet.path(f"M{x:.1f} {y:.1f}v10", "symbol")
        sheet.circle((x, y + 12.5), 2.8, "gate")
        sheet.text((x, y + 26), volts(board.vdd_v), 11, "middle", 32, "label value")
    x, ground_x = _pin_x(box, 4), _pin_x(box, 5)
    reach = Box(x - 12, y + 2, ground_x - x + 10, 32)
    with setting(sheet, "rext_ohm", reach, f"R-EXT {ohms(board.rext_ohm)}"):
        resistor = zigzag((x + 6, y + 11), is_upright=False)
        sheet.path(f"M{x:.1f} {y:.1f}v11h6{resistor}H{ground_x:.1f}V{y:.1f}", "symbol")
        sheet.text((x + 16, y + 26), ohms(board.rext_ohm), 11, "middle", 48, "label value")
    ground(sheet, (ground_x, y + 11))
