"""The data side of an LED board: bits move through the chips, and lit outputs leave flashes."""

from collections.abc import Sequence
from functools import lru_cache

from paneltwin.boards.led import RECOVERY_NS, LedBoard
from paneltwin.chips.led.sink import CHANNELS, Command, Trim, unpack_words
from paneltwin.engine.led.electrics import output_volts
from paneltwin.engine.led.light import CROWDED, Exposure

_Pulse = tuple[bytes, int, int]
"""A bank's latest light: its outputs, its row, and the ns of it that no ghost has taken yet."""
ChainsState = tuple[list[dict[str, object]], list[_Pulse], list[list[tuple[Trim, int]]], int]


def _only(places: bytes, mask: int) -> bytes:
    return (int.from_bytes(places) & mask).to_bytes(len(places))


@lru_cache(maxsize=32)
def _unpacked(config: bytes, bit: int) -> tuple[int, ...]:
    return tuple(unpack_words(config, bit))


class Chains:
    def __init__(self, board: LedBoard) -> None:
        self.board = board
        wiring = board.wiring
        self.banks = [
            board.chip(wiring.chips, [wiring.data_bit(lane) for lane in bank.lanes])
            for bank in wiring.banks
        ]
        self.exposure = Exposure(wiring)
        self.burst_data = b""
        self.lit_ns = 0
        """How long the outputs have been on, added up over the banks."""
        self._last_lit: list[_Pulse] = [(bank.outputs, 0, 0) for bank in self.banks]
        self._trims = [self._read_trims(n) for n in range(len(self.banks))]
        for bank in self.banks:
            bank.vdd_v = board.vdd_v
        self._wire(0)

    def shift(self, bits: bytes) -> None:
        for bank in self.banks:
            bank.shift(bits)

    def shift_from_burst(self, start: int, stop: int) -> None:
        for bank in self.banks:
            bank.shift(self.burst_data[start:stop])

    def configure(self, bank: int, command: Command) -> None:
        getattr(self.banks[bank], command.value)()
        self._trims[bank] = self._read_trims(bank)
        if self.board.chip.fault_tests:  # The gain changes what a series resistor drops.
            self._wire(self._wired_row)

    def wire_row(self, row: int) -> None:
        """Give the chips the voltages that this row's LEDs put on their outputs."""
        if row != self._wired_row and self.board.faults:
            self._wire(row)

    def _wire(self, row: int) -> None:
        wiring, self._wired_row = self.board.wiring, row
        for chips, bank in zip(self.banks, wiring.banks, strict=True):
            chips.output_v = {
                wiring.data_bit(lane): output_volts(self.board, lane, row, self.gains(lane))
                for lane in bank.lanes
            }

    def gains(self, lane: int) -> list[int]:
        """Each chip's gain in 64ths, from the controller outwards."""
        return [self.board.chip.trim(word).gain for word in self.config_words(lane)]

    def config_words(self, lane: int) -> Sequence[int]:
        """Like `words`, but quick: these are wanted at every row and frame, and seldom change."""
        wiring = self.board.wiring
        return _unpacked(self.banks[wiring.bank_of(lane)].config, wiring.data_bit(lane))

    def shine(self, bank: int, row: int, ns: int) -> None:
        outputs, flashes = self.banks[bank].outputs, self.exposure.flashes
        before, row_before, lit_ns = self._last_lit[bank]
        goes_on = row == row_before and outputs == before
        self._last_lit[bank] = outputs, row, lit_ns + ns if goes_on else ns
        self.lit_ns += ns
        for trim, mask in self._trims[bank]:
            if mask:
                flashes.append((bank, ns * trim.gain, row, _only(outputs, mask)))
            elif (
                flashes
                and (last := flashes[-1])[3] is outputs
                and (last[0], last[2]) == (bank, row)
                and last[1] > 0
            ):
                flashes[-1] = bank, last[1] + ns * trim.gain, row, outputs  # Extend the last flash.
            else:
                flashes.append((bank, ns * trim.gain, row, outputs))
        if len(flashes) > CROWDED:
            self.exposure.add_up()

    def still(self, row: int) -> Exposure:
        """An exposure of 1 ns, with the outputs as they are now."""
        running, self.exposure = self.exposure, Exposure(self.board.wiring)
        for n, bank in enumerate(self.banks):
            for trim, mask in self._trims[n] if bank.enabled else ():
                self._flash(n, trim.gain, row, bank.outputs, mask)
        still, self.exposure = self.exposure, running
        return still

    def compensate(self, bank: int, row: int, first_scan: bool, most_ns: int) -> None:
        """A pulse begins. The chips lengthen it as their words say, by `most_ns` at most."""
        for trim, mask in self._trims[bank]:
            if steps := trim.low_grey_steps + trim.first_scan_steps * first_scan:
                weight = min(steps * self.board.step_ns, most_ns) * trim.gain
                self._flash(bank, weight, row, self.banks[bank].outputs, mask)

    def ghost(self, bank: int, row: int, dark_ns: int, clearing_ns: int) -> None:
        """Illustrative: columns that were lit recharge through the next row's LEDs."""

        def ghost_ns(trim: Trim) -> int:
            recovered_ns = dark_ns + clearing_ns * trim.ghost_level * self.board.ghost_step
            return int(self.board.ghost_ns * (1 - recovered_ns / RECOVERY_NS))

        self._move(bank, row, [(ghost_ns(trim),) * 2 for trim, _ in self._trims[bank]])

    def afterglow(self, bank: int, row: int, dark_ns: int) -> None:
        """The end of a pulse falls on a new row, if that is selected before the outputs are off."""
        even_ns, odd_ns = (self.board.afterglow_ns(parity) - dark_ns for parity in (0, 1))
        self._move(bank, row, [(even_ns, odd_ns)] * len(self._trims[bank]))

    def _move(self, bank: int, row: int, times_ns: list[tuple[int, int]]) -> None:
        """Move some of the latest light to `row`, so that no output passes any more charge.

        For each trim, `times_ns` has how much of the even outputs' light, and of the odd ones'.
        """
        outputs, lit_row, left_ns = self._last_lit[bank]
        if row == lit_row or (most_ns := min(left_ns, max(map(max, times_ns)))) <= 0:
            return
        self._last_lit[bank] = outputs, lit_row, left_ns - most_ns
        for (trim, mask), pair in zip(self._trims[bank], times_ns, strict=True):
            even, odd = (max(0, min(ns, left_ns)) * trim.gain for ns in pair)
            own = _only(outputs, mask) if mask else outputs
            if taken := max(even, odd):
                self.exposure.flashes.append((bank, -taken, lit_row, own))
            if even == odd:
                self._flash(bank, taken, row, own, 0)
                continue
            for weight, places in ((even, b"\x00\xff"), (odd, b"\xff\x00")):  # Place 0 is OUT15.
                half = int.from_bytes(places * (len(own) // 2))
                self._flash(bank, weight, row, own, half)
                self._flash(bank, taken - weight, lit_row, own, half)

    def _flash(self, bank: int, weight: int, row: int, outputs: bytes, mask: int) -> None:
        if weight > 0:
            outputs = _only(outputs, mask) if mask else outputs
            self.exposure.flashes.append((bank, weight, row, outputs))

    def state(self) -> ChainsState:
        """Registers are immutable `bytes`, so a shallow copy of each bank is enough."""
        banks = [dict(vars(bank)) for bank in self.banks]
        return banks, list(self._last_lit), list(self._trims), self._wired_row

    def restore(self, state: ChainsState) -> None:
        for bank, fields in zip(self.banks, state[0], strict=True):
            vars(bank).update(fields)
        self._last_lit, self._trims, self._wired_row = list(state[1]), list(state[2]), state[3]

    def words(self, register: str, lane: int) -> list[int]:
        """One lane's register, a word per chip from the controller outwards."""
        wiring = self.board.wiring
        bank = self.banks[wiring.bank_of(lane)]
        return unpack_words(getattr(bank, register), wiring.data_bit(lane))

    def latch_words(self, lane: int) -> list[list[int]]:
        """Like `words`, for each of the lane's latches, in the order that data passes them."""
        wiring = self.board.wiring
        latches = self.banks[wiring.bank_of(lane)].latches()
        return [unpack_words(latch, wiring.data_bit(lane)) for latch in latches]

    def _read_trims(self, bank: int) -> list[tuple[Trim, int]]:
        """Each distinct trim in a bank, with a mask of the places that have it, or 0 for all."""
        chips = self.banks[bank]
        masks: dict[Trim, bytearray] = {}
        for lane in chips.lanes:
            for n, word in enumerate(unpack_words(chips.config, lane)[::-1]):
                masks.setdefault(chips.trim(word), bytearray(chips.chips))[n] |= 1 << lane
        return [
            (trim, int.from_bytes(b"".join(bytes([byte]) * CHANNELS for byte in mask)))
            if len(masks) > 1
            else (trim, 0)
            for trim, mask in masks.items()
        ]
