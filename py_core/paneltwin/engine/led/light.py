"""Light: flashes added up into each LED's share of the time."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property, lru_cache
from operator import add
from typing import NamedTuple, overload

from paneltwin.boards.wiring import Wiring

CROWDED = 20_000
"""How many flashes are kept before they are added up."""

Flash = tuple[int, int, int, bytes]
"""Bank, weight, row address, and the bank's outputs. A weight is ns times 64ths of full gain.

A negative weight takes charge back from an earlier flash of the same row and outputs.
"""


class Coded(Sequence[int]):
    """Weights with at most 256 distinct values, stored as a byte each that indexes a table."""

    def __init__(self, codes: bytes, table: tuple[int, ...]) -> None:
        self.codes, self.table = codes, table

    @cached_property
    def _weights(self) -> list[int]:
        return list(map(self.table.__getitem__, self.codes))

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[int]:
        return iter(self._weights)

    @overload
    def __getitem__(self, index: int) -> int: ...
    @overload
    def __getitem__(self, index: slice) -> list[int]: ...
    def __getitem__(self, index: int | slice) -> int | list[int]:
        return self._weights[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and self._weights == list(other)


class Exposure:
    """The flashes of a stretch of time."""

    def __init__(self, wiring: Wiring) -> None:
        self.wiring = wiring
        self.flashes: list[Flash] = []
        self._total: Sequence[int] | None = None
        self._added_weight = self._added_moved = 0

    def weight(self) -> int:
        """The total weight of all flashes, whether or not any of their outputs were on."""
        return self._added_weight + sum(flash[1] for flash in self.flashes)

    def _moved_weight(self) -> int:
        return self._added_moved - sum([flash[1] for flash in self.flashes if flash[1] < 0])

    def light(self, ns: int) -> "Light":
        weights = self.add_up()
        return Light(ns, weights, self._added_moved / max(self._added_weight, 1))

    def absorb(self, other: "Exposure") -> None:
        self.flashes += other.flashes
        self._added_weight += other._added_weight
        self._added_moved += other._added_moved
        if other._total:
            self._add(other._total)
        if len(self.flashes) > CROWDED:
            self.add_up()

    def _add(self, more: Sequence[int]) -> Sequence[int]:
        self._total = array("Q", map(add, self._total, more)) if self._total else more
        return self._total

    def add_up(self) -> Sequence[int]:
        """Each slot's total weight so far, in the order of `Wiring.slots`."""
        if self._total and not self.flashes:
            return self._total
        self._added_weight, moved = self.weight(), self._moved_weight()
        flashes, self.flashes = self.flashes, []
        if moved > self._added_moved:
            self._added_moved, flashes = moved, _settled(flashes)
        return self._add(_add_up(self.wiring, flashes))


class Light(NamedTuple):
    """What the LEDs did over a stretch of time."""

    ns: int
    weights: Sequence[int]
    """Each slot's weight. Divided by `64 * ns`, it is the LED's mean share of its full current."""
    ghost_share: float = 0
    """The share of the outputs' time on that went to ghosts."""


def _settled(flashes: list[Flash]) -> list[Flash]:
    """The flashes, less what was taken back. What was taken from an earlier exposure is let go."""
    owed = Counter[tuple[int, int, bytes]]()
    for bank, weight, row, outputs in flashes:
        if weight < 0:
            owed[bank, row, outputs] -= weight
    settled = []
    for bank, weight, row, outputs in flashes:
        if weight > 0:
            taken = min(weight, owed[bank, row, outputs])
            owed[bank, row, outputs] -= taken
            settled.append((bank, weight - taken, row, outputs))
    return settled


@lru_cache(maxsize=4)
def _ones(count: int, size: int) -> int:
    return int.from_bytes((b"\x01" + bytes(size - 1)) * count, "little")


class _Layer(NamedTuple):
    """Flashes of one weight on different rows, laid end to end: a byte per row and place."""

    bank: int
    weight: int
    rows: list[bytes]


def _add_up(wiring: Wiring, flashes: list[Flash]) -> Sequence[int]:
    """Add every LED's flashes at once, in one long integer per lane."""
    scan, dark = wiring.layout.scan, bytes(wiring.length)
    stacks: dict[tuple[int, int], list[list[bytes]]] = {}
    depths: dict[tuple[int, int, int], int] = {}
    for bank, weight, row, outputs in flashes:
        if row < scan:
            stack = stacks.get((bank, weight)) or stacks.setdefault((bank, weight), [[dark] * scan])
            if stack[0][row] is dark:
                stack[0][row] = outputs
            elif outputs != dark:
                depth = depths[bank, weight, row] = depths.get((bank, weight, row), 0) + 1
                if depth == len(stack):
                    stack.append([dark] * scan)
                stack[depth][row] = outputs
    layers = [_Layer(*key, rows) for key, stack in stacks.items() for rows in stack]
    bits = [[(lane, wiring.data_bit(lane)) for lane in bank.lanes] for bank in wiring.banks]
    return (_coded if len(layers) <= 8 else _summed)(layers, bits, scan * wiring.length)


@lru_cache(maxsize=4)
def _sums(weights: tuple[int, ...]) -> tuple[int, ...]:
    table = [0]
    for weight in weights:
        table += [total + weight for total in table]
    return tuple(table)


def _coded(layers: list[_Layer], bits: list[list[tuple[int, int]]], count: int) -> Sequence[int]:
    """Each layer becomes one bit of each LED's byte:

    layer n   | ..B2 G2 R2 B1 G1 R1 | ...   →   lane G1   | layer 7 .. layer 0 | ...
    """
    ones, lanes = _ones(count, 1), [0] * sum(map(len, bits))
    for n, (bank, _, rows) in enumerate(layers):
        layer, mask = int.from_bytes(b"".join(rows), "little"), ones << n
        for lane, bit in bits[bank]:
            lanes[lane] |= (layer >> bit - n if bit > n else layer << n - bit) & mask
    codes = b"".join([lane.to_bytes(count, "little") for lane in lanes])
    return Coded(codes, _sums(tuple(layer.weight for layer in layers)))


def _summed(layers: list[_Layer], bits: list[list[tuple[int, int]]], count: int) -> Sequence[int]:
    """Each byte is widened to a field, so that one mask and one multiplication weigh a lane:

    layer     | ..B2 G2 R2 B1 G1 R1 | ..B2 G2 R2 B1 G1 R1 | ...
    lane G1   | 0 0 0 ....... G1    | 0 0 0 ....... G1    | ...   times the weight
    """
    total = array("I" if sum(layer.weight for layer in layers) < 1 << 32 else "Q")
    size, sums = total.itemsize, [0] * sum(map(len, bits))
    ones, wide = _ones(count, size), bytearray(count * size)
    for bank, weight, rows in layers:
        wide[::size] = b"".join(rows)
        fields = int.from_bytes(wide, "little")
        for lane, bit in bits[bank]:
            sums[lane] += (fields >> bit & ones) * weight
    for lane_sum in sums:
        total.frombytes(lane_sum.to_bytes(count * size, "little"))
    return total
