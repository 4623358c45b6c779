"""LEDs and commands, named as a datasheet's reader would name them."""

from collections.abc import Mapping

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import Command, unpack_words
from paneltwin.engine.led.panel import Panel
from paneltwin.language.errors import some_of
from paneltwin.language.message import Message, listed
from paneltwin.outcomes.bus_log import BusLog

_WORDS_SHOWN = 32


def led_route(board: LedBoard, led: int) -> Message:
    """From one LED back to its chip, output, row and bit."""
    wiring = board.wiring
    lane, row, place = wiring.locate(led)
    chip, output = wiring.output_at(place)
    return Message(
        "led-route",
        colour=board.colours[led % len(board.colours)],
        chip=chip + 1,
        data=wiring.lanes[lane].data,
        output=output,
        scanned=board.scan > 1,
        row=row,
        bit=place + 1,
        length=wiring.length,
    )


def fault_list(board: LedBoard, faults: Mapping[int, str]) -> Message:
    named = [
        Message("led-fault", led=board.wiring.led_name(led), fault=fault)
        for led, fault in sorted(faults.items())
    ]
    return some_of(named, 8) if named else Message("no-led-fault")


def log_commands(panel: Panel, log: BusLog) -> None:
    """From now on, each pulse on LE adds a line. This works for edges only, not for bursts."""
    panel.bus.on_command = lambda ns, *pulse: log.add(ns, lambda: _command_line(panel, *pulse))


def _command_line(
    panel: Panel, bank: int, command: Command | None, clocks: int, inside: int
) -> Message:
    wiring, register = panel.board.wiring, panel.chains.banks[bank].register
    lanes = wiring.banks[bank].lanes
    pin = wiring.lanes[lanes[0]].latch
    if command is None:
        return Message("log-ignored", pin=pin, clocks=inside)
    data = []
    for lane in lanes:  # The words are shown in the order in which they were sent.
        sent = [f"{word:04X}" for word in unpack_words(register, wiring.data_bit(lane))[::-1]]
        shown = " ".join(sent[:_WORDS_SHOWN]) + " …" * (len(sent) > _WORDS_SHOWN)
        data.append(f"{wiring.lanes[lane].data} {shown}")
    return Message(
        "log-command",
        command=command.value,
        banks=len(wiring.banks),
        pin=pin,
        clocks=clocks,
        scanned=panel.board.scan > 1,
        row=panel.bus.row,
        data=listed(data),
    )
