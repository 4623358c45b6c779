"""What an LED board's pins did, against its chips' timing table."""

import math
from collections.abc import Iterator

from paneltwin.boards.led import RECOVERY_NS, LedBoard
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.datasheet import Datasheet
from paneltwin.chips.ratings import shortest_period_ns
from paneltwin.engine.led.panel import Panel
from paneltwin.language.message import Message, sentences
from paneltwin.language.units import rate_text, time_text
from paneltwin.outcomes.finding import Cause, Finding, Minimum, same_instant, shortfall


def _minimums(sheet: Datasheet, vdd_v: float) -> dict[str, Minimum]:
    """By the tally's kinds."""
    column, width, hold = sheet.column(vdd_v), "pulse-width", "setup-hold"
    period_ns = shortest_period_ns(sheet.clock_max_hz)
    return {
        "clk-high": Minimum(width, "error", column.clk_width_ns, Message("finding-clk-high")),
        "clk-low": Minimum(width, "error", column.clk_width_ns, Message("finding-clk-low")),
        "le-width": Minimum(width, "error", column.le_width_ns, Message("finding-le-width"), None),
        "oe-width": Minimum(
            width, "warning", column.oe_width_ns, Message("finding-oe-width"), Cause.PULSE
        ),
        "sdi-setup": Minimum(hold, "error", column.sdi_setup_ns, Message("finding-sdi-setup")),
        "sdi-hold": Minimum(hold, "error", column.sdi_hold_ns, Message("finding-sdi-hold")),
        "le-setup": Minimum(hold, "error", column.le_setup_ns, Message("finding-le-setup")),
        "le-hold": Minimum(hold, "error", column.le_hold_ns, Message("finding-le-hold")),
        "clk-period": Minimum("clock-rate", "error", period_ns, Message("finding-clock-rate")),
        "cascade": Minimum(
            "cascade-timing", "warning", column.cascade_ns, Message("finding-cascade")
        ),
        "row-soon": Minimum(
            "blanking",
            "warning",
            max(column.off_delay_ns),
            Message("finding-row-soon"),
            Cause.BLANKING,
        ),
    }


def safe_clock_hz(board: LedBoard, digits: int) -> int:
    """The fastest clock that breaks no limit, rounded down to so many digits."""
    cascade_ns = board.column.cascade_ns if board.wiring.chips > 1 else 1
    hz = min(board.chip.sheet.clock_max_hz, 10**9 // cascade_ns)
    return hz - hz % int(10 ** (math.floor(math.log10(hz)) + 1 - digits))


def doubted(board: LedBoard, finding: Finding, suits: str = "") -> Finding:
    """A finding that rests on a chip's figures is no error if the chip is only a stand-in.

    It is a mere note if it would not arise on the part that the pin activity `suits`.
    """
    if board.chip_is_known:
        return finding
    doubt = Message("finding-chip-unknown", part=board.part, suits=suits or "none")
    return finding._replace(
        severity="note" if suits else "warning", message=sentences(finding.message, doubt)
    )


def timing_findings(panel: Panel) -> Iterator[Finding]:
    board, tally = panel.board, panel.tally
    column, sheet = board.column, board.chip.sheet
    for kind, minimum in _minimums(sheet, board.vdd_v).items():
        if sighting := tally.get(kind):
            finding = shortfall(
                sighting,
                minimum,
                rate=rate_text(1e9 / max(sighting.least, 1)),
                rated=rate_text(sheet.clock_max_hz),
                safe=rate_text(safe_clock_hz(board, 3)),
                delay=column.sdo_delay_max_ns,
                setup=column.sdi_setup_ns,
                recovery=time_text(RECOVERY_NS),
                part=sheet.part,
                supply=column.nominal_v,
                **sheet.pins._asdict(),
            )
            longest_ns = sighting.least + panel.sampling.slack_ns
            suits = (
                part
                for part, chip in LED_CHIPS.items()
                if _minimums(chip.sheet, board.vdd_v)[kind].limit_ns <= longest_ns
            )
            yield doubted(board, finding, next(suits, ""))
    if sighting := tally.get("sdi-instant"):
        pins = sheet.pins
        yield same_instant(sighting, pins.sdi, pins.clk, column.sdi_setup_ns, panel.sampling)
