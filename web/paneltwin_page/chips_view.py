"""The chips tab: each chain with its chips' words and currents, or the HG1621B's RAM."""

from functools import partial

from paneltwin.boards.led import LedBoard
from paneltwin.chips.lcd.hg1621b import ADDRESSES, COMMONS
from paneltwin.engine.led.panel import Panel
from paneltwin.language.units import counted, rate_text
from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome
from paneltwin.outcomes.words import fault_words
from paneltwin_page.dom import Element, by_id, on, rove, select, set_text, stamp
from paneltwin_page.parts import Parts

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
    def __init__(self, parts: Parts) -> None:
        self._bench = parts.bench
        self._shown: object = None
        self._bits: list[Element] = []
        on(by_id("detect-run"), "click", lambda _: self._detect())

    def _detect(self) -> None:
        """Every answer comes out of a chain's DO pin."""
        from paneltwin.drivers.read_back import answered, broken_leds
        from paneltwin.engine.listening import listen

        board = self._bench.board
        assert isinstance(board, LedBoard)
        found: dict[int, str] = {}
        for lane in range(len(board.wiring.lanes)):
            ask = partial(listen, Panel(board), lane=lane)
            in_lane = answered(broken_leds(board, lane), ask)
            found |= in_lane or {}
        self._bench.read_back = " ".join(found.values())
        set_text("detect-result", f"Read back through DO: {fault_words(board, found)}.")

    def update(self, outcome: Outcome) -> None:
        by_id("lanes").hidden = isinstance(outcome, LcdOutcome)
        by_id("ram").hidden = isinstance(outcome, LedOutcome)
        by_id("detect").hidden = "detect_shorts" not in getattr(outcome.board, "options", ())
        if isinstance(outcome, LedOutcome):
            self._leds(outcome)
        else:
            self._lcd(outcome)

    def _leds(self, outcome: LedOutcome) -> None:
        if outcome.currents is self._shown:  # Words and currents do not change between frames.
            return
        self._shown = outcome.currents
        set_text("detect-result", "")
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
            f"{state}. Each address drives one SEG pin, with a bit for COM3 to COM0. Click one.",
        )
        if not self._bits:
            self._bits = _ram_buttons()
        before = self._shown if isinstance(self._shown, list) else None
        for cell, button in enumerate(self._bits):
            address, common = divmod(cell, COMMONS)
            if not before or before[address] != chip.ram[address]:
                bit = chip.ram[address] >> common & 1
                button.textContent, button.ariaPressed = bit, "true" if bit else "false"
                button.ariaLabel = f"Address {address}, bit {common}: {bit}"
        self._shown = list(chip.ram)


def _ram_buttons() -> list[Element]:
    """By cell. Only one is a tab stop; the arrow keys reach the others."""
    nibbles = [stamp("nibble", address=address) for address in range(ADDRESSES)]
    by_id("ram").replaceChildren(*nibbles)
    buttons = [button for nibble in nibbles for button in reversed(select("button", nibble))]
    for cell, button in enumerate(buttons):
        button.value = cell
    rove(by_id("ram"), "button")
    return buttons
