"""What a lesson can ask of the twin."""

from collections.abc import Sequence

from paneltwin.outcomes.outcome import Outcome

FACT_NAMES = (
    "findings", "chip", "register", "first_latch", "latch", "outputs", "lit", "rows_lit", "shades",
    "iout_ma", "brightest_ma", "junction_c", "refresh_hz", "read_back", "as_sent",
    "ram", "text", "lcd_on", "bias", "on_shade", "off_shade",
)  # fmt: skip


def known_facts(
    outcome: Outcome, intended: Outcome, faults_found: Sequence[str]
) -> dict[str, object]:
    """`intended` is what the step's driver means to show."""
    return {
        **outcome.facts(),
        "findings": [finding.code for finding in outcome.findings() if finding.severity != "note"],
        "chip": outcome.board.part,
        "read_back": " ".join(faults_found),
        "as_sent": outcome.plainly_on() == intended.plainly_on(),
    }
