"""A binary decoder such as the 74HC138: the address pins spell the row, and A is the lowest bit."""

from collections.abc import Sequence
from typing import NamedTuple


class Decoder(NamedTuple):
    """A decoder remembers nothing, so its state is simply the address."""

    first_pin: int
    """Where A is among the board's pins. The other address pins follow it."""
    pin_count: int

    @property
    def mask(self) -> int:
        return (1 << self.pin_count) - 1 << self.first_pin

    def start(self, levels: int) -> int:
        return (levels & self.mask) >> self.first_pin

    def advance(self, state: int, before: int, levels: int) -> int:
        return self.start(levels)

    def row(self, state: int) -> int:
        return state

    def steps_to(self, row: int) -> Sequence[int]:
        return (row << self.first_pin,)
