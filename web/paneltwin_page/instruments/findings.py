"""The findings tab, and the count on it."""

from paneltwin.language.message import Message
from paneltwin.outcomes.finding import Finding
from paneltwin_page.browser.dom import by_id, stamp
from paneltwin_page.browser.javascript import Element
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.view import View


class FindingsView(View):
    def listen(self, tasks: Tasks) -> None:
        self._shown: list[Finding] = []
        tasks.on(
            "findings-list", "click", lambda event: self._show_moment(event.target.closest("li"))
        )

    def _show_moment(self, row: Element) -> None:
        if row and (ns := int(row.dataset.ns)):
            self._bench.playback.look_at(ns)
            by_id("waves-plot").focus()

    def update(self) -> None:
        findings = self._bench.playback.outcome.findings()
        if findings == self._shown:
            return
        self._shown = findings
        badge = by_id("findings-count")
        badge.hidden, by_id("all-clear").hidden = not findings, bool(findings)
        if findings:
            badge.textContent, badge.dataset.severity = str(len(findings)), findings[0].severity
        by_id("findings-list").replaceChildren(*map(_row, findings))


def _row(finding: Finding) -> Element:
    severity = Message("severity", severity=finding.severity)
    row = stamp("finding", severity=severity, message=finding.message, code=finding.code)
    row.firstElementChild.dataset.severity, row.dataset.ns = finding.severity, finding.first_ns
    row.querySelector("button").hidden = not finding.first_ns
    return row
