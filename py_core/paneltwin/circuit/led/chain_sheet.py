"""One chain: some of its chips with their registers, under the LEDs that they drive."""

from functools import partial

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.faults import CHIPS
from paneltwin.circuit.led.instant import SHIFT, LedInstant
from paneltwin.circuit.led.matrix import (
    ROW_PITCH,
    LedSheet,
    columns_of,
    latch_names,
    led_supply,
    matrix,
    matrix_height,
    outputs_of,
)
from paneltwin.circuit.schematic import Focus
from paneltwin.circuit.sheet import Box, Point, Room, Sheet
from paneltwin.circuit.symbols import (
    PIN_PITCH,
    PIN_WIDTH,
    badge,
    block,
    ground,
    inset,
    ohms,
    pin,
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
_STAGE = 32


def chips_shown(room: Room) -> int:
    return 1 if room.is_narrow else 2


def chain_sheet(board: LedBoard, focus: Focus) -> LedSheet:
    lane, room, count = focus.lane, focus.room, board.wiring.chips
    chips = range(focus.chip, min(count, focus.chip + chips_shown(room)))
    rows = range(focus.row, min(board.scan, focus.row + ROWS_SHOWN))
    sheet: LedSheet = Sheet(room.width)
    height = 60 + _STAGE * len(latch_names(board)) + 18
    spanned = range(min(board.scan, ROWS_SHOWN))  # The last few rows take as much room as the rest.
    below = matrix_height(board, spanned) + height + 44 + 3 * PIN_PITCH
    top = max(76, min(room.height - below, 200))
    sheet.height = top + below
    width = (room.width - _LEFT - _RIGHT + _GAP) / len(chips) - _GAP
    chips_y = top + matrix_height(board, spanned)
    boxes = [Box(_LEFT + n * (width + _GAP), chips_y, width, height) for n in range(len(chips))]

    pins = board.wiring.lanes[lane]
    sheet.text((4, 12), Message("circuit-chain", data=pins.data), 15, room=130, kind="label name")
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
            block(sheet, box, f"{len(hidden)} × {board.part}", kind="body folded")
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
    return _cells(box, 0)._replace(y=box.bottom - 60)


def _pin_x(box: Box, n: int) -> float:
    """CLK, LE, OE, VDD and R-EXT, along the bottom."""
    return box.x + box.width * (0.09, 0.23, 0.37, 0.56, 0.77)[n]


def _chip(sheet: LedSheet, board: LedBoard, lane: int, chip: int, box: Box) -> None:
    names, shift = board.chip.sheet.pins, _shift_cells(box)
    title = Message("circuit-chip-title", part=board.part, chip=chip + 1)
    with sheet.part(("chip", lane, chip), box.middle, title, data_finding=severity_of(CHIPS)):
        sheet.rect(box, "body")
        sheet.text((shift.right, shift.bottom + 18), title, 13, "end", 150, "label name")
        sheet.text((shift.x, shift.bottom + 9), Message("shift-register"), 10, kind="label aside")
        for n, pin_name in enumerate((*names[1:4], "VDD", "R-EXT")):
            at = _pin_x(box, n), box.bottom - 8
            sheet.text(at, pin_name, 10, "middle", kind="label pin-name")
        for column in columns_of(chip, shift):
            sheet.text((column.x, box.y + 9), column.output, 9.5, "middle", kind="label pin-name")
        sheet.text((shift.x, shift.y - 7), names.sdi, 10, kind="label pin-name")
        sheet.text((shift.right, shift.y - 7), names.sdo, 10, "end", kind="label pin-name")
        for stage, name in enumerate(reversed(latch_names(board))):
            at = shift.middle[0], _cells(box, stage).bottom + 7
            sheet.text(at, name, 10, "middle", kind="label aside")
    badge(sheet, (box.x - 4, box.y + 6), CHIPS)
    cells, latches = outputs_of(lane, chip), latch_names(board)
    bits = partial(LedInstant.bits, lane=lane, chip=chip)
    for which, name in enumerate(latches):
        row = _cells(box, len(latches) - 1 - which)
        register(sheet, row, name, cells, partial(bits, which=which), (0, _STAGE))
    comes_from = -shift.width / CHANNELS, 0
    register(sheet, shift, Message("shift-register"), cells, partial(bits, which=SHIFT), comes_from)

    x, y = _pin_x(box, 3), box.bottom
    with setting(sheet, "vdd_v", Box(x - 17, y + 2, 30, 32)):
        sheet.path(f"M{x:.1f} {y:.1f}v10", "symbol")
        sheet.circle((x, y + 12.5), 2.8, "gate")
        sheet.text((x, y + 26), volts(board.vdd_v), 11, "middle", 32, "label value")
    x = _pin_x(box, 4)
    with setting(sheet, "rext_ohm", Box(x - 16, y + 2, 66, 32)):
        sheet.path(f"M{x:.1f} {y:.1f}v11" + zigzag((x, y + 11), False) + "h12", "symbol")
        ground(sheet, (x + 36, y + 11))
        sheet.text((x + 8, y + 26), ohms(board.rext_ohm), 11, "middle", 42, "label value")
