"""What the bus remembers between edges, and how that is saved and put back."""

from collections.abc import Iterable
from typing import ClassVar, Protocol

from paneltwin.engine.tally import NEVER

BusState = tuple[int | None, ...]
"""Times are kept as ages, so that the same situation at another time is an equal state."""

_MEMORY_NS = 10**6  # No rule looks further back, so older edges are all alike.


class Remembering(Protocol):
    TIMES: ClassVar[tuple[str, ...]]
    """The names of its attributes that are points in time."""
    VALUES: ClassVar[tuple[str, ...]]
    """The names of its other attributes that affect what happens next."""


class Gate:
    """The LE and OE of one bank."""

    TIMES: ClassVar[tuple[str, ...]] = ("le_ns", "oe_ns", "latch_ns", "counted_ns", "strobe_ns")
    VALUES: ClassVar[tuple[str, ...]] = ("le_clocks", "lit_row", "latch_row", "ever_latched")

    def __init__(self, bank: int, le_mask: int, oe_mask: int) -> None:
        self.bank, self.le_mask, self.oe_mask = bank, le_mask, oe_mask
        self.le_ns = self.oe_ns = self.latch_ns = NEVER
        self.strobe_ns = NEVER
        """When LE rose for the latest latch."""
        self.counted_ns = 0
        """The light up to this time has been passed on to the chains."""
        self.le_clocks = 0
        self.lit_row = self.latch_row = -1
        self.ever_latched = False


def saved_state(owners: Iterable[Remembering], now_ns: int) -> BusState:
    state: list[int | None] = []
    for owner in owners:
        for name in owner.TIMES:
            then_ns = getattr(owner, name)
            state.append(None if then_ns == NEVER else min(now_ns - then_ns, _MEMORY_NS))
        state += [getattr(owner, name) for name in owner.VALUES]
    return tuple(state)


def restore_state(owners: Iterable[Remembering], state: BusState, now_ns: int) -> None:
    values = iter(state)
    for owner in owners:
        for name in owner.TIMES:
            age_ns = next(values)
            setattr(owner, name, NEVER if age_ns is None else now_ns - age_ns)
        for name in owner.VALUES:
            setattr(owner, name, next(values))
