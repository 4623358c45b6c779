"""Which channel of a capture is which pin of a board."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.language.errors import InputError, quoted
from paneltwin.outcomes.finding import Finding

TIES = ("low", "high")

# The usual names for each job, the likeliest first.
USUAL = {
    "data": "SDI SER DI MOSI DIN SIN DS DATA DAT SDA COPI R1 R DR",
    "clock": "CLK SCK DCK SCLK DCLK CLOCK SRCLK SHCP SCL",
    "latch": "LAT LATCH LE STB RCK RCLK STCP STROBE LOAD SS CS",
    "enable": "OE EN PDM ENABLE BLANK G",
    "DATA": "DATA DAT DA SDA MOSI SDI DI DIO",
    "WR": "WR WRITE CLK SCK SCLK",
    "CS": "CS SS CE",
    "RD": "RD READ",
    **{
        row: f"{row} L{row} A{n} ADDR{n} ROW{n} ADDR{row} ROW{row}" for n, row in enumerate("ABCDE")
    },
}


class ChannelError(InputError):
    """Some pins have no channel, and the user must say which is which."""


class Patch(NamedTuple):
    masks: Sequence[int]
    idle: int
    sources: Mapping[str, str]
    """By pin: a channel's name, or one of `TIES`."""
    missing: Sequence[str]
    notes: Sequence[Finding]


def _plain(name: str) -> str:
    """`top.#OE`, `/OE` and `oe#` are all OE."""
    return re.sub(r"[^A-Z0-9]", "", name.upper().rpartition(".")[2])


def find_channel(channels: Sequence[str], names: Sequence[str]) -> str | None:
    """The channel with the first of these names that occurs, unless that leaves a doubt."""
    plain = [_plain(channel) for channel in channels]
    for name in map(_plain, names):
        forms = (name,) if len(name) < 2 else (name, f"N{name}", f"{name}N")
        for form in forms:
            found = [channel for channel, it in zip(channels, plain, strict=True) if it == form]
            outermost = [c for c in found if c.count(".") == min(f.count(".") for f in found)]
            if found:
                return outermost[0] if len(outermost) == 1 else None
    return None


def named_channel(channels: Sequence[str], name: str) -> str:
    """The channel or tie that a user means."""
    found = [channel for channel in channels if channel == name]
    found = found or [channel for channel in (*channels, *TIES) if channel.lower() == name.lower()]
    if number := re.fullmatch(r"(?i)(?:d|ch|channel)?\s*(\d+)", name):
        names = [f"{prefix}{number[1]}" for prefix in ("", "D", "CH", "Channel")]
    else:
        names = [name]
    if channel := found[0] if found else find_channel(channels, names):
        return channel
    raise ChannelError(f"The capture has no channel {quoted(name)}. {listed(channels)}")


def listed(channels: Sequence[str]) -> str:
    more = f" and {len(channels) - 40} more" if len(channels) > 40 else ""
    return f"Its channels are: {', '.join(channels[:40]) or 'none'}{more}."


def names_for(board: Board, pin: str, channels: Sequence[str] = ()) -> list[str]:
    """A pin's own name, and then what else it is usually called."""
    if not isinstance(board, LedBoard):
        return USUAL[pin].split()
    wiring = board.wiring
    if re.fullmatch("[RGB][12]", pin) and "R0" in map(_plain, channels) and len(wiring.lanes) > 1:
        return [f"{pin[0]}{int(pin[1]) - 1}"]  # Some panels count their halves from 0.
    jobs = {
        "data": {lane.data for lane in wiring.lanes},
        "clock": {board.pins.names[board.pins.data_count]},
        "latch": {lane.latch for lane in wiring.lanes},
        "enable": {lane.oe for lane in wiring.lanes},
        **{row: {name} for row, name in zip("ABCDE", wiring.address, strict=False)},
    }
    return [
        pin,
        *(name for job, pins in jobs.items() if pins == {pin} for name in USUAL[job].split()),
    ]


def patch(channels: Sequence[str], board: Board, given: Mapping[str, str]) -> Patch:
    pins = board.pins
    sources: dict[str, str] = {}
    for name, channel in given.items():
        pin = next((pin for pin in pins.names if pin == name.upper()), None)
        pin = pin or next((p for p in pins.names if name.upper() in names_for(board, p)), None)
        if not pin:
            raise InputError(
                f"{board.name} has no pin {quoted(name)}. It has {', '.join(pins.names)}."
            )
        sources[pin] = named_channel(channels, channel)
    for own_name_only in (True, False):
        for pin in (pin for pin in pins.names if pin not in sources):
            names = names_for(board, pin, channels)[: 1 if own_name_only else None]
            if found := find_channel([c for c in channels if c not in sources.values()], names):
                sources[pin] = found

    notes = []
    enables = {lane.oe for lane in board.wiring.lanes} if isinstance(board, LedBoard) else set()
    for pin in (pin for pin in pins.names if pin not in sources):
        if pin in enables or (pin == "RD" and not enables):
            sources[pin] = TIES[bool(pins.idle & pins.mask(pin)) != (pin in enables)]
            message = f"The capture has no {pin}, so it was tied {sources[pin]}, its working level."
            if isinstance(board, LedBoard) and board.chip.double_latch:
                message += f" The {board.part} shows nothing until that pin falls: capture it too."
            notes.append(Finding("tied", "note", message))
    masks = [pins.mask(*(p for p, source in sources.items() if source == c)) for c in channels]
    idle = pins.idle
    for pin, source in sources.items():
        if source not in channels:
            idle = idle | pins.mask(pin) if source == "high" else idle & ~pins.mask(pin)
    return Patch(masks, idle, sources, [pin for pin in pins.names if pin not in sources], notes)


def whole_patch(channels: Sequence[str], board: Board, given: Mapping[str, str]) -> Patch:
    found = patch(channels, board, given)
    if found.missing:
        raise ChannelError(
            f"No channel is named like {', '.join(found.missing)}, which {board.name} needs. "
            f"{listed(channels)}"
        )
    return found
