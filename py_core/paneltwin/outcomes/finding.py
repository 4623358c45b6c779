"""A finding says what happened, what the limit is, and what to do."""

from collections.abc import Callable, Iterable
from enum import Enum, auto
from typing import Literal, NamedTuple

from paneltwin.engine.engine import Sampling
from paneltwin.engine.tally import Sighting
from paneltwin.language.message import Message, Value
from paneltwin.language.units import time_text

Severity = Literal["note", "warning", "error"]


Advice = tuple[tuple[str, str | float], ...]
"""Settings, each with the value to give it."""


class Cause(Enum):
    """A fault that settings can mend."""

    SUPPLY = auto()
    AMBIENT = auto()
    CURRENT_RANGE = auto()
    CURRENT_RATING = auto()
    VLED_RATING = auto()
    HEADROOM = auto()
    HEAT = auto()
    CLOCK = auto()
    PULSE = auto()
    BLANKING = auto()
    FLICKER = auto()
    WORD = auto()
    REVISION = auto()
    OE_SENSE = auto()
    DATA_SENSE = auto()
    BIAS = auto()
    CONTRAST = auto()
    VLCD_RATING = auto()
    OSCILLATOR = auto()


Present = frozenset[tuple[Cause | None, Severity]]
"""The cause and severity of each of a board's findings."""


class Finding(NamedTuple):
    code: str
    severity: Severity
    message: Message
    times: int = 1
    first_ns: int = 0
    cause: Cause | None = None
    advice: Advice = ()
    """The settings that clear the finding. `advised` works them out from its cause."""


class Minimum(NamedTuple):
    """A shortest time from a datasheet, and the finding for falling short of it."""

    code: str
    severity: Severity
    limit_ns: int
    message: Message
    cause: Cause | None = Cause.CLOCK


def seen(
    code: str, severity: Severity, sighting: Sighting, message: Message, cause: Cause | None = None
) -> Finding:
    """A finding about something that happened on the pins. Its message is given `$when`."""
    when = Message("finding-when", count=sighting.times, first=time_text(sighting.first_ns))
    return Finding(
        code, severity, message.with_values(when=when), sighting.times, sighting.first_ns, cause
    )


def shortfall(sighting: Sighting, minimum: Minimum, **values: Value) -> Finding:
    """The finding for too short a time. Its message gets `$least`, `$limit` and `values`."""
    code, severity, limit_ns, message, cause = minimum
    least, limit = time_text(sighting.least), time_text(limit_ns)
    message = message.with_values(least=least, limit=limit, **values)
    return seen(code, severity, sighting, message, cause)


def same_instant(
    sighting: Sighting, data: str, clock: str, setup_ns: int, sampling: Sampling
) -> Finding:
    """The finding for data that changed at the same instant as its clock.

    It is only a warning if the analyser was too slow to tell the two edges apart.
    """
    sampled = sampling.slack_ns >= setup_ns
    message = Message(
        "finding-same-instant", data=data, clock=clock, took_new=sampling.late_data, sampled=sampled
    )
    return seen("setup-hold", "warning" if sampled else "error", sighting, message)


def advised(
    findings: Iterable[Finding], advice: Callable[[Cause, Present], Advice]
) -> list[Finding]:
    """The findings, the worst first, with advice."""
    order = "error", "warning", "note"
    findings = sorted(findings, key=lambda it: (order.index(it.severity), it.first_ns))
    present = frozenset((it.cause, it.severity) for it in findings)
    return [it._replace(advice=advice(it.cause, present)) if it.cause else it for it in findings]
