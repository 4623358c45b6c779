"""Which GPIO goes to which of a board's pins."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.boards.pin_names import pin_called
from paneltwin.engine.engine import Engine
from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message, listed
from paneltwin.outcomes.finding import Finding


class GpioMap(NamedTuple):
    gpios: Mapping[str, int]
    """The GPIO number for each of the board's input pins."""
    data: int
    clock: int
    answer: int | None
    """The GPIO on the serial output, or on IRQ."""
    resting: int
    """The levels of the board's pins while no GPIO drives them."""
    notes: list[Finding]

    def listening(self, engine: Engine) -> dict[int, str]:
        """By GPIO, the wired pins that the chips can drive, and that code can therefore read."""
        wired = {**self.gpios, engine.board.answer_pin: self.answer}
        return {gpio: pin for pin in engine.driven_levels() if (gpio := wired[pin]) is not None}


def gpio_number(name: object) -> int | None:
    """5, GP5, GPIO5 and D5 are all 5. An Uno's A0 is 14."""
    match = re.fullmatch(r"(?:(A)|GPIO|GP|IO|D)?([0-9]{1,2})", str(name).strip().upper())
    return int(match[2]) + 14 * bool(match[1]) if match else None


def usual_gpios(board: Board) -> dict[str, str]:
    """The default wiring: GPIO 2 upwards, in the order of the board's pins."""
    return {pin: str(n) for n, pin in enumerate(board.pins.names, 2)}


def read_gpio_map(board: Board, given: Mapping[str, str]) -> GpioMap:
    pins, gpios, answer = board.pins, dict[str, int](), None
    for name, text in (given or usual_gpios(board)).items():
        if (gpio := gpio_number(text)) is None:
            raise InputError(Message("not-a-gpio", text=quoted(text), pin=name[:20]))
        if gpio in gpios.values():
            raise InputError(Message("gpio-used-twice", gpio=gpio))
        if name.upper() in (board.answer_pin, "SDO"):
            answer = gpio
        else:
            gpios[pin_called(board, name, board.answer_pin)] = gpio
    unwired = [pin for pin in pins.names if pin not in gpios and pin not in board.read_pins]
    if missing := [pin for pin in unwired if pin not in board.enable_pins]:
        raise InputError(Message("gpio-missing", pins=listed(missing), board=board.name))
    notes = [Finding("tied", "note", Message("finding-gpio-tied", pin=pin)) for pin in unwired]
    resting = pins.idle ^ pins.mask(*unwired)
    return GpioMap(gpios, gpios[pins.names[0]], gpios[pins.clock], answer, resting, notes)
