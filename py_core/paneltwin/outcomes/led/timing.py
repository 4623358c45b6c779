"""What an LED board's pins did, against its chips' timing table."""

from collections.abc import Iterator

from paneltwin.engine.led.panel import Panel
from paneltwin.language.message import Message
from paneltwin.language.units import rate_text, time_text
from paneltwin.outcomes.finding import Finding, Minimum, same_instant, seen, shortfalls


def timing_findings(panel: Panel) -> Iterator[Finding]:
    board, tally = panel.board, panel.tally
    column, sheet = board.column, board.chip.sheet
    pins, supply = sheet.pins, column.nominal_v
    width, setup_hold = "pulse-width", "setup-hold"
    minimums = {
        "clk-high": Minimum(width, "error", column.clk_width_ns, Message("finding-clk-high")),
        "clk-low": Minimum(width, "error", column.clk_width_ns, Message("finding-clk-low")),
        "le-width": Minimum(width, "error", column.le_width_ns, Message("finding-le-width")),
        "oe-width": Minimum(width, "warning", column.oe_width_ns, Message("finding-oe-width")),
        "sdi-setup": Minimum(
            setup_hold, "error", column.sdi_setup_ns, Message("finding-sdi-setup")
        ),
        "sdi-hold": Minimum(setup_hold, "error", column.sdi_hold_ns, Message("finding-sdi-hold")),
        "le-setup": Minimum(setup_hold, "error", column.le_setup_ns, Message("finding-le-setup")),
        "le-hold": Minimum(setup_hold, "error", column.le_hold_ns, Message("finding-le-hold")),
    }
    yield from shortfalls(
        tally,
        minimums,
        part=sheet.part,
        supply=supply,
        sdi=pins.sdi,
        clk=pins.clk,
        le=pins.le,
        oe=pins.oe,
    )
    if sighting := tally.get("sdi-instant"):
        yield same_instant(sighting, pins.sdi, pins.clk, column.sdi_setup_ns, panel.sampling)
    if sighting := tally.get("clk-period"):
        message = Message(
            "finding-clock-rate",
            clk=pins.clk,
            rate=rate_text(1e9 / max(sighting.least, 1)),
            part=sheet.part,
            limit=rate_text(sheet.clock_max_hz),
        )
        yield seen("clock-rate", "error", sighting, message)
    if sighting := tally.get("cascade"):
        message = Message(
            "finding-cascade",
            clk=pins.clk,
            least=time_text(sighting.least),
            sdo=pins.sdo,
            delay=column.sdo_delay_max_ns,
            supply=supply,
            setup=column.sdi_setup_ns,
            rate=rate_text(1e9 / (column.sdo_delay_max_ns + column.sdi_setup_ns)),
        )
        yield seen("cascade-timing", "warning", sighting, message)
