"""What the engine, the drivers and the views may know of the chip that selects rows."""

from collections.abc import Sequence
from typing import Protocol


class RowDriver(Protocol):
    """All levels are those of the whole board's pins, past any inverter.

    A *state* is whatever the chip remembers, as one number. The engine keeps it, so that a row
    driver itself never changes, and a board can be rewound by a copy.
    """

    @property
    def mask(self) -> int:
        """A mask of the board's pins that go to the row driver."""

    def start(self, levels: int) -> int:
        """The state of a chip whose pins have always had these levels."""

    def advance(self, state: int, before: int, levels: int) -> int:
        """The state once the pins have gone from `before` to `levels`."""

    def row(self, state: int) -> int:
        """The row that is lit. A number past the board's last row lights none."""

    def steps_to(self, row: int) -> Sequence[int]:
        """The levels to put on its pins, in turn, to go from the previous row to `row`."""
