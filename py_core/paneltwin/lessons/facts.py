"""What a lesson can ask of the twin."""

from collections.abc import Mapping

from paneltwin.engine.lcd.lcd_drive import cells_on
from paneltwin.outcomes.outcome import LedOutcome, Outcome

NAMES = (
    "findings", "chip", "register", "first_latch", "latch", "outputs", "lit", "rows_lit", "shades",
    "iout_ma", "brightest_ma", "junction_c", "refresh_hz", "read_back", "as_sent",
    "ram", "text", "lcd_on", "bias", "on_shade", "off_shade",
)  # fmt: skip


def facts(outcome: Outcome) -> Mapping[str, object]:
    """All but `read_back` and `as_sent`, which only the bench knows."""
    codes = [finding.code for finding in outcome.findings() if finding.severity != "note"]
    found: dict[str, object] = {"findings": codes, "chip": outcome.board.part}
    if not isinstance(outcome, LedOutcome):
        on, shades = cells_on(outcome.chip), outcome.darkness()
        cells = outcome.board.glass.cells()
        return found | {
            "ram": "".join(f"{nibble:X}" for nibble in outcome.chip.ram),
            "text": outcome.text().strip(),
            "lcd_on": outcome.chip.lcd_on,
            "bias": outcome.chip.bias,
            "on_shade": min((shades[cell] for cell in cells if cell in on), default=0),
            "off_shade": max((shades[cell] for cell in cells if cell not in on), default=0),
        }
    board, chains = outcome.board, outcome.panel.chains
    for name, register in (
        ("register", "register"),
        ("latch", "outputs"),
        ("first_latch", "first_latch"),
    ):
        words = chains.words(register, 0) if hasattr(chains.banks[0], register) else []
        found[name] = sum(word << 16 * n for n, word in enumerate(words))
    currents, line = outcome.currents.mean_ma(outcome.light), board.width * len(board.colours)
    return found | {
        "outputs": found["latch"] if chains.banks[0].enabled else 0,
        "lit": sum(ma > 0 for ma in currents),
        "rows_lit": len({n // line for n, ma in enumerate(currents) if ma}),
        "shades": len({round(ma, 4) for ma in currents}),
        "iout_ma": outcome.currents.chip_ma(0),
        "brightest_ma": max(currents),
        "junction_c": max(heat.junction_c for heat in outcome.heats),
        "refresh_hz": 1e9 / outcome.refresh_ns if outcome.refresh_ns else 0,
    }


def same_picture(one: Outcome, other: Outcome) -> bool:
    """The same LEDs are plainly on."""

    def plainly_on(outcome: Outcome) -> object:
        if not isinstance(outcome, LedOutcome):
            return cells_on(outcome.chip)
        top = max(outcome.rgba[0::4] + outcome.rgba[1::4] + outcome.rgba[2::4])
        return outcome.board.width, [2 * shade > top > 60 for shade in outcome.rgba]

    return plainly_on(one) == plainly_on(other)
