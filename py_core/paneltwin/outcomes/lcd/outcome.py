"""What an LCD board shows."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.hg1621b import COMMONS, HG1621B
from paneltwin.engine.lcd import waveforms
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.lcd.waveforms import cell_volts
from paneltwin.engine.tape import Tape
from paneltwin.language.message import Message, both, listed
from paneltwin.outcomes.finding import Finding, advised
from paneltwin.outcomes.lcd.advice import LcdAdviser
from paneltwin.outcomes.lcd.checks import lcd_findings
from paneltwin.outcomes.meter import Meter
from paneltwin.outcomes.outcome import Closeup, Outcome, Register, Surface
from paneltwin.patterns.picture import Picture, Ram
from paneltwin.patterns.segments import read_glass

T = TypeVar("T")


@dataclass
class LcdOutcome(Outcome):
    module: LcdModule
    chip: HG1621B
    """The module's own chip, or a copy of it from an earlier moment."""
    remarks: Sequence[Finding] = ()
    own_driver: bool = False
    """The driver's settings made the pin activity, so advice may name them."""
    earlier_levels: int | None = None
    """The pins at that earlier moment."""

    @property
    def board(self) -> LcdBoard:
        return self.module.board

    def darkness(self) -> list[float]:
        """How dark each cell is, from 0 to 1."""
        volts = cell_volts(self.board, self.chip)
        shades = {rms_v: waveforms.darkness(self.board, rms_v) for rms_v in set(volts)}
        return [shades[rms_v] for rms_v in volts]

    def text(self) -> str:
        return read_glass(self.board.glass, self.chip.cells_on())

    def icons(self) -> list[str]:
        lit = self.chip.cells_on()
        return list({mark.name: None for mark in self.board.glass.marks if mark.cell in lit})

    def paint(self, surface: Surface[T]) -> T:
        return surface.glass(self.board.glass, self.darkness())

    def as_text(self, most_columns: int) -> list[str]:
        if not self.board.has_pixels:
            return [f"[{line}]" for line in self.text().splitlines()]
        dark = self.darkness()
        return ["".join(".#"[shade > 0.5] for shade in dark[y::COMMONS]) for y in range(COMMONS)]

    def as_frame(self) -> Picture:
        return Ram.of(self.chip.cells_on())

    def description(self) -> Message:
        if not self.chip.lcd_on:
            return Message("glass-not-driven")
        lines = [
            Message("glass-line", text=line.strip())
            for line in self.text().splitlines()
            if line.strip()
        ]
        icons = self.icons()
        return Message(
            "glass-shows",
            line_count=len(lines),
            lines=both(lines),
            segments=len(self.chip.cells_on()),
            icon_count=len(icons),
            icons=listed(icons),
        )

    def figures(self) -> list[Message]:
        chip = self.chip
        return [Message("bias-and-commons", bias=chip.bias, commons=chip.commons)] * chip.lcd_on

    def findings(self) -> list[Finding]:
        adviser = LcdAdviser(self.board, self.own_driver, self.module.chip)
        return advised((*lcd_findings(self.module), *self.remarks), adviser.advice)

    def details(self) -> dict[str, object]:
        board, chip = self.board, self.chip
        idd_ma = chip.supply_ua(board.vdd_v) / 1000
        return {
            "ram": list(chip.ram),
            "lcd_on": chip.lcd_on,
            "text": self.text(),
            "icons": self.icons(),
            "bias": f"1/{chip.bias}" if chip.bias_chosen else None,
            "commons": chip.commons if chip.bias_chosen else None,
            "irq": chip.irq,
            "tone_hz": chip.tone_hz,
            "supply_ma": idd_ma,
            "chips": [
                {
                    "part": chip.part,
                    "config": None,
                    "iout_ma": 0,
                    "idd_ma": idd_ma,
                    "power_w": round(idd_ma * board.vdd_v / 1000, 9),
                    "junction_c": board.ambient_c,  # A milliwatt does not warm the chip.
                }
            ],
        }

    def facts(self) -> dict[str, object]:
        on, shades, cells = self.chip.cells_on(), self.darkness(), self.board.glass.cells()
        return {
            "ram": "".join(f"{nibble:X}" for nibble in self.chip.ram),
            "text": self.text().strip(),
            "lcd_on": self.chip.lcd_on,
            "bias": self.chip.bias,
            "on_shade": min((shades[cell] for cell in cells if cell in on), default=0),
            "off_shade": max((shades[cell] for cell in cells if cell not in on), default=0),
        }

    def plainly_on(self) -> object:
        return self.chip.cells_on()

    @property
    def levels(self) -> int:
        return self.module.levels if self.earlier_levels is None else self.earlier_levels

    def registers(self, lane: int, chip: int) -> list[Register]:
        from paneltwin.outcomes.lcd.closeup import lcd_registers

        return lcd_registers(self.chip, self.levels)

    def chip_state(self) -> Message:
        from paneltwin.outcomes.lcd.closeup import lcd_state

        return lcd_state(self.chip)

    def closeup(self, tape: Tape) -> Closeup:
        from paneltwin.outcomes.lcd.closeup import LcdCloseup

        return LcdCloseup(
            self.board, tape, lambda it: replace(self, chip=it.chip, earlier_levels=it.levels)
        )


class LcdMeter(Meter):
    engine: LcdModule

    def __init__(self, board: LcdBoard, own_driver: bool = False) -> None:
        self.engine, self._own_driver = LcdModule(board), own_driver

    def reset(self) -> None:
        """The glass shows what is in RAM now, so there is no earlier light to forget."""

    def read(self, refresh_ns: int | None, remarks: Sequence[Finding]) -> Outcome:
        return LcdOutcome(self.engine, self.engine.chip, remarks, self._own_driver)
