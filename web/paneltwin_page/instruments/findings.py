"""The findings tab, and the count on it."""

from paneltwin.language.message import Message, Series, Value, listed
from paneltwin.outcomes.finding import Advice, Finding
from paneltwin_page.browser.dom import by_id, select, set_text, stamp, text_of
from paneltwin_page.browser.javascript import Element
from paneltwin_page.browser.setting_texts import setting_words
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.view import View


class FindingsView(View):
    def listen(self, tasks: Tasks) -> None:
        self._shown: list[Finding] = []
        self._applied: Advice = ()
        self._offers = True
        tasks.on("findings-list", "click", lambda event: self._clicked(event.target))
        tasks.on("undo-advice", "click", lambda _: self._undo())

    def _clicked(self, target: Element) -> None:
        if not (row := target.closest("li")):
            return
        finding = self._shown[int(row.dataset.place)]
        if target.closest(".apply"):
            self._bench.advice.apply(finding.advice)
            self._show_applied()
            by_id("undo-advice").focus()
        elif finding.first_ns:
            self._bench.playback.look_at(finding.first_ns)
            by_id("waves-plot").focus()

    def _undo(self) -> None:
        self._bench.advice.undo()
        self._show_applied()
        by_id("undo-advice" if self._applied else "findings").focus()

    def _show_applied(self) -> None:
        if (advice := self._bench.advice.last) != self._applied:
            self._applied, by_id("applied").hidden = advice, not advice
            set_text("applied-text", Message("advice-applied", settings=_settings(advice)))

    def update(self) -> None:
        self._show_applied()
        findings, offers = self._bench.playback.outcome.findings(), self._bench.advice.is_offered
        if (findings, offers) == (self._shown, self._offers):
            return
        self._shown, self._offers = findings, offers
        badge = by_id("findings-count")
        badge.hidden, by_id("all-clear").hidden = not findings, bool(findings)
        if findings:
            badge.textContent, badge.dataset.severity = str(len(findings)), findings[0].severity
        # The rows stay, since a click is lost if its button is replaced as an animation plays.
        rows = select("#findings-list li")
        if len(rows) != len(findings):
            by_id("findings-list").replaceChildren(*(stamp("finding") for _ in findings))
            rows = select("#findings-list li")
        for place, (row, finding) in enumerate(zip(rows, findings, strict=True)):
            row.dataset.place = place
            self._fill(row, finding)

    def _fill(self, row: Element, finding: Finding) -> None:
        texts: dict[str, Value] = {
            ".severity": Message("severity", severity=finding.severity),
            ".message": finding.message,
            "code": finding.code,
            ".apply": Message("advice-apply", settings=_settings(finding.advice)),
        }
        for selector, text in texts.items():
            if (part := row.querySelector(selector)).textContent != (words := text_of(text)):
                part.textContent = words
        row.firstElementChild.dataset.severity = finding.severity
        row.querySelector(".show").hidden = not finding.first_ns
        row.querySelector(".apply").hidden = not (finding.advice and self._offers)


def _settings(advice: Advice) -> Series:
    return listed(setting_words(*it) for it in advice)
