"""Segments and commands, named as a datasheet's reader would name them."""

from collections.abc import Iterator

from paneltwin.boards.lcd import Glass
from paneltwin.chips.lcd.hg1621b import COMMONS, Event, command_name
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.language.message import Message, listed, verbatim
from paneltwin.outcomes.bus_log import BusLog


def segment_names(glass: Glass, address: int, nibble: int) -> Iterator[Message | str]:
    """What the set bits of one address light."""
    cells = {address * COMMONS + common for common in range(COMMONS) if nibble >> common & 1}
    for n, digit in enumerate(glass.digits, 1):
        names = " ".join(name for name, cell in digit.segments.items() if cell in cells)
        if names:
            yield Message("digit-segments", digit=n, segments=names, point=digit.point in cells)
        elif digit.point in cells:
            yield Message("digit-point", digit=n)
    yield from {mark.name: None for mark in glass.marks if mark.cell in cells}
    named = set() if glass.grid else set(glass.cells())
    yield from (f"SEG{address} COM{cell % COMMONS}" for cell in sorted(cells - named))


def cell_route(glass: Glass, cell: int) -> Message:
    """From one segment back to its pins and its bit of RAM."""
    address, common = divmod(cell, COMMONS)
    name = Message("this-cell") if glass.grid else next(segment_names(glass, address, 1 << common))
    return Message("cell-route", name=name, address=address, common=common)


def log_events(module: LcdModule, log: BusLog) -> None:
    """From now on, each command, read, write and mistake adds a line."""
    glass = module.board.glass
    module.on_event = lambda ns, *event: log.add(ns, lambda: _event_line(glass, *event))


def _event_line(glass: Glass, event: Event, value: int, address: int) -> Message:
    match event:
        case Event.WRITE | Event.READ:
            names = list(segment_names(glass, address, value))
            return Message(
                "log-ram",
                access=event.name,
                address=address,
                nibble=f"{value:04b}",
                count=len(names),
                names=listed(names),
            )
        case Event.COMMAND:
            return verbatim(f"{command_name(value)} (0x{value:02X})")
        case Event.BAD_COMMAND:
            return Message("log-bad-command", code=f"0x{value:02X}")
        case Event.BAD_ID:
            return Message("log-bad-id", id=f"{value:03b}")
        case Event.PARTIAL:
            return Message("log-partial", bits=value)
        case Event.WRAP:
            return Message("log-wrap", address=value)
        case Event.WRITE_IN_READ:
            return Message("log-write-in-read")
