"""The findings tab, and the count on it."""

from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome
from paneltwin_page.dom import by_id, stamp


class FindingsView:
    def __init__(self) -> None:
        self._shown: list[Finding] = []

    def update(self, outcome: Outcome) -> None:
        findings = outcome.findings()
        if findings == self._shown:
            return
        self._shown = findings
        badge = by_id("findings-count")
        badge.hidden, by_id("all-clear").hidden = not findings, bool(findings)
        if findings:
            badge.textContent, badge.dataset.severity = str(len(findings)), findings[0].severity
        rows = [
            stamp("finding", severity=f.severity, message=f.message, code=f.code) for f in findings
        ]
        for row, finding in zip(rows, findings, strict=True):
            row.firstElementChild.dataset.severity = finding.severity
            row.querySelector("button").hidden = not finding.first_ns
            row.dataset.ns = finding.first_ns
        by_id("findings-list").replaceChildren(*rows)
