"""What can be learnt from a board through its pins.

Each routine yields inquiries and is sent their answers, so it runs on the twin and on a real
board alike. All start and end with the outputs off.
"""

from collections.abc import Callable, Generator, Sequence
from dataclasses import replace
from typing import NamedTuple, TypeVar

from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard
from paneltwin.chips.lcd.hg1621b import ADDRESSES
from paneltwin.chips.led.sink import Command, unpack_words
from paneltwin.drivers.lcd import LcdDriver
from paneltwin.drivers.led import LedDriver
from paneltwin.drivers.led_schedule import Writer, clocks_for
from paneltwin.language.message import Message
from paneltwin.signals.activity import Burst, Inquiry, Schedule
from paneltwin.signals.bits import nibbles

T = TypeVar("T")
Asking = Generator[Inquiry, Sequence[int], T]

_NIBBLES_AT_ONCE = 4
_SETTLE_NS = 5000  # The outputs' voltages must settle before the chip judges them.


class ReadBack(NamedTuple):
    """One thing that can be asked of a board."""

    what: Message
    asking: Callable[[], Asking[Message | str | None]]
    """Starts the routine. Its result is the answer in words, or `None` if there is no answer."""
    advice: Message
    """What to tell the user if a real board's answer differs from the twin's."""
    is_needed: bool = False
    """The later questions make no sense unless this answer is right."""


def in_words(
    asking: Asking[T | None], say: Callable[[T], Message | str]
) -> Asking[Message | str | None]:
    answer = yield from asking
    return None if answer is None else say(answer)


def answered(asking: Asking[T], ask: Callable[[Inquiry], Sequence[int]]) -> T:
    try:
        inquiry = next(asking)
        while True:
            inquiry = asking.send(ask(inquiry))
    except StopIteration as stop:
        result: T = stop.value
        return result


def ram(board: LcdBoard) -> Asking[list[int]]:
    bits: list[int] = []
    for address in range(0, ADDRESSES, _NIBBLES_AT_ONCE):
        bits += yield LcdDriver(board).read(address, _NIBBLES_AT_ONCE)
    return nibbles(bits)


def chain_length(board: LedBoard) -> Asking[int | None]:
    """How many clocks a bit takes to reach the serial output. `None` if it never does."""
    writer, clocks = Writer(board), 2 * board.wiring.length + 256
    writer.hold(_SETTLE_NS)
    writer.steps += [writer.chain._replace(clocks=clocks)] * 2
    bits = yield _inquiry(writer, [0] * clocks + [1] * clocks, 2)
    length = bits.count(0)
    return length if 0 < length < clocks and not any(bits[:length]) else None


def config_words(board: LedBoard, lane: int) -> Asking[list[int] | None]:
    """Each chip's configuration word, from the controller outwards. `None` if unreadable."""
    if not (le_clocks := clocks_for(board, Command.READ_CONFIG)):
        return None
    writer = Writer(board)
    writer.hold(_SETTLE_NS)
    writer.command(board.pins.mask(board.wiring.lanes[lane].latch), le_clocks)
    writer.hold(_SETTLE_NS)
    writer.steps.append(writer.chain)
    bits = yield _inquiry(writer, [0] * 2 * board.wiring.length, len(writer.steps) - 1)
    return unpack_words(bytes(bits), 0)


def broken_leds(board: LedBoard, lane: int) -> Asking[dict[int, str] | None]:
    """Each fault, "open" or "short", by LED number. `None` if this chip cannot tell."""
    if not board.chip.fault_tests:
        return None
    wiring, found = board.wiring, dict[int, str]()
    led_in = {slot: led for led, slot in enumerate(wiring.slots)}
    for fault, looking in board.chip.fault_tests.items():
        options = {**board.options, **looking}
        yield Inquiry(LedDriver(replace(board, options=options)).start_up())
        for row in range(board.scan):
            bits = yield _error_bits(board, lane, row)
            first = (lane * board.scan + row) * wiring.length
            slots = (first + place for place, bit in enumerate(bits) if not bit)
            found |= {led_in[slot]: fault for slot in slots if slot in led_in}
    yield Inquiry(LedDriver(board).start_up())
    return found


def _error_bits(board: LedBoard, lane: int, row: int) -> Inquiry:
    """Latch every output on, enable them, and clock while they are lit."""
    writer, own = Writer(board), board.wiring.lanes[lane]
    writer.hold(_SETTLE_NS)
    writer.select(row)
    writer.hold(_SETTLE_NS)
    writer.command(board.pins.mask(own.latch), 0)
    writer.levels ^= board.pins.mask(own.oe)
    writer.hold(_SETTLE_NS)
    listening, length = len(writer.steps), board.wiring.length
    writer.steps.append(writer.chain)
    writer.levels ^= board.pins.mask(own.oe)
    writer.hold(_SETTLE_NS)
    writer.hold(writer.le_ns, board.pins.mask(own.latch))  # Latch the zeros just shifted in.
    writer.hold(_SETTLE_NS)
    return _inquiry(writer, [1] * length + [0] * length, listening)


def _inquiry(writer: Writer, bits: Sequence[int], listening: int) -> Inquiry:
    """An inquiry that sends `bits` to every chain, and reads during the step `listening`."""
    mask = writer.board.pins.data_mask
    flip = writer.board.wiring.invert_mask & mask
    data = bytes(mask * bit ^ flip for bit in bits)
    return Inquiry(Burst(Schedule(writer.steps), data), frozenset([listening]))
