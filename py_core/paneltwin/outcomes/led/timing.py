"""The LED drivers' timing tables."""

from collections.abc import Iterator

from paneltwin.engine.led.panel import Panel
from paneltwin.language.units import rate_text, time_text
from paneltwin.outcomes.finding import Finding, Severity, same_instant, seen


def timing_findings(panel: Panel) -> Iterator[Finding]:
    board, tally = panel.board, panel.tally
    column, sheet = board.column, board.chip.sheet
    sdi, clk, le, oe, sdo = sheet.pins
    supply = f"at {column.nominal_v:g} V"
    slower = "so bits may be lost. Slow the clock"
    # fmt: off
    too_short: dict[str, tuple[str, Severity, str, int, str]] = {
        "clk-high": ("pulse-width", "error", f"{clk} was high for only {{}}",
                     column.clk_width_ns, slower),
        "clk-low": ("pulse-width", "error", f"{clk} was low for only {{}}",
                    column.clk_width_ns, slower),
        "le-width": ("pulse-width", "error", f"{le} was high for only {{}}",
                     column.le_width_ns, "so it may miss the latch. Lengthen the pulse"),
        "oe-width": ("pulse-width", "warning", f"{oe} was low for only {{}}", column.oe_width_ns,
                     "so the darkest greys will be uneven. "
                     "Lengthen the shortest pulse or drop one bit of depth"),
        "sdi-setup": ("setup-hold", "error", f"{sdi} changed only {{}} before {clk} rose",
                      column.sdi_setup_ns, "so it may take the wrong bit. Set the data earlier"),
        "sdi-hold": ("setup-hold", "error", f"{sdi} changed only {{}} after {clk} rose",
                     column.sdi_hold_ns, "so it may take the wrong bit. Hold the data longer"),
        "le-setup": ("setup-hold", "error", f"{le} changed only {{}} before {clk} rose",
                     column.le_setup_ns, f"so it may latch a shifted word. Wait after {le}"),
        "le-hold": ("setup-hold", "error", f"{le} changed only {{}} after {clk} rose",
                    column.le_hold_ns, f"so it may latch too early. Wait before {le}"),
    }
    # fmt: on
    for kind, (code, severity, what, limit_ns, advice) in too_short.items():
        if sighting := tally.get(kind):
            needs = f"The {sheet.part} needs {time_text(limit_ns)} {supply}, {advice}."
            yield seen(code, severity, sighting, what.format(time_text(sighting.least)), needs)
    if sighting := tally.get("sdi-instant"):
        sampled = panel.bus.slack_ns >= column.sdi_setup_ns
        yield same_instant(sighting, sdi, clk, sampled, panel.bus.late_data)
    if sighting := tally.get("clk-period"):
        yield seen(
            "clock-rate",
            "error",
            sighting,
            f"{clk} ran at {rate_text(1e9 / max(sighting.least, 1))}",
            f"The {sheet.part} takes {rate_text(sheet.clock_max_hz)} at most, {slower}.",
        )
    if sighting := tally.get("cascade"):
        needed_ns = column.sdo_delay_max_ns + column.sdi_setup_ns
        yield seen(
            "cascade-timing",
            "warning",
            sighting,
            f"{clk} rose again after only {time_text(sighting.least)}",
            f"{sdo} may take {column.sdo_delay_max_ns} ns {supply} and the next chip needs it "
            f"{column.sdi_setup_ns} ns early, so chips down the chain may get wrong bits. "
            f"Keep the clock under {rate_text(1e9 / needed_ns)}.",
        )
