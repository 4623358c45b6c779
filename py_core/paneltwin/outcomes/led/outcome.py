"""What an LED board shows."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeVar

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import chain_value
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.heat import Heat, chip_heat
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import Tape
from paneltwin.language.message import Message
from paneltwin.language.units import rate_text
from paneltwin.outcomes.finding import Advice, Cause, Finding, Present, advised
from paneltwin.outcomes.led.electrical import electrical_findings, overheating
from paneltwin.outcomes.led.lighting import (
    Stall,
    blanking_findings,
    flicker_findings,
    ghost_findings,
    stall_finding,
)
from paneltwin.outcomes.led.pixels import led_letters, led_rgba
from paneltwin.outcomes.led.protocol import inverted_data, protocol_findings
from paneltwin.outcomes.led.timing import doubted, timing_findings
from paneltwin.outcomes.meter import Meter
from paneltwin.outcomes.outcome import Closeup, Outcome, Register, Surface
from paneltwin.patterns.picture import Picture

T = TypeVar("T")

_ALIKE_IN_ALL_CHIPS = Cause.SUPPLY, Cause.AMBIENT, Cause.VLED_RATING


@dataclass
class LedOutcome(Outcome):
    panel: Panel
    currents: Currents
    light: Light
    refresh_ns: int | None = None
    remarks: Sequence[Finding] = ()
    """Findings about the source, which the pins do not show."""
    foreign: bool = False
    """The pin activity is not from our own driver, so its data may have the wrong polarity."""
    whole: LedOutcome | None = None
    """If this outcome is one moment of a refresh, the outcome of the whole refresh.

    Heat and findings come from the whole, because chips do not cool between two rows.
    """
    own_driver: bool = False
    """The driver's settings made the pin activity, so advice may name them."""
    enable_unknown: bool = False
    """The capture lacks OE, so blanking cannot be judged."""
    stall: Stall | None = None

    @property
    def board(self) -> LedBoard:
        return self.currents.board

    @cached_property
    def heats(self) -> list[Heat]:
        return self.whole.heats if self.whole else chip_heat(self.currents, self.light)

    @cached_property
    def rgba(self) -> bytes:
        return led_rgba(self.currents, self.light)

    def rewired(self, board: LedBoard) -> LedOutcome:
        """The same outputs, wired to other LEDs or supplies."""
        return replace(self, currents=Currents(board, self.currents.gains))

    def paint(self, surface: Surface[T]) -> T:
        board = self.board
        broken = {led // len(board.colours) for led in board.faults}
        return surface.leds((board.width, board.height), self.rgba, broken)

    def as_text(self, most_columns: int) -> list[str]:
        return led_letters(self.rgba, self.board.width) if self.board.width <= most_columns else []

    def as_frame(self) -> Picture:
        width, height = self.board.width, self.board.height
        return Picture(width, height, bytes(3 * width * height))

    def description(self) -> Message:
        rgba = self.rgba
        lit = sum(shade >= 32 for shade in map(max, rgba[0::4], rgba[1::4], rgba[2::4]))
        return Message("pixels-lit", lit=lit, pixels=len(rgba) // 4)

    def figures(self) -> list[Message]:
        figures = [
            Message("ma-per-output", ma=f"{max(out.ma for out in self.currents.outputs):.3g}")
        ]
        if self.refresh_ns:
            figures.append(Message("refresh-rate", rate=rate_text(1e9 / self.refresh_ns)))
        return figures

    def findings(self) -> list[Finding]:
        if self.whole:
            return self.whole.findings()
        board, panel, currents = self.board, self.panel, self.currents
        electrical = [
            *electrical_findings(board, currents.gains, currents.outputs),
            *overheating(board, self.heats),
        ]
        findings = [
            *timing_findings(panel),
            *protocol_findings(panel, board),
            *(() if self.enable_unknown else blanking_findings(panel)),
            *ghost_findings(panel, self.light),
            *flicker_findings(currents, self.light, self.refresh_ns),
            *([stall_finding(currents, self.stall)] if self.stall else ()),
            *(inverted_data(board, self.light) if self.foreign else ()),
            *(it if it.cause in _ALIKE_IN_ALL_CHIPS else doubted(board, it) for it in electrical),
            *self.remarks,
        ]
        return advised(findings, self._advice)

    def _advice(self, cause: Cause, present: Present) -> Advice:
        from paneltwin.outcomes.led.advice import advice_for  # A healthy board needs none.

        return advice_for(self.currents, self.own_driver, cause, present)

    def config_words(self) -> list[int | None]:
        """Each chip's configuration word, lane by lane. `None` if the chip has no such word."""
        has_config = self.panel.board.has_config_word
        return [word if has_config else None for word in self.panel.config_words()]

    def details(self) -> dict[str, object]:
        board = self.board
        flat = [round(ma, 7) for ma in self.currents.mean_ma(self.light)]
        pixels = [flat[n : n + len(board.colours)] for n in range(0, len(flat), len(board.colours))]
        return {
            "colours": board.colours,
            "led_ma": [pixels[n : n + board.width] for n in range(0, len(pixels), board.width)],
            "refresh_hz": round(1e9 / self.refresh_ns, 2) if self.refresh_ns else None,
            "supply_ma": round(sum(heat.sink_ma + heat.idd_ma for heat in self.heats), 3),
            "chips": [
                {
                    "part": board.part,
                    "lane": board.chains[n // board.chips_per_chain],
                    "config": word,
                    "iout_ma": round(self.currents.chip_ma(n), 4),
                    "idd_ma": round(heat.idd_ma, 4),
                    "power_w": round(heat.power_w, 5),
                    "junction_c": round(heat.junction_c, 2),
                }
                for n, (word, heat) in enumerate(zip(self.config_words(), self.heats, strict=True))
            ],
        }

    def facts(self) -> dict[str, object]:
        board, chains = self.board, self.panel.chains
        *earlier, latch = map(chain_value, chains.latch_words(0))
        currents, line = self.currents.mean_ma(self.light), board.width * len(board.colours)
        return {
            "register": chain_value(chains.words("register", 0)),
            "first_latch": earlier[0] if earlier else 0,
            "latch": latch,
            "outputs": latch if chains.banks[0].enabled else 0,
            "lit": sum(ma > 0 for ma in currents),
            "rows_lit": len({n // line for n, ma in enumerate(currents) if ma}),
            "shades": len({round(ma, 4) for ma in currents}),
            "iout_ma": self.currents.chip_ma(0),
            "brightest_ma": max(currents),
            "junction_c": max(heat.junction_c for heat in self.heats),
            "refresh_hz": 1e9 / self.refresh_ns if self.refresh_ns else 0,
        }

    def plainly_on(self) -> object:
        top = max(self.rgba[0::4] + self.rgba[1::4] + self.rgba[2::4])
        return self.board.width, [2 * shade > top > 60 for shade in self.rgba]

    @property
    def levels(self) -> int:
        return self.panel.levels

    def registers(self, lane: int, chip: int) -> list[Register]:
        from paneltwin.outcomes.led.closeup import led_registers

        return led_registers(self.panel, lane, chip)

    def chip_state(self) -> Message:
        return Message("out0-left")

    def closeup(self, tape: Tape) -> Closeup:
        from paneltwin.outcomes.led.closeup import LedCloseup

        def moment(panel: Panel, light: Light) -> Outcome:
            return replace(self, panel=panel, light=light, whole=self)

        return LedCloseup(self.board, tape, self.refresh_ns, moment)


class LedMeter(Meter):
    engine: Panel

    def __init__(self, board: LedBoard, own_driver: bool = False) -> None:
        self.engine, self._own_driver = Panel(board), own_driver

    def reset(self) -> None:
        self.engine.take_exposure()

    def read(self, refresh_ns: int | None, remarks: Sequence[Finding]) -> Outcome:
        panel = self.engine
        return LedOutcome(
            panel,
            panel.currents(),
            panel.take_light(),
            refresh_ns,
            remarks,
            own_driver=self._own_driver,
        )
