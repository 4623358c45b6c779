"""What an LED board's sheets show at one time: bits, the row, and where current flows."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from math import ceil

from paneltwin.boards.wiring import Wiring
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.levels import are_followed, is_one_moment, level_shade, shifts_readably
from paneltwin.circuit.schematic import Instant
from paneltwin.circuit.symbols import BLURRED
from paneltwin.engine.led.panel import Panel
from paneltwin.outcomes.led.closeup import word_bits
from paneltwin.outcomes.led.outcome import LedOutcome

SHIFT, CONFIG = -1, -2
"""A chip's registers. The latches are 0 and up, in the order that data passes them."""

_GLOWS = 4


def _glow(share: float) -> str:
    """From 0 to `_GLOWS`, in steps that look even. Any current at all shows."""
    return str(ceil(_GLOWS * min(share, 1) ** (1 / 2.2) - 1e-9))


@lru_cache(maxsize=1)
def leds_by_slot(wiring: Wiring) -> Mapping[int, int]:
    return {slot: led for led, slot in enumerate(wiring.slots)}


@dataclass
class LedInstant(Instant):
    outcome: LedOutcome
    panel: Panel

    def __post_init__(self) -> None:
        self.board = self.outcome.board
        self.wiring = self.board.wiring
        self.chain_bits = cache(self._read)
        self._conducting = cache(self._share_of_turn)

    @cached_property
    def row(self) -> int | None:
        is_followed = self.is_known and are_followed(self.levels, self.wiring.address)
        return self.panel.bus.row if is_followed else None

    def switch(self, row: int) -> str:
        """The level on a row's switch."""
        return level_shade(1 / self.board.scan if self.row is None else self.row == row)

    # Bits.

    def bits(self, lane: int, chip: int, which: int) -> str:
        return self.chain_bits(lane, which)[chip * CHANNELS : (chip + 1) * CHANNELS]

    def bit(self, lane: int, chip: int, which: int, output: int) -> str:
        """The level on the wire that leaves a register's cell."""
        bit = self.chain_bits(lane, which)[chip * CHANNELS + output]
        return level_shade(None) if bit == BLURRED else bit

    def gate(self, lane: int, chip: int, output: int) -> str:
        """The level that switches an output on: its latched bit, while the chip is enabled."""
        bit = self.bit(lane, chip, int(self.board.chip.double_latch), output)
        if self.levels[self.wiring.lanes[lane].oe].share not in (0, 1) and not self.holds_still:
            return bit if bit == "0" else level_shade(None)
        return bit if self.panel.chains.banks[self.wiring.bank_of(lane)].enabled else "0"

    def _read(self, lane: int, which: int) -> str:
        """One register of every chip in a lane, from the first chip's OUT0 on."""
        chains, clock = self.panel.chains, self.levels[self.board.pins.clock]
        if which == CONFIG:
            words: Sequence[int] = chains.config_words(lane)
        elif which == SHIFT and self._shows(shifts_readably(clock)):
            words = chains.words("register", lane)
        elif which != SHIFT and self._shows(is_one_moment(self.board.pins, self.levels)):
            words = chains.latch_words(lane)[which]
        else:
            return BLURRED * self.wiring.length
        return "".join(map(word_bits, words))

    def _shows(self, is_followed: bool) -> bool:
        return self.is_known and (self.holds_still or is_followed)

    # Current.

    def led(self, slot: int) -> str:
        """How brightly an LED shines. A shorted one conducts, and stays dark."""
        return _glow(self._conducting(slot) if self.outcome.currents.slot_ma[slot] else 0)

    def through(self, slot: int) -> str:
        return _glow(self._conducting(slot))

    def column(self, lane: int, place: int, rows: range) -> str:
        """The current that these rows send towards one output, while they are lit."""
        first, length = lane * self.board.scan * self.wiring.length + place, self.wiring.length
        lit = [row for row in self._lit_rows if row in rows]
        return _glow(sum(self._conducting(first + row * length) for row in lit) / (len(lit) or 1))

    def row_line(self, row: int) -> str:
        return _glow(row in self._lit_rows)

    def reach(self, row: int, slots: Sequence[int]) -> int | None:
        """How many of a row's LEDs its current gets to. `None` if it feeds others too."""
        if row not in self._lit_rows:
            return 0
        length, lanes, shown = self.wiring.length, range(len(self.wiring.lanes)), set(slots)
        firsts = ((lane * self.board.scan + row) * length for lane in lanes)
        others = (it for first in firsts for it in range(first, first + length) if it not in shown)
        if any(map(self._conducting, others)):
            return None
        return max(n for n, slot in enumerate(slots, 1) if self._conducting(slot))

    def lane_bus(self, lane: int, chips: range) -> str:
        """Whether any current flows into these chips."""
        length, weights = self.wiring.length, self.outcome.light.weights
        ends = ((lane * self.board.scan + row + 1) * length for row in self._lit_rows)
        return _glow(
            self.outcome.currents.outputs[lane * self.wiring.chips + chips[0]].ma > 0
            and any(
                any(weights[end - chips.stop * CHANNELS : end - chips.start * CHANNELS])
                for end in ends
            )
        )

    def supply(self, from_row: int = 0) -> str:
        """Whether the supply feeds any row from this one on."""
        return _glow(any(row >= from_row for row in self._lit_rows))

    @cached_property
    def _lit_rows(self) -> Sequence[int]:
        """The rows that any current flows through."""
        length, weights, scan = self.wiring.length, self.outcome.light.weights, self.board.scan

        def conducts(first: int) -> bool:
            slots = range(first, first + length)
            return any(weights[first : first + length]) and any(map(self._conducting, slots))

        lanes = range(len(self.wiring.lanes))
        return [r for r in range(scan) if any(conducts((n * scan + r) * length) for n in lanes)]

    def _share_of_turn(self, slot: int) -> float:
        """The share of its row's turn for which an LED passes current."""
        light, currents = self.outcome.light, self.outcome.currents
        if not (weight := light.weights[slot]) or slot not in leds_by_slot(self.wiring):
            return 0
        lane_and_row, place = divmod(slot, self.wiring.length)
        if self.row not in (None, lane_and_row % self.board.scan):
            return 0  # The eye still sees the row before, but its switch is open.
        chip = self.wiring.chip_at(lane_and_row // self.board.scan, place)
        if not currents.faulty.get(slot, currents.outputs[chip]).ma:
            return 0
        return min(1, weight * self.board.scan / (currents.gains[chip] * max(light.ns, 1)))
