"""Which channel of a capture is which pin of a board."""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.boards.pin_names import names_for, pin_called
from paneltwin.language.errors import InputError, quoted, some_of
from paneltwin.language.message import Message, listed, sentences
from paneltwin.outcomes.finding import Finding

TIES = ("low", "high")


class ChannelError(InputError):
    """Some pins have no channel, and the user must say which is which."""


class Patch(NamedTuple):
    """A capture's channels, plugged into a board's pins."""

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
    """The channel with the first of these names that occurs. `None` if none or ambiguous."""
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
    raise ChannelError(
        sentences(Message("no-such-channel", name=quoted(name)), channel_list(channels))
    )


def channel_list(channels: Sequence[str]) -> Message:
    return Message("channel-list", count=len(channels), channels=some_of(channels, 40))


def _channel_names(board: Board, pin: str, channels: Sequence[str]) -> list[str]:
    if re.fullmatch("[RGB][12]", pin) and "R0" in map(_plain, channels) and len(board.chains) > 1:
        return [f"{pin[0]}{int(pin[1]) - 1}"]  # Some panels count their halves from 0.
    return names_for(board, pin)


def patch(channels: Sequence[str], board: Board, given: Mapping[str, str]) -> Patch:
    pins = board.pins
    sources = {pin_called(board, name): named_channel(channels, it) for name, it in given.items()}
    for own_name_only in (True, False):
        for pin in (pin for pin in pins.names if pin not in sources):
            names = _channel_names(board, pin, channels)[: 1 if own_name_only else None]
            if found := find_channel([c for c in channels if c not in sources.values()], names):
                sources[pin] = found

    notes = []
    for pin in pins.names:
        if pin not in sources and pin in (*board.enable_pins, *board.read_pins):
            sources[pin] = TIES[bool(pins.idle & pins.mask(pin)) != (pin in board.enable_pins)]
            message = sentences(
                Message("finding-channel-tied", pin=pin, level=sources[pin]),
                Message("finding-needs-enable-edge", part=board.part)
                if board.needs_enable_edge
                else None,
            )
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
        message = Message("channels-missing", pins=listed(found.missing), board=board.name)
        raise ChannelError(sentences(message, channel_list(channels)))
    return found
