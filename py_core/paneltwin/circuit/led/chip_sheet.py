"""Inside one LED driver. Bits go up from the shift register, through the latch, to the outputs."""

from functools import partial

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.faults import CHIPS
from paneltwin.circuit.led.chain_sheet import link
from paneltwin.circuit.led.instant import CONFIG, SHIFT, LedInstant
from paneltwin.circuit.led.matrix import OutputColumn, columns_of, matrix, matrix_height
from paneltwin.circuit.led.parts import (
    LedSheet,
    latch_names,
    led_supply,
    outputs_of,
    part_name,
    rext,
    slot_of,
)
from paneltwin.circuit.schematic import Focus
from paneltwin.circuit.sheet import Box, Point
from paneltwin.circuit.symbols import (
    PIN_WIDTH,
    badge,
    blank_sheet,
    block,
    ground,
    inset,
    pin,
    pin_name,
    register,
    severity_of,
    signal,
    supply,
    volts,
)
from paneltwin.language.message import Message, Value

_LEFT, _STAGE, _CELL = 118, 44, 21
_SINKS_Y, _GROUND_Y, _GATES_Y, _OE_Y, _LATCH_Y = 56, 73, 94, 113, 125
"""Down from the top of the chip."""


def chip_sheet(board: LedBoard, focus: Focus) -> LedSheet:
    _, lane, chip, row, room = focus
    sheet: LedSheet = blank_sheet(board, room.width)
    rows, latches = range(row, row + 1), latch_names(board)
    has_word = board.has_config_word
    height = _LATCH_Y + _STAGE * (len(latches) + 1) + 6 + 28 * has_word
    below = matrix_height(board, rows) + height + 4
    top = max(70 if board.scan == 1 else 112, min(room.height - below, 190))
    sheet.height = top + below
    box = Box(_LEFT, top + matrix_height(board, rows), room.width - _LEFT - 52, height)
    margin = 84 if room.is_narrow else 112
    cells = Box(box.x + margin, box.y + _LATCH_Y, box.width - margin - 10, _CELL)
    shift = cells._replace(y=cells.y + _STAGE * len(latches))
    columns = columns_of(chip, cells)

    where = Message("chip-on-chain", chip=chip + 1, data=board.chains[lane])
    with sheet.part(("inside",), data_finding=severity_of(CHIPS)):
        sheet.text((4, 12), part_name(board), 15, kind="label name")
        sheet.text((4, 30), where, room=100)
        sheet.rect(box, "body")
    badge(sheet, (box.right, box.bottom - 8), CHIPS)
    led_supply(sheet, board, (_LEFT + 34, top - 34), top)
    matrix(sheet, board, lane, rows, columns, (_LEFT + 34, top), box.y)
    _power(sheet, board, box, cells, focus)
    _pins(sheet, board, lane, chip, box, shift, columns)
    for column in columns:
        _channel(sheet, board, focus, column, box.y, cells)

    bits, parts = partial(LedInstant.bits, lane=lane, chip=chip), outputs_of(lane, chip)
    for which, name in enumerate(latches):
        at = shift._replace(y=shift.y - _STAGE * (which + 1))
        register(sheet, at, name, parts, partial(bits, which=which), (0, _STAGE))
        _caption(sheet, cells, at.middle[1], name)
    name, comes_from = Message("shift-register"), (-shift.width / CHANNELS, 0)
    register(sheet, shift, name, parts, partial(bits, which=SHIFT), comes_from)
    sheet.text((shift.middle[0], shift.bottom + 11), name, 12, "middle", kind="label aside")
    _caption(sheet, cells, box.y + _SINKS_Y + 11, Message("circuit-sinks"))
    _caption(sheet, cells, box.y + _GATES_Y + 1, Message("circuit-gates"))
    if has_word:
        at, name = shift._replace(y=box.bottom - _CELL - 7), Message("command-word")
        register(sheet, at, name, [("word", lane, chip)] * CHANNELS, partial(bits, which=CONFIG))
        _caption(sheet, cells, at.middle[1], name)
    inset(sheet, board, Box(236, 4, room.width - 240, top - 16))
    return sheet


def _caption(sheet: LedSheet, cells: Box, y: float, name: Value) -> None:
    sheet.text((cells.x - 5, y), name, 12, "end", cells.x - _LEFT - 9, "label aside")


def _pin_name(sheet: LedSheet, y: float, name: str) -> None:
    pin_name(sheet, (_LEFT + 5, y - 8), name)


def _power(sheet: LedSheet, board: LedBoard, box: Box, cells: Box, focus: Focus) -> None:
    y = box.y + 4
    sheet.line((box.x, y + 8), (box.x - 50, y + 8), (box.x - 50, y), kind="symbol")
    supply(sheet, "vdd_v", (box.x - 50, y), f"VDD {volts(board.vdd_v)}")
    y = box.y + _SINKS_Y
    sheet.line((30, y - 22), (30, y - 28), (box.x - 16, y - 28), (box.x - 16, y), kind="symbol")
    sheet.line((box.x - 16, y), (cells.x - 3, y), kind="symbol")
    sheet.rect(Box(cells.x - 3, y - 11, cells.width + 6, 22), "shell")
    rext(sheet, board, (30, y - 22))
    _pin_name(sheet, y, "R-EXT")
    y, columns = box.y + _GROUND_Y, columns_of(focus.chip, cells)
    slots = [slot_of(board.wiring, focus.lane, focus.row, *it[:2]) for it in columns]

    def flowing(now: LedInstant) -> str:
        xs = (it.x for it, slot in zip(columns, slots, strict=True) if now.through(slot) != "0")
        return next((f"M{x:.1f} {y:.1f}H{box.right + 22:.1f}" for x in xs), "")

    sheet.line((columns[0].x, y), (box.right + 22, y), kind="path")
    sheet.path(flowing, "path", data_glow="4")
    ground(sheet, (box.right + 22, y))
    pin_name(sheet, (box.right + 5, y - 9), "GND")


def _pins(
    sheet: LedSheet,
    board: LedBoard,
    lane: int,
    chip: int,
    box: Box,
    shift: Box,
    columns: list[OutputColumn],
) -> None:
    pins, names, tap_x = board.wiring.lanes[lane], board.chip.sheet.pins, shift.x + 3

    def wire(name: str, own_name: str, y: float, *runs: list[Point]) -> None:
        pin(sheet, name, (3, y))
        signal(sheet, board, name, (3 + PIN_WIDTH, y), *runs, joints=[it[0] for it in runs[1:]])
        _pin_name(sheet, y, own_name)

    y, gate_y = box.y + _OE_Y, box.y + _GATES_Y + 10
    taps = [[(it.x - 4, y), (it.x - 4, gate_y)] for it in columns]
    if board.chip.double_latch:
        taps.insert(0, [(tap_x - 10, y), (tap_x - 10, y + 7), (tap_x, y + 7), (tap_x, y + 14)])
    wire(pins.oe, names.oe, y, taps[-1], *taps[:-1])
    y = shift.y - _STAGE + _CELL
    wire(pins.latch, names.le, y + 12, [(tap_x, y + 12), (tap_x, y)])
    y = shift.bottom
    wire(board.pins.clock, names.clk, y + 16, [(tap_x, y + 16), (tap_x, y)])
    y = shift.middle[1] + 3
    if chip:
        link(sheet, lane, chip - 1, (3 + PIN_WIDTH, y), shift.x, False)
        _neighbour(sheet, lane, chip - 1, Box(3, y - 9, PIN_WIDTH, 18))
        _pin_name(sheet, y, names.sdi)
    else:
        wire(pins.data, names.sdi, y, [(shift.x, y)])
    is_last = chip + 1 == board.wiring.chips
    link(sheet, lane, chip, (shift.right, y), box.right + 32, is_last)
    sheet.text((box.right + 4, y - 9), names.sdo, 11, kind="label pin-name")
    if not is_last:
        _neighbour(sheet, lane, chip + 1, Box(box.right + 32, y - 30, 18, 58))


def _neighbour(sheet: LedSheet, lane: int, chip: int, box: Box) -> None:
    with sheet.part(("chip", lane, chip), box.middle):
        block(sheet, box, Message("circuit-chip", chip=chip + 1), kind="body folded", size=11)


def _channel(
    sheet: LedSheet, board: LedBoard, focus: Focus, column: OutputColumn, top: float, cells: Box
) -> None:
    """One output's way up from its bit: latch, gate and current sink."""
    (chip, output, x), lane = column, focus.lane
    bit = partial(LedInstant.bit, lane=lane, chip=chip, output=output)
    stages = *reversed(range(len(latch_names(board)))), SHIFT
    sink_y, gate_y = top + _SINKS_Y, top + _GATES_Y
    glow = partial(LedInstant.through, slot=slot_of(board.wiring, lane, focus.row, chip, output))
    with sheet.part(("output", lane, chip, output)):
        for n, which in enumerate(stages):
            y = cells.y + n * _STAGE
            ends = (x + 3 * (n == 0), y), (x + 3 * (n == 0), y - _STAGE + _CELL if n else gate_y)
            sheet.line(*ends, kind="wire thin", data_level=partial(bit, which=which))
        level = partial(LedInstant.gate, lane=lane, chip=chip, output=output)
        radius = min(7.5, cells.width / CHANNELS * 0.33)
        control = f"M{x:.1f} {gate_y:.1f}v-14h{-radius - 3:.1f}V{sink_y:.1f}h3"
        sheet.path(control, "wire thin", data_level=level)
        sheet.path(f"M{x - 7:.1f} {gate_y + 6:.1f}v-7a7 7 0 0 1 14 0v7z", "gate")
        sheet.circle((x - 4, gate_y + 8.2), 2.2, "gate")
        with sheet.group(data_glow=glow):
            sheet.line((x, top), (x, top + _GROUND_Y), kind="path")
            sheet.circle((x, top + _GROUND_Y), 1.8, "joint")
            sheet.circle((x, sink_y), radius, "sink")
            sheet.path(f"M{x:.1f} {sink_y - 3.5:.1f}v7m-2.5 -3l2.5 3l2.5 -3", "arrow")
        sheet.text(
            (x - 8, top + 42), f"OUT{output}", 10, room=38, kind="label pin-name", is_turned=True
        )
