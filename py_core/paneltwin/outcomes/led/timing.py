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
from paneltwin.outcomes.finding import Cause, Finding, Severity, same_instant, seen

_Rule = tuple[str, Severity, Cause | None, Message]
_RULES: dict[str, _Rule] = {
    "clk-high": ("pulse-width", "error", Cause.CLOCK, Message("finding-clk-high")),
    "clk-low": ("pulse-width", "error", Cause.CLOCK, Message("finding-clk-low")),
    "le-width": ("pulse-width", "error", None, Message("finding-le-width")),
    "oe-width": ("pulse-width", "warning", Cause.PULSE, Message("finding-oe-width")),
    "sdi-setup": ("setup-hold", "error", Cause.CLOCK, Message("finding-sdi-setup")),
    "sdi-hold": ("setup-hold", "error", Cause.CLOCK, Message("finding-sdi-hold")),
    "le-setup": ("setup-hold", "error", Cause.CLOCK, Message("finding-le-setup")),
    "le-hold": ("setup-hold", "error", Cause.CLOCK, Message("finding-le-hold")),
    "clk-period": ("clock-rate", "error", Cause.CLOCK, Message("finding-clock-rate")),
    "cascade": ("cascade-timing", "warning", Cause.CLOCK, Message("finding-cascade")),
    "row-soon": ("blanking", "warning", Cause.BLANKING, Message("finding-row-soon")),
}


def _limits_ns(sheet: Datasheet, vdd_v: float) -> dict[str, int]:
    column = sheet.column(vdd_v)
    return {
        "clk-high": column.clk_width_ns,
        "clk-low": column.clk_width_ns,
        "le-width": column.le_width_ns,
        "oe-width": column.oe_width_ns,
        "sdi-setup": column.sdi_setup_ns,
        "sdi-hold": column.sdi_hold_ns,
        "le-setup": column.le_setup_ns,
        "le-hold": column.le_hold_ns,
        "clk-period": shortest_period_ns(sheet.clock_max_hz),
        "cascade": column.sdo_delay_max_ns + column.sdi_setup_ns,
        "row-soon": max(column.off_delay_ns),
    }


def safe_clock_hz(board: LedBoard, digits: int) -> int:
    """The fastest clock that breaks no limit, rounded down to so many digits."""
    sheet = board.chip.sheet
    cascade_ns = _limits_ns(sheet, board.vdd_v)["cascade"] if board.wiring.chips > 1 else 1
    hz = min(sheet.clock_max_hz, 10**9 // cascade_ns)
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
    for kind, (code, severity, cause, message) in _RULES.items():
        if sighting := tally.get(kind):
            message = message.with_values(
                least=time_text(sighting.least),
                limit=time_text(_limits_ns(sheet, board.vdd_v)[kind]),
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
                if _limits_ns(chip.sheet, board.vdd_v)[kind] <= longest_ns
            )
            yield doubted(board, seen(code, severity, sighting, message, cause), next(suits, ""))
    if sighting := tally.get("sdi-instant"):
        pins = sheet.pins
        yield same_instant(sighting, pins.sdi, pins.clk, column.sdi_setup_ns, panel.sampling)
