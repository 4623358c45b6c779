"""A controller's numbered pins, wired to a board's."""

from collections.abc import Mapping, Sequence

from paneltwin.signals.activity import Edge, Pins


class Gpio:
    def __init__(self, pins: Pins, numbers: Mapping[str, int], resting: int) -> None:
        """`resting` are the levels of the board's pins while nothing drives them."""
        self._wires = [(1 << number, pins.mask(name)) for name, number in numbers.items()]
        self._resting = resting
        self._known: dict[tuple[float, float], int] = {}

    def levels(self, high: int, driven: int) -> int:
        levels = self._resting
        for gpio, pin in self._wires:
            if driven & gpio:
                levels = levels | pin if high & gpio else levels & ~pin
        return levels

    def edges(self, changes: Sequence[float]) -> list[Edge]:
        """`changes` is a flat list of triples: time in ns, mask of high GPIOs, mask of outputs."""
        known, states = self._known, list(zip(changes[1::3], changes[2::3], strict=True))
        if len(known) > 1 << 14:
            known.clear()
        for high, driven in set(states) - known.keys():
            known[high, driven] = self.levels(int(high), int(driven))
        return list(zip(map(int, changes[::3]), map(known.__getitem__, states), strict=True))
