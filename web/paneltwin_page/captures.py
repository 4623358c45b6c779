"""Opens a capture: finds it a board, and asks about its channels where their names do not tell."""

from dataclasses import replace
from typing import Any

from paneltwin import InputError, board_names
from paneltwin.boards.loader import BoardFile, preset
from paneltwin.language.units import rate_text
from paneltwin.outcomes.words import board_words
from paneltwin.signals.capture import RateError, parse_rate
from paneltwin.sources.capture.channels import TIES, listed, patch
from paneltwin_page.captured import Captured
from paneltwin_page.dom import by_id, on, select, set_choices, set_text, stamp
from paneltwin_page.jobs import start_job
from paneltwin_page.parts import Parts


class Captures:
    def __init__(self, parts: Parts) -> None:
        bench = parts.bench
        self._bench, self._dialog = bench, by_id("channels")
        self._asked: Captured
        self._boards: dict[str, BoardFile] = {}
        on(by_id("capture-channels"), "click", lambda _: self._ask(self._shown(), ""))
        on(by_id("capture-suggested"), "click", lambda _: self._as_suggested(self._shown()))
        for name in ("capture-running", "capture-late"):
            on(by_id(name), "change", lambda _: self._reread())
        on(by_id("channels-board"), "change", lambda _: self._list_pins())
        on(by_id("channels-apply"), "click", lambda _: self._answered())
        bench.watchers.append(lambda _: self._update())

    def open(self, file: Any) -> None:
        start_job(self._open(Captured(file)))

    async def _open(self, captured: Captured) -> None:
        try:
            captured = await captured.surveyed()
        except RateError as error:
            self._ask(captured, str(error))
            return
        bench, own = self._bench, self._bench.setup.file in self._bench.files.values()
        fits = not patch(captured.channels, bench.board, {}).missing
        if fits and (own or not captured.suggestion):
            self._show(captured)
        elif captured.suggestion:
            self._as_suggested(captured)
        else:
            why = "Their names do not tell, so choose the board and its pins."
            self._ask(captured, f"{why} {listed(captured.channels)}")

    def _show(self, captured: Captured, **changes: object) -> None:
        self._bench.change(pattern=captured, title=f"file {captured.file.name}", **changes)

    def _shown(self) -> Captured:
        captured = self._bench.setup.pattern
        assert isinstance(captured, Captured)
        return captured

    def _as_suggested(self, captured: Captured) -> None:
        assert captured.suggestion
        name, settings, _ = captured.suggestion
        self._show(captured, file=preset(name), settings=settings)

    def _reread(self) -> None:
        captured = self._shown()
        running, late = by_id("capture-running").checked, by_id("capture-late").checked
        self._show(
            replace(captured, reading=captured.reading._replace(running=running, late_data=late))
        )

    def _update(self) -> None:
        captured = self._bench.setup.pattern
        by_id("capture-options").hidden = not isinstance(captured, Captured)
        if not isinstance(captured, Captured):
            return
        by_id("capture-running").checked = captured.reading.running
        by_id("capture-late").checked = captured.reading.late_data
        words, reason = board_words(self._bench.board), ""
        if guess := captured.suggestion:
            words = board_words(preset(guess.board).board(guess.settings))
            reason = f"It looks like {words}: {guess.reason}."
        set_text("capture-reason", reason)
        by_id("capture-suggested").hidden = words == board_words(self._bench.board)

    def _ask(self, captured: Captured, why: str) -> None:
        self._asked, file = captured, self._bench.setup.file
        self._boards = {name: preset(name) for name in board_names()} | self._bench.files
        name = next(name for name, it in self._boards.items() if it.table == file.table)
        if captured.channels and len(captured.channels) < len(self._bench.board.pins.names) - 1:
            name = "strip"
        set_choices(by_id("channels-board"), {name: name for name in self._boards}, name)
        by_id("channels-board-row").hidden = not captured.channels
        by_id("channels-rate").value = rate_text(captured.rate_hz, 9) if captured.rate_hz else ""
        set_text("channels-why", why)
        self._list_pins()
        self._dialog.showModal()

    def _chosen(self) -> dict[str, Any]:
        file, setup = self._boards[by_id("channels-board").value], self._bench.setup
        return {"file": file, "settings": setup.settings if file is setup.file else {}}

    def _list_pins(self) -> None:
        chosen, channels = self._chosen(), self._asked.channels
        board = chosen["file"].board(chosen["settings"])
        given = {p: c for p, c in self._asked.reading.pins.items() if p in board.pins.names}
        sources = patch(channels, board, given).sources
        choices = {"": "choose…"} | {name: name for name in channels}
        choices |= {tie: f"tied {tie}" for tie in TIES}
        rows = [stamp("channel", pin=pin) for pin in board.pins.names if channels]
        for row, pin in zip(rows, board.pins.names, strict=False):
            row.lastElementChild.name = pin
            set_choices(row.lastElementChild, choices, sources.get(pin, ""))
        by_id("channels-pins").replaceChildren(*rows)

    def _answered(self) -> None:
        pins = {box.name: box.value for box in select("#channels-pins select")}
        try:
            rate = by_id("channels-rate").value.strip()
            captured = replace(self._asked, rate_hz=parse_rate(rate) if rate else 0)
            if missing := [pin for pin, channel in pins.items() if not channel]:
                raise InputError(
                    f"Choose a channel for {', '.join(missing)}, or tie it low or high."
                )
        except InputError as error:
            set_text("channels-why", str(error))
            return
        self._dialog.close()
        captured.reading = captured.reading._replace(pins=pins)
        start_job(self._as_answered(captured) if pins else self._open(captured))

    async def _as_answered(self, captured: Captured) -> None:
        self._show(await captured.surveyed(), **self._chosen())
