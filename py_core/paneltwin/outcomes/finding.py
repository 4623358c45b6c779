"""A finding says what happened, what the limit is, and what to do."""

from collections.abc import Iterable
from typing import Literal, NamedTuple

from paneltwin.engine.tally import Sighting
from paneltwin.language.units import time_text

Severity = Literal["note", "warning", "error"]


class Finding(NamedTuple):
    code: str
    severity: Severity
    message: str
    times: int = 1
    first_ns: int = 0


def seen(code: str, severity: Severity, sighting: Sighting, what: str, advice: str) -> Finding:
    """A finding about something that happened on the pins."""
    when = time_text(sighting.first_ns)
    often = f"{sighting.times} times, first at {when}" if sighting.times > 1 else f"at {when}"
    return Finding(code, severity, f"{what} ({often}). {advice}", sighting.times, sighting.first_ns)


def same_instant(sighting: Sighting, data: str, clock: str, sampled: bool, late: bool) -> Finding:
    return seen(
        "setup-hold",
        "warning" if sampled else "error",
        sighting,
        f"{data} changed in the same instant as {clock} rose",
        f"The twin took the {'new' if late else 'old'} value, but a real chip may take either. "
        f"Change {data} while {clock} is low"
        + (", or sample faster if the analyser merged the two." if sampled else "."),
    )


def worst_first(findings: Iterable[Finding]) -> list[Finding]:
    return sorted(
        findings, key=lambda f: (("error", "warning", "note").index(f.severity), f.first_ns)
    )
