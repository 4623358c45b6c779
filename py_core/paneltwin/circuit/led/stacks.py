"""On the sheet of the whole board: a chip, or a chain of them folded into one box."""

from functools import partial
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.faults import CHIPS
from paneltwin.circuit.led.instant import SHIFT, LedInstant
from paneltwin.circuit.led.parts import (
    LedSheet,
    latch_names,
    outputs_of,
    part_name,
)
from paneltwin.circuit.sheet import Box, Point, width_of
from paneltwin.circuit.symbols import (
    BLURRED,
    badge,
    ones,
    pin_name,
    register,
    severity_of,
)
from paneltwin.language.message import Message, words

_SLIM, _TWO_LINES, _READABLE = 70, 104, 226
"""Widths under which the name is turned or takes two lines, and from which bits have digits."""


class ChipStack(NamedTuple):
    """Chips that are drawn as one box."""

    lane: int
    chips: range


def stack_height(stack: ChipStack, width: float) -> float:
    if _is_readable(stack, width):
        return 132
    return 140 if width < _SLIM else 102 if width < _TWO_LINES else 84


def _is_readable(stack: ChipStack, width: float) -> bool:
    return len(stack.chips) == 1 and width >= _READABLE


def draw_stack(sheet: LedSheet, board: LedBoard, stack: ChipStack, box: Box) -> list[float]:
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
        chain = words(Message("circuit-chain", data=board.chains[lane]))
        with sheet.group(role="img", aria_label=chain):
            glow = partial(LedInstant.lane_bus, lane=lane, chips=chips)
            sheet.line((x, box.y - 15), (x, box.y), kind="path bus", data_glow=glow)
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
    lines, x = lines if box.width < _TWO_LINES else ["".join(lines)], box.middle[0]
    for n, line in enumerate(lines):
        if box.width < _SLIM:
            at = x + 16 * n - 8 * (len(lines) - 1), box.y + 54
            sheet.text(at, line, 13, "middle", 64, "label name", is_turned=True)
        else:
            sheet.text((x, box.y + 26 + 16 * n), line, 13, "middle", box.width * 0.88, "label name")


def _registers(sheet: LedSheet, board: LedBoard, stack: ChipStack, box: Box, is_low: bool) -> None:
    """The latch that feeds the outputs, over the shift register: with digits, if those fit."""
    names = {int(board.chip.double_latch): latch_names(board)[-1], SHIFT: Message("shift-register")}
    for n, (which, name) in enumerate(names.items()):
        if not _is_readable(stack, box.width):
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


def _bar(sheet: LedSheet, box: Box, stack: ChipStack, which: int) -> None:
    """A register of the whole stack in miniature, with a stripe for each 1."""
    lane, chips = stack

    def bits(now: LedInstant) -> str:
        return now.chain_bits(lane, which)[chips.start * CHANNELS : chips.stop * CHANNELS]

    pitch = box.width / (len(chips) * CHANNELS)
    sheet.rect(box, "cell", rx=0, data_blurred=lambda now: BLURRED in bits(now))
    with sheet.moving(bits, *((-pitch, 0) if which == SHIFT else (0, box.height + 3))):
        sheet.path(lambda now: ones(box, bits(now), 0.6 * (pitch > 5)), "one solid")


def link_stacks(sheet: LedSheet, stack: ChipStack, start: Point, to_x: float) -> None:
    """From one chip's SDO to the next one's SDI."""
    (x, y), lane, chip = start, stack.lane, stack.chips[-1]
    with sheet.part(("link", lane, chip)):
        sheet.line(
            *(start, (x, y + 10), (to_x, y + 10), (to_x, y)),
            data_level=lambda now: now.bit(lane, chip, SHIFT, CHANNELS - 1),
        )
