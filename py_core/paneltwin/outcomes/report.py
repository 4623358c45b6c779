"""The report: an outcome as plain data that JSON can hold."""

from typing import Any

from paneltwin.language.message import words
from paneltwin.outcomes.outcome import Outcome

FORMAT = 1

Report = dict[str, Any]
"""Its values are untyped so that users can index into it freely. The manual lists the keys."""


def report(outcome: Outcome, frames: int) -> Report:
    return {
        "format": FORMAT,
        "board": outcome.board.name,
        "frames": frames,
        **outcome.details(),
        "findings": [
            {
                "code": finding.code,
                "severity": finding.severity,
                "message": words(finding.message),
                "count": finding.times,
                "first_ns": finding.first_ns,
                "advice": dict(finding.advice),
            }
            for finding in outcome.findings()
        ],
    }
