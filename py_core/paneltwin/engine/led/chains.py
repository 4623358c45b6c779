"""The data side of an LED board: bits move through the chips, and lit outputs leave flashes."""

from paneltwin.boards.led import RECOVERY_NS, LedBoard
from paneltwin.chips.led.sink import CHANNELS, Command, Trim, unpack_words
from paneltwin.engine.led.electrics import output_volts
from paneltwin.engine.led.light import CROWDED, Exposure

ChainsState = tuple[list[dict[str, object]], list[bytes], list[list[tuple[Trim, int]]]]


def _only(places: bytes, mask: int) -> bytes:
    return (int.from_bytes(places) & mask).to_bytes(len(places))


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
        self._last_lit = [bank.outputs for bank in self.banks]
        self._trims = [self._read_trims(n) for n in range(len(self.banks))]
        for bank in self.banks:
            bank.vdd_v = board.vdd_v
        self._wired_row = -1
        self.wire_row(0)

    def shift(self, bits: bytes) -> None:
        for bank in self.banks:
            bank.shift(bits)

    def shift_from_burst(self, start: int, stop: int) -> None:
        for bank in self.banks:
            bank.shift(self.burst_data[start:stop])

    def configure(self, bank: int, command: Command) -> None:
        getattr(self.banks[bank], command.value)()
        self._trims[bank] = self._read_trims(bank)

    def wire_row(self, row: int) -> None:
        """Give the chips the voltages that this row's LEDs put on their outputs."""
        if row != self._wired_row and (self.board.faults or self._wired_row < 0):
            wiring, self._wired_row = self.board.wiring, row
            for chips, bank in zip(self.banks, wiring.banks, strict=True):
                chips.output_v = {
                    wiring.data_bit(lane): output_volts(self.board, lane, row)
                    for lane in bank.lanes
                }

    def shine(self, bank: int, row: int, ns: int) -> None:
        outputs = self._last_lit[bank] = self.banks[bank].outputs
        flashes = self.exposure.flashes
        for trim, mask in self._trims[bank]:
            if mask:
                flashes.append((bank, ns * trim.gain, row, _only(outputs, mask)))
            elif (
                flashes
                and (last := flashes[-1])[3] is outputs
                and (last[0], last[2]) == (bank, row)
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

    def compensate(self, bank: int, row: int, first_scan: bool) -> None:
        """A pulse begins, and the chips lengthen it as their command words say."""
        for trim, mask in self._trims[bank]:
            if steps := trim.low_grey_steps + trim.first_scan_steps * first_scan:
                weight = steps * self.board.step_ns * trim.gain
                self._flash(bank, weight, row, self.banks[bank].outputs, mask)

    def ghost(self, bank: int, row: int, dark_ns: int, clearing_ns: int) -> None:
        """Illustrative: columns that were lit recharge through the next row's LEDs."""
        for trim, mask in self._trims[bank]:
            recovered_ns = dark_ns + clearing_ns * trim.ghost_level * self.board.ghost_step
            ghost_ns = int(self.board.ghost_ns * (1 - recovered_ns / RECOVERY_NS))
            self._flash(bank, ghost_ns * trim.gain, row, self._last_lit[bank], mask)

    def afterglow(self, bank: int, row: int, dark_ns: int) -> None:
        """Add the light that falls on a new row if it is selected before the outputs are off."""
        for parity, pair in enumerate((b"\x00\xff", b"\xff\x00")):  # Place 0 is OUT15, an odd one.
            outputs = self._last_lit[bank]
            outputs = _only(outputs, int.from_bytes(pair * (len(outputs) // 2)))
            late_ns = self.board.column.afterglow_ns(parity) - dark_ns
            for trim, mask in self._trims[bank]:
                self._flash(bank, late_ns * trim.gain, row, outputs, mask)

    def _flash(self, bank: int, weight: int, row: int, outputs: bytes, mask: int) -> None:
        if weight > 0:
            outputs = _only(outputs, mask) if mask else outputs
            self.exposure.flashes.append((bank, weight, row, outputs))

    def state(self) -> ChainsState:
        """Registers are immutable `bytes`, so a shallow copy of each bank is enough."""
        return [dict(vars(bank)) for bank in self.banks], list(self._last_lit), list(self._trims)

    def restore(self, state: ChainsState) -> None:
        for bank, fields in zip(self.banks, state[0], strict=True):
            vars(bank).update(fields)
        self._last_lit, self._trims, self._wired_row = list(state[1]), list(state[2]), -1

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
