"""Light: flashes added up into each LED's share of the time."""

from array import array
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from paneltwin.boards.wiring import Wiring

Flash = tuple[int, int, int, bytes]
"""Bank, weight, row address, and the bank's outputs. A weight is ns times 64ths of full gain."""


class Exposure:
    """The flashes of a stretch of time."""

    def __init__(self, wiring: Wiring) -> None:
        self.wiring = wiring
        self.flashes: list[Flash] = []
        self._total: array[int] | None = None

    def add_up(self) -> "array[int]":
        """Each slot's total weight so far, in the order of `Wiring.slots`."""
        if self._total is None:
            self._total = _add_up(self.wiring, self.flashes)
        elif self.flashes:
            more = _add_up(self.wiring, self.flashes)
            self._total = array("Q", map(int.__add__, self._total, more))
        self.flashes.clear()
        return self._total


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
