"""What an LCD board's sheets show at one time: the RAM, the frame coming in, and the drive."""

from dataclasses import dataclass

from paneltwin.chips.lcd.hg1621b import HG1621B, ID_COMMAND, Phase
from paneltwin.circuit.levels import shifts_readably
from paneltwin.circuit.schematic import Instant
from paneltwin.circuit.symbols import BLURRED
from paneltwin.outcomes.lcd.closeup import field_bits, ram_row

_NOT_YET = "\N{NO-BREAK SPACE}"


@dataclass
class LcdInstant(Instant):
    chip: HG1621B

    def ram_row(self, common: int) -> str:
        return ram_row(self.chip, common)

    def seg(self, address: int) -> str:
        """The glow of a SEG line: on if it darkens any segment."""
        chip = self.chip
        return "4" if chip.lcd_on and chip.ram[address] % (1 << chip.commons) else "0"

    def com(self, common: int) -> str:
        return "4" if self.chip.lcd_on and common < self.chip.commons else "0"

    def field(self, phase: Phase) -> str:
        if not self._is_readable:
            return BLURRED * phase.value
        return field_bits(self.chip, phase).replace(" ", _NOT_YET)

    @property
    def address(self) -> int | None:
        """Where the next nibble goes to or comes from."""
        chip = self.chip
        is_addressed = self._is_readable and chip.phase is Phase.DATA and chip.mode != ID_COMMAND
        return chip.address % len(chip.ram) if is_addressed else None

    @property
    def _is_readable(self) -> bool:
        return self.is_known and shifts_readably(self.levels["WR"])
