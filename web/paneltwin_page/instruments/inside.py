"""The inside tab: one chip's registers, what the last edge did, and pins to work by hand."""

from collections.abc import Sequence

import js

from paneltwin.boards.board import Board
from paneltwin.language.message import Message, listed, sentences
from paneltwin.outcomes.outcome import Register
from paneltwin.session.viewpoint import Mode
from paneltwin_page.browser.dom import (
    by_id,
    select,
    set_choices,
    set_pressed,
    set_text,
    stamp,
    text_of,
)
from paneltwin_page.browser.javascript import Element
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.view import View

_CHIPS_LISTED = 64


class InsideView(View):
    def listen(self, tasks: Tasks) -> None:
        bench, hands = self._bench, self._bench.hands
        self._board: Board | None = None
        self._rows: list[tuple[Register, Element]] = []
        tasks.on("manual", "click", lambda _: hands.switch(not hands.are_on))
        tasks.on(
            "inside-chip",
            "change",
            lambda event: bench.view.pick(*map(int, event.target.value.split())),
        )
        tasks.on_choice("inside-pins", hands.toggle)
        tasks.on("send-0", "click", lambda _: hands.send_bit(0))
        tasks.on("send-1", "click", lambda _: hands.send_bit(1))
        tasks.on("hand-afresh", "click", lambda _: hands.start_afresh())

    def update(self) -> None:
        bench, board, by_hand = self._bench, self._bench.board, self._bench.hands.are_on
        if board is not self._board:
            self._list(board)
        set_pressed(by_id("manual"), by_hand)
        by_id("inside-hand").hidden = not by_hand
        by_id("hand-afresh").hidden = bench.view.mode is Mode.LESSON  # A lesson has its own button.
        set_text("inside-sentence", bench.playback.sentence())
        moment = bench.playback.moment()
        by_id("inside-registers").hidden = by_id("inside-state").hidden = not moment
        if not moment:
            return
        for n, button in enumerate(select("#inside-pins button")):
            level = moment.levels >> n & 1
            button.lastElementChild.textContent, button.disabled = level, not by_hand
            set_pressed(button, bool(level))
        chain, chip = bench.view.picked_on(board)
        by_id("inside-chip").value = f"{chain} {chip}"
        self._show(moment.registers(chain, chip))
        keys = listed(
            Message("key-for-pin", key=key.upper(), pin=pin)
            for key, pin in bench.kit.hand_keys().items()
        )
        hint = Message("hand-keys", keys=keys) if by_hand else None
        set_text("inside-state", sentences(moment.chip_state(), hint))

    def _list(self, board: Board) -> None:
        self._board = board
        choices = {
            f"{n} {chip}": Message("chip-on-chain", chip=chip + 1, data=data)
            for n, data in enumerate(board.chains)
            for chip in range(min(board.chips_per_chain, _CHIPS_LISTED))
        }
        set_choices(by_id("inside-chip"), choices, "0 0")
        by_id("inside-chip").hidden = len(choices) < 2
        buttons = [stamp("pin", name=name) for name in board.pins.names]
        for button, name in zip(buttons, board.pins.names, strict=True):
            button.value = name
        by_id("inside-pins").replaceChildren(*buttons)

    def _show(self, registers: Sequence[Register]) -> None:
        kept = dict(self._rows)
        self._rows = [(it, kept.get(it) or _row(it)) for it in registers]
        if list(kept) != registers:
            by_id("inside-registers").replaceChildren(*(row for _, row in self._rows))


def _row(register: Register) -> Element:
    row = stamp("register", name=register.name, note=register.note)
    bits = row.querySelector(".bits")
    bits.classList.toggle("lights", register.lights)
    bits.ariaLabel = " ".join(register.bits.strip()) or text_of(Message("register-empty"))
    for bit in register.bits:
        cell = js.document.createElement("i")
        cell.textContent, cell.className = bit, "on" * (bit == "1")
        bits.append(cell)
    return row
