"""Light: flashes added up into each LED's share of the time."""

from array import array
from collections.abc import Sequence
from functools import lru_cache
from operator import add
from typing import NamedTuple

from paneltwin.boards.wiring import Wiring

CROWDED = 20_000
"""How many flashes are kept before they are added up."""

Flash = tuple[int, int, int, bytes]
"""Bank, weight, row address, and the bank's outputs. A weight is ns times 64ths of full gain."""


class Exposure:
    """The flashes of a stretch of time."""

    def __init__(self, wiring: Wiring) -> None:
        self.wiring = wiring
        self.flashes: list[Flash] = []
        self._total: array[int] | None = None
        self._added_weight = 0

    def weight(self) -> int:
        """How long the outputs were enabled, whatever they held."""
        return self._added_weight + sum(flash[1] for flash in self.flashes)

    def absorb(self, other: "Exposure") -> None:
        self.flashes += other.flashes
        self._added_weight += other._added_weight
        if other._total:
            self._add(other._total)
        if len(self.flashes) > CROWDED:
            self.add_up()

    def _add(self, more: "array[int]") -> "array[int]":
        self._total = array("Q", map(add, self._total, more)) if self._total else more
        return self._total

    def add_up(self) -> "array[int]":
        """Each slot's total weight so far, in the order of `Wiring.slots`."""
        if self._total and not self.flashes:
            return self._total
        self._added_weight = self.weight()
        flashes, self.flashes = self.flashes, []
        return self._add(_add_up(self.wiring, flashes))


class Light(NamedTuple):
    """What the LEDs did over a stretch of time."""

    ns: int
    weights: Sequence[int]
    """By slot. Over `64 * ns`, a weight is the share of its full current that the LED had."""


@lru_cache(maxsize=4)
def _ones(count: int, size: int) -> int:
    return int.from_bytes((b"\x01" + bytes(size - 1)) * count, "little")


def _add_up(wiring: Wiring, flashes: list[Flash]) -> "array[int]":
    """Add every LED's flashes at once, in one long integer per lane.

    Flashes of one weight on different rows are laid end to end as a *layer*. Each of its bytes
    is widened to a field, so that one mask and one multiplication weigh a whole lane:

        layer     | ..B2 G2 R2 B1 G1 R1 | ..B2 G2 R2 B1 G1 R1 | ...   a byte per row and place
        lane G1   | 0 0 0 ....... G1    | 0 0 0 ....... G1    | ...   times the weight
    """
    scan, length = wiring.layout.scan, wiring.length
    dark = bytes(length)
    layers: dict[tuple[int, int], list[list[bytes]]] = {}
    depths: dict[tuple[int, int, int], int] = {}
    for bank, weight, row, outputs in flashes:
        if row < scan and outputs != dark:
            depth = depths[bank, weight, row] = depths.get((bank, weight, row), -1) + 1
            stack = layers.setdefault((bank, weight), [])
            if depth == len(stack):
                stack.append([dark] * scan)
            stack[depth][row] = outputs

    most = sum(weight * len(stack) for (_, weight), stack in layers.items())
    total = array("I" if most < 1 << 32 else "Q")
    size, count = total.itemsize, scan * length
    ones = _ones(count, size)
    wide = bytearray(count * size)
    sums = [0] * len(wiring.lanes)
    bits = [[(lane, wiring.data_bit(lane)) for lane in bank.lanes] for bank in wiring.banks]
    for (bank, weight), stack in layers.items():
        for layer in stack:
            wide[::size] = b"".join(layer)
            fields = int.from_bytes(wide, "little")
            for lane, bit in bits[bank]:
                sums[lane] += (fields >> bit & ones) * weight
    for lane_sum in sums:
        total.frombytes(lane_sum.to_bytes(count * size, "little"))
    return total
