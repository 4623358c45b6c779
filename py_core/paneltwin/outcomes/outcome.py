"""What a board shows after some pin activity, and the report on it. Every source ends here."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard
from paneltwin.chips.lcd.hg1621b import HG1621B
from paneltwin.chips.led.sink import Command
from paneltwin.engine.lcd import lcd_drive
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.heat import Heat, chip_heat
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.outcomes.finding import Finding, worst_first
from paneltwin.outcomes.lcd.checks import lcd_findings
from paneltwin.outcomes.led.pixels import led_rgba
from paneltwin.outcomes.led.protocol import inverted_data, protocol_findings
from paneltwin.outcomes.led.timing import timing_findings
from paneltwin.outcomes.ratings import lcd_electrical_findings, led_electrical_findings
from paneltwin.outcomes.words import glass_words, light_words
from paneltwin.patterns.segments import read_glass

FORMAT = 1


@dataclass
class LedOutcome:
    panel: Panel
    currents: Currents
    light: Light
    refresh_ns: int | None
    """None where nothing is refreshed."""
    remarks: Sequence[Finding] = ()
    """Findings about the source, which the pins do not show."""
    foreign: bool = False
    """No driver of ours made it, so it may not know the board's polarity."""

    @property
    def board(self) -> LedBoard:
        return self.currents.board

    @cached_property
    def heats(self) -> list[Heat]:
        return chip_heat(self.currents, self.light)

    @cached_property
    def rgba(self) -> bytes:
        return led_rgba(self.currents, self.light)

    def words(self) -> str:
        return light_words(self.rgba)

    def findings(self) -> list[Finding]:
        return worst_first(
            (
                *timing_findings(self.panel),
                *protocol_findings(self.panel, self.refresh_ns),
                *(inverted_data(self.board, self.light) if self.foreign else ()),
                *led_electrical_findings(self.currents, self.heats),
                *self.remarks,
            )
        )

    def chips(self) -> list[dict[str, Any]]:
        board, wiring = self.board, self.board.wiring
        has_config = Command.WRITE_CONFIG in self.panel.bus.commands.values()
        chips: list[dict[str, Any]] = []
        for n, lane in enumerate(wiring.lanes):
            for word in self.panel.chains.words("config", n):
                heat = self.heats[len(chips)]
                chips.append(
                    {
                        "part": board.part,
                        "lane": lane.data,
                        "config": word if has_config else None,
                        "iout_ma": round(self.currents.chip_ma(len(chips)), 4),
                        "idd_ma": round(heat.idd_ma, 4),
                        "power_w": round(heat.power_w, 5),
                        "junction_c": round(heat.junction_c, 2),
                    }
                )
        return chips

    def details(self) -> dict[str, Any]:
        board = self.board
        flat = [round(ma, 7) for ma in self.currents.mean_ma(self.light)]
        pixels = [flat[n : n + len(board.colours)] for n in range(0, len(flat), len(board.colours))]
        return {
            "colours": board.colours,
            "led_ma": [pixels[n : n + board.width] for n in range(0, len(pixels), board.width)],
            "refresh_hz": round(1e9 / self.refresh_ns, 2) if self.refresh_ns else None,
            "supply_ma": round(sum(heat.sink_ma + heat.idd_ma for heat in self.heats), 3),
            "chips": self.chips(),
        }


@dataclass
class LcdOutcome:
    module: LcdModule
    chip: HG1621B
    """The module's own, or a copy from an earlier moment."""
    remarks: Sequence[Finding] = ()

    @property
    def board(self) -> LcdBoard:
        return self.module.board

    def darkness(self) -> list[float]:
        """By cell, from 0 to 1."""
        board = self.board
        volts = lcd_drive.cell_volts(board, self.chip)
        shades = {rms_v: lcd_drive.darkness(board, rms_v) for rms_v in set(volts)}
        return [shades[rms_v] for rms_v in volts]

    def text(self) -> str:
        return read_glass(self.board.glass, lcd_drive.cells_on(self.chip))

    def icons(self) -> list[str]:
        lit = lcd_drive.cells_on(self.chip)
        return list({m.name: None for m in self.board.glass.marks if m.cell in lit})

    def words(self) -> str:
        chip = self.chip
        return glass_words(self.text(), self.icons(), chip.lcd_on, len(lcd_drive.cells_on(chip)))

    def findings(self) -> list[Finding]:
        board = self.board
        return worst_first(
            (*lcd_findings(self.module), *lcd_electrical_findings(board), *self.remarks)
        )

    def details(self) -> dict[str, Any]:
        board, chip = self.board, self.chip
        idd_ma = lcd_drive.supply_ua(board, chip) / 1000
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
                    "junction_c": board.ambient_c,  # At a milliwatt, it does not warm up.
                }
            ],
        }


Outcome = LedOutcome | LcdOutcome


def report(outcome: Outcome, frames: int) -> dict[str, Any]:
    """The report, as plain data that JSON can hold."""
    return {
        "format": FORMAT,
        "board": outcome.board.name,
        "frames": frames,
        **outcome.details(),
        "findings": [
            {
                "code": finding.code,
                "severity": finding.severity,
                "message": finding.message,
                "count": finding.times,
                "first_ns": finding.first_ns,
            }
            for finding in outcome.findings()
        ],
    }
