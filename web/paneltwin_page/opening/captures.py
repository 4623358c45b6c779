"""A capture's options, and the dialog that asks which channel is which."""

from paneltwin.boards.loader import preset
from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message, Value
from paneltwin.language.units import rate_text
from paneltwin.session.bench import Bench
from paneltwin.sources.capture.channels import TIES
from paneltwin_page.browser.dom import by_id, select, set_choices, set_text, stamp
from paneltwin_page.browser.tasks import Tasks


class CaptureControls:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._captures, self._dialog = bench, bench.opener.captures, by_id("channels")
        captures = self._captures
        tasks.on(
            "capture-channels",
            "click",
            lambda _: captures.ask(captures.shown) if captures.shown else None,
        )
        tasks.on(
            "capture-suggested",
            "click",
            lambda _: captures.use_suggestion(captures.shown) if captures.shown else None,
        )
        for name in ("capture-running", "capture-late"):
            tasks.on(name, "change", lambda _: self._reread())
        tasks.on("channels-board", "change", lambda _: self._list_pins())
        tasks.on("channels-apply", "click", lambda _: self._answer())
        bench.changed.listen(self._update)
        captures.asked.listen(self._ask)

    def _reread(self) -> None:
        if captured := self._captures.shown:
            self._captures.reread(
                captured, by_id("capture-running").checked, by_id("capture-late").checked
            )

    def _update(self) -> None:
        captured, summary = self._captures.shown, self._bench.board.summary()
        by_id("capture-options").hidden = not captured
        if not captured:
            return
        by_id("capture-running").checked = captured.options.running
        by_id("capture-late").checked = captured.options.late_data
        suggested, reason = summary, None
        if guess := captured.suggestion:
            suggested = preset(guess.board).board(guess.settings).summary()
            reason = Message("capture-looks-like", board=suggested, reason=guess.reason)
        set_text("capture-reason", reason)
        by_id("capture-suggested").hidden = suggested == summary

    def _ask(self) -> None:
        assert self._captures.question
        captured, why, board = self._captures.question
        set_choices(
            by_id("channels-board"), {name: name for name in self._captures.boards()}, board
        )
        by_id("channels-board-row").hidden = not captured.channels
        by_id("channels-rate").value = rate_text(captured.rate_hz, 9) if captured.rate_hz else ""
        set_text("channels-why", why)
        self._list_pins()
        self._dialog.showModal()

    def _list_pins(self) -> None:
        assert self._captures.question
        choices: dict[str, Value] = {"": Message("choose-channel")}
        choices |= {name: name for name in self._captures.question.captured.channels}
        choices |= {tie: Message("tied-to", level=tie) for tie in TIES}
        rows = []
        for pin, channel in self._captures.guessed_channels(by_id("channels-board").value).items():
            rows.append(stamp("channel", pin=pin))
            rows[-1].lastElementChild.name = pin
            set_choices(rows[-1].lastElementChild, choices, channel)
        by_id("channels-pins").replaceChildren(*rows)

    def _answer(self) -> None:
        pins = {box.name: box.value for box in select("#channels-pins select")}
        try:
            self._captures.answer(by_id("channels-board").value, pins, by_id("channels-rate").value)
        except InputError as error:
            set_text("channels-why", message_of(error))
        else:
            self._dialog.close()
