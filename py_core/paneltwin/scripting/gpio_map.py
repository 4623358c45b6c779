"""Which GPIO goes to which of a board's pins."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.language.errors import InputError, quoted
from paneltwin.outcomes.finding import Finding
from paneltwin.sources.capture.channels import names_for


class GpioMap(NamedTuple):
    gpios: Mapping[str, int]
    """By the board's input pin."""
    data: int
    clock: int
    answer: int | None
    """The GPIO on the serial output, or on IRQ."""
    resting: int
    notes: list[Finding]


def answer_name(board: Board) -> str:
    return board.chip.sheet.pins[4] if isinstance(board, LedBoard) else "IRQ"


def gpio_number(name: object) -> int | None:
    """5, GP5, GPIO5 and D5 are all 5. An Uno's A0 is 14."""
    match = re.fullmatch(r"(?:(A)|GPIO|GP|IO|D)?([0-9]{1,2})", str(name).strip().upper())
    return int(match[2]) + 14 * bool(match[1]) if match else None


def usual_gpios(board: Board) -> dict[str, str]:
    """From 2 upwards, in the order of the board's pins."""
    return {pin: str(n) for n, pin in enumerate(board.pins.names, 2)}


def read_gpio_map(board: Board, given: Mapping[str, str]) -> GpioMap:
    pins, gpios, answer = board.pins, dict[str, int](), None
    for name, text in (given or usual_gpios(board)).items():
        if (gpio := gpio_number(text)) is None:
            raise InputError(
                f"{quoted(text)} is no GPIO for {name[:20]}. Give a number, such as 5."
            )
        if gpio in gpios.values():
            raise InputError(f"GPIO {gpio} is wired to two pins. Give each its own.")
        named = [pin for pin in pins.names if pin == name.upper()]
        if name.upper() in (answer_name(board), "SDO"):
            answer = gpio
        elif named := named or [pin for pin in pins.names if name.upper() in names_for(board, pin)]:
            gpios[named[0]] = gpio
        else:
            names = ", ".join([*pins.names, answer_name(board)])
            raise InputError(f"{board.name} has no pin {quoted(name)}. It has {names}.")
    enables = {lane.oe for lane in board.wiring.lanes} if isinstance(board, LedBoard) else set()
    unwired = [pin for pin in pins.names if pin not in gpios and pin != "RD"]
    if missing := [pin for pin in unwired if pin not in enables]:
        raise InputError(
            f"No GPIO is wired to {', '.join(missing)}, which {board.name} needs. Say which is."
        )
    notes = [
        Finding("tied", "note", f"No GPIO is wired to {pin}, so it was tied to its working level.")
        for pin in unwired
    ]
    return GpioMap(
        gpios,
        gpios[pins.names[0]],
        gpios[pins.names[pins.data_count]],
        answer,
        pins.idle ^ pins.mask(*unwired),
        notes,
    )
