"""The chips tab: each chain with its chips' words and currents, or the HG1621B's RAM."""

from paneltwin.report import LcdOutcome, LedOutcome, Outcome
from paneltwin.units import counted, rate_text
from paneltwin_page.dom import Element, by_id, set_text, stamp

SHOWN_PER_LANE = 32

Lanes = list[tuple[str, list[tuple[str, str, str]]]]
"""Each lane's name, and for each of its chips a colour and two texts."""


def lane_elements(lanes: Lanes) -> list[Element]:
    elements = []
    for name, chips in lanes:
        lane = stamp("lane", name=name)
        if len(chips) > SHOWN_PER_LANE:
            chips = [*chips[:SHOWN_PER_LANE], ("", f"and {len(chips) - SHOWN_PER_LANE} more", "")]
        for colour, first, second in chips:
            chip = stamp("lane-chip", first=first, second=second)
            chip.dataset.colour = colour
            lane.lastElementChild.append(chip)
        elements.append(lane)
    return elements


class ChipsView:
    def __init__(self) -> None:
        self._shown: object = None

    def update(self, outcome: Outcome) -> None:
        by_id("lanes").hidden = isinstance(outcome, LcdOutcome)
        by_id("ram").hidden = isinstance(outcome, LedOutcome)
        if isinstance(outcome, LedOutcome):
            self._leds(outcome)
        else:
            self._lcd(outcome)

    def _leds(self, outcome: LedOutcome) -> None:
        if outcome.currents is self._shown:  # Words and currents do not change between frames.
            return
        self._shown = outcome.currents
        wiring, chips = outcome.board.wiring, iter(outcome.chips())
        lanes: Lanes = []
        for n, lane in enumerate(wiring.lanes):
            own = [next(chips) for _ in range(wiring.chips)]
            texts = [
                (
                    wiring.chip_colour(n, place),
                    f"{chip['iout_ma']:.3g} mA",
                    "" if chip["config"] is None else f"0x{chip['config']:04X}",
                )
                for place, chip in enumerate(own)
            ]
            lanes.append((lane.data, texts))
        words = ", and the word that it was sent" if own[0]["config"] is not None else ""
        chains = f"{counted(len(lanes), 'chain')} of {counted(wiring.chips, 'chip')}"
        set_text("chips-summary", f"{chains}, fed from the left: each chip’s current{words}.")
        by_id("lanes").replaceChildren(*lane_elements(lanes))

    def _lcd(self, outcome: LcdOutcome) -> None:
        chip = outcome.chip
        clock = f"{chip.source} clock, scanning at {rate_text(chip.lcd_clock_hz)}"
        state = f"LCD {'on' if chip.lcd_on else 'off'}, {clock if chip.running else 'powered down'}"
        set_text(
            "chips-summary",
            f"{state}. Each address drives one SEG pin, with a bit for COM3 to COM0.",
        )
        if chip.ram != self._shown:
            self._shown = list(chip.ram)
            cells = (
                stamp("nibble", address=n, value=f"{bits:04b}") for n, bits in enumerate(chip.ram)
            )
            by_id("ram").replaceChildren(*cells)
