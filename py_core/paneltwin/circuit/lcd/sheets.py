"""The HG1621B and its glass. Each bit of RAM is drawn where its SEG and its COM line cross."""

from collections.abc import Callable
from functools import partial

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.hg1621b import ADDRESSES, COMMONS, Phase
from paneltwin.circuit.faults import CHIPS
from paneltwin.circuit.lcd.instant import LcdInstant
from paneltwin.circuit.sheet import Box, Point, Room, Sheet
from paneltwin.circuit.symbols import (
    PIN_WIDTH,
    badge,
    block,
    controller,
    face,
    ground,
    pin,
    pin_name,
    register,
    setting,
    severity_of,
    signal,
    volts,
)
from paneltwin.language.message import Message, Value
from paneltwin.language.units import rate_text

LcdSheet = Sheet[LcdInstant]

_PINS = "CS", "RD", "WR", "DATA"
_LINES, _RAM_Y, _CELL, _FEET = 28, 50, 19, 44
_RAM_BOTTOM = _RAM_Y + COMMONS * _CELL


def board_sheet(board: LcdBoard, room: Room) -> LcdSheet:
    sheet, box, ram = _chip_under_glass(board, room, 160, _RAM_BOTTOM + 96)
    pins_y = {name: ram.bottom + 14 + 18 * n for n, name in enumerate(_PINS)}
    wires_x = controller(sheet, board, pins_y)
    with sheet.part(("chip", 0, 0), box.middle, data_finding=severity_of(CHIPS)):
        sheet.rect(box, "body")
        x = box.right - 10
        sheet.text((x, ram.bottom + 28), board.part, 16, "end", kind="label name")
        sheet.text((x, ram.bottom + 50), _drive, 12, "end", kind="label aside")
        port = Box(ram.x, ram.bottom + 16, 112, 58)
        block(sheet, port, Message("circuit-port"), kind="shell")
        sheet.path(f"M{port.middle[0]:.1f} {port.y:.1f}v-14m-4 6l4 -6l4 6", "symbol")
    for name, y in pins_y.items():
        signal(sheet, board, name, (wires_x, y), [(box.x, y)])
        pin_name(sheet, (box.x + 4, y), name, room=ram.x - box.x - 8)
    _ram_and_lines(sheet, board, box, ram)
    _feet(sheet, board, box)
    return sheet


def chip_sheet(board: LcdBoard, room: Room) -> LcdSheet:
    sheet, box, ram = _chip_under_glass(board, room, 118, _RAM_BOTTOM + 168)
    with sheet.part(("inside",), data_finding=severity_of(CHIPS)):
        sheet.text((4, 12), board.part, 15, kind="label name")
        sheet.rect(box, "body")
    port = Box(ram.x, ram.bottom + 18, box.right - ram.x - 8, 74)
    with sheet.part(("port",)):
        sheet.rect(port, "shell")
    for n, name in enumerate(_PINS):
        y = port.y + 8 + 20 * n
        pin(sheet, name, (3, y))
        signal(sheet, board, name, (3 + PIN_WIDTH, y), [(port.x, y)])
        pin_name(sheet, (box.x + 4, y - 8), name, 10, room=port.x - box.x - 8)
    _fields(sheet, port)

    def pointer(now: LcdInstant) -> str:
        x = ram.x + ((now.address or 0) + 0.5) * ram.width / ADDRESSES
        return "" if now.address is None else f"M{x:.1f} {port.y:.1f}v-15m-4 6l4 -6l4 6"

    sheet.path(pointer, "pointer")
    _units(sheet, Box(box.x + 8, port.bottom + 12, box.width - 16, 40))
    _ram_and_lines(sheet, board, box, ram)
    _feet(sheet, board, box)
    return sheet


def _chip_under_glass(
    board: LcdBoard, room: Room, left: float, height: float
) -> tuple[LcdSheet, Box, Box]:
    """A sheet with the glass on it, and the places of the chip and its RAM."""
    sheet: LcdSheet = Sheet(room.width)
    margin, step = (36, 6) if room.is_narrow else (48, 10)
    width, below = room.width - left - margin + 8, _LINES + height + _FEET
    fitting = (width - 12) * board.glass.height / board.glass.width
    glass = Box(left + margin - 12, 4, width, max(70, min(fitting + 8, room.height - below - 4)))
    face(sheet, glass, "shell")
    sheet.height = glass.bottom + below
    box = Box(left, glass.bottom + _LINES, room.width - left - 14 - step * COMMONS, height)
    return sheet, box, Box(left + margin, box.y + _RAM_Y, box.width - margin - 44, COMMONS * _CELL)


def _ram_and_lines(sheet: LcdSheet, board: LcdBoard, box: Box, ram: Box) -> None:
    """Only the lines that have a segment on them go on to the glass."""
    pitch, glass_y = ram.width / ADDRESSES, sheet.window.bottom
    used = [divmod(cell, COMMONS) for cell in board.glass.cells()]
    step = (sheet.width - 14 - box.right) / COMMONS
    for address in range(ADDRESSES):
        x, name = ram.x + (address + 0.5) * pitch, f"SEG{address}"
        run = (x, box.y), (x, glass_y if any(it == address for it, _ in used) else box.y - 7)
        with sheet.part(("seg", address), (x, box.y), name, is_tab_stop=not address):
            sheet.rect(Box(x - pitch / 2, glass_y, pitch, ram.y - glass_y), "reach", rx=0)
            sheet.line(*run, kind="path", data_glow=partial(LcdInstant.seg, address=address))
            if pitch >= 12 or address % 2 == 0:
                sheet.text((x, ram.y - 5), name, 10.5, kind="label pin-name", is_turned=True)
    for common in range(COMMONS):
        row = Box(ram.x, ram.y + common * _CELL, ram.width, _CELL)
        x, y = box.right + (common + 1) * step, row.middle[1]
        is_used = any(it == common for _, it in used)
        points = [(box.right, y), *([(x, y), (x, glass_y)] if is_used else [(box.right + 5, y)])]
        with sheet.part(("com", common), (box.right, y), is_tab_stop=not common):
            sheet.line(*points, kind="reach")
            sheet.line(*points, kind="path", data_glow=partial(LcdInstant.com, common=common))
            sheet.text((box.right - 4, y), f"COM{common}", 11, "end", kind="label pin-name")
        cells = [("cell", address * COMMONS + common) for address in range(ADDRESSES)]
        title = Message("ram-row", common=common)
        register(sheet, row, title, cells, partial(LcdInstant.ram_row, common=common))
    sheet.text((box.x + 4, ram.y - 9), Message("circuit-ram"), 12, room=ram.x - box.x - 8)
    badge(sheet, (box.x, box.y), CHIPS)


def _fields(sheet: LcdSheet, port: Box) -> None:
    """A frame is an ID, and then an address and data, or else commands."""
    pitch = min(26, (port.width - 138) / 13)
    left = port.x + 8 + 3 * pitch + 78
    fields = {
        Phase.ID: (Message("frame-id"), port.x + 8, port.y + 42),
        Phase.ADDRESS: (Message("frame-address"), left, port.y + 10),
        Phase.DATA: (Message("frame-data"), left + 6 * pitch + 46, port.y + 10),
        Phase.COMMAND: (Message("frame-command"), left, port.y + 42),
    }
    for phase, (name, x, y) in fields.items():
        row = Box(x, y, phase.value * pitch, 22)
        register(
            sheet, row, name, [("port",)] * phase.value, partial(LcdInstant.field, phase=phase)
        )
        if phase is Phase.ID:
            sheet.text((row.middle[0], y - 11), name, 12, "middle", kind="label aside")
        else:
            sheet.text((x - 5, y + 11), name, 12, "end", 68, "label aside")


def _drive(now: LcdInstant) -> Message:
    chip = now.chip
    return Message("circuit-drive", on=chip.lcd_on, bias=chip.bias, commons=chip.commons)


def _units(sheet: LcdSheet, row: Box) -> None:
    """Each stands above its pin in `_feet`."""

    def clock(now: LcdInstant) -> Message:
        return Message("circuit-clock", source=now.chip.source if now.chip.running else "none")

    def bias(now: LcdInstant) -> Message:
        chip = now.chip
        return Message("circuit-bias", on=chip.bias_generator_on, bias=chip.bias)

    def timer(now: LcdInstant) -> Value:
        return rate_text(now.chip.time_base_hz) if now.chip.running else Message("circuit-off")

    def tone(now: LcdInstant) -> Value:
        return rate_text(now.chip.tone_hz) if now.chip.tone_hz else Message("circuit-off")

    units: dict[str, tuple[Message, Callable[[LcdInstant], Value]]] = {
        "bias": (Message("circuit-bias-unit"), bias),
        "oscillator": (Message("circuit-oscillator"), clock),
        "timer": (Message("circuit-timer"), timer),
        "tone": (Message("circuit-tone"), tone),
    }
    pitch = row.width / (len(units) + 0.6)
    for n, (kind, (name, state)) in enumerate(units.items()):
        box = Box(row.x + (n + 0.6) * pitch + 3, row.y, pitch - 6, row.height)
        with sheet.part((kind,), box.middle):
            block(sheet, box, name, state, kind="shell", size=min(12, pitch / 7))


def _feet(sheet: LcdSheet, board: LcdBoard, box: Box) -> None:
    """The pins along the bottom of the chip."""
    pitch = (box.width - 16) / 4.6

    def foot(n: float, name: str) -> Point:
        x = box.x + 8 + (n + 0.1) * pitch
        pin_name(sheet, (x, box.bottom - 8), name, anchor="middle")
        sheet.path(f"M{x:.1f} {box.bottom:.1f}v10", "symbol")
        sheet.circle((x, box.bottom + 13), 3, "gate")
        return x, box.bottom + 28

    settings: dict[str, tuple[float, str, Value]] = {
        "vdd_v": (0.2, "VDD", volts(board.vdd_v)),
        "vlcd_v": (1, "VLCD", volts(board.vlcd_v)),
        "oscillator": (2, "OSCI", Message("circuit-fitted", fitted=board.oscillator)),
    }
    for key, (n, name, value) in settings.items():
        x, half = box.x + 8 + (n + 0.1) * pitch, 30 if key == "oscillator" else 19
        with setting(sheet, key, Box(x - half, box.bottom + 2, 2 * half, 36)):
            sheet.text(foot(n, name), value, 12, "middle", 2 * half, "label value")
    with sheet.part(("timer",)):
        sheet.text(foot(3, "IRQ"), lambda now: now.chip.irq, 12, "middle")
    with sheet.part(("tone",)):
        foot(4, "BZ")
    pin_name(sheet, (box.right + 4, box.bottom - 24), "VSS")
    sheet.line((box.right, box.bottom - 14), (box.right + 20, box.bottom - 14), kind="symbol")
    ground(sheet, (box.right + 20, box.bottom - 14))
