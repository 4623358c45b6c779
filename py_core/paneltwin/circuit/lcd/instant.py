"""What an LCD board's sheets show at one time: the RAM, the frame coming in, and the drive."""

from dataclasses import dataclass

from paneltwin.chips.lcd.hg1621b import HG1621B, ID_COMMAND, Phase
from paneltwin.circuit.levels import are_followed
from paneltwin.circuit.schematic import Instant
from paneltwin.circuit.symbols import BLURRED

_NOT_YET = "\N{NO-BREAK SPACE}"
_READABLE_BITS = 4  # A register can be read at this many times the rate that a wire can.


@dataclass
class LcdInstant(Instant):
    chip: HG1621B

    def ram_row(self, common: int) -> str:
        return "".join(str(nibble >> common & 1) for nibble in self.chip.ram)

    def seg(self, address: int) -> str:
        """The glow of a SEG line: on if it darkens any segment."""
        chip = self.chip
        return "4" if chip.lcd_on and chip.ram[address] % (1 << chip.commons) else "0"

    def com(self, common: int) -> str:
        return "4" if self.chip.lcd_on and common < self.chip.commons else "0"

    def field(self, phase: Phase) -> str:
        """The bits of one field of the frame that have arrived, in the order sent."""
        chip, length = self.chip, phase.value
        if not self._is_readable:
            return BLURRED * length
        bits = ""
        if chip.phase is phase:
            bits = f"{chip.bits:0{chip.bit_count}b}" * bool(chip.bit_count)
        elif phase is Phase.ID:
            bits = f"{chip.mode:03b}"
        elif phase is Phase.ADDRESS and chip.phase is Phase.DATA:
            bits = f"{chip.address % 64:06b}"
        return bits.ljust(length, _NOT_YET)

    @property
    def address(self) -> int | None:
        """Where the next nibble goes to or comes from."""
        chip = self.chip
        is_addressed = self._is_readable and chip.phase is Phase.DATA and chip.mode != ID_COMMAND
        return chip.address % len(chip.ram) if is_addressed else None

    @property
    def _is_readable(self) -> bool:
        return self.is_known and are_followed(self.levels, ["WR"], _READABLE_BITS)
