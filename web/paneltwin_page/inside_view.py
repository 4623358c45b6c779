"""The inside tab: one chip's registers, what the last edge did, and pins to work by hand."""

from collections.abc import Callable, Sequence
from typing import Any

import js

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.engine.led.panel import Panel
from paneltwin.outcomes.inside import (
    Register,
    edge_sentence,
    lcd_registers,
    lcd_state,
    led_registers,
)
from paneltwin.outcomes.outcome import Outcome
from paneltwin.sources.hand import Hand
from paneltwin.sources.live import Live
from paneltwin_page.dom import Element, by_id, on, select, set_choices, set_text, stamp
from paneltwin_page.parts import Parts
from paneltwin_page.recordings import MANUAL, Worked

_CHIPS_LISTED = 64


def _keys(board: Board) -> dict[str, str]:
    names, lanes = board.pins.names, board.wiring.lanes if isinstance(board, LedBoard) else ()
    keys = {"d": names[0], "c": names[board.pins.data_count]}
    return keys | ({"l": lanes[0].latch, "o": lanes[0].oe} if lanes else {"s": "CS", "r": "RD"})


class InsideView:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._bench = parts, parts.bench
        self._board: object = None
        self._rows: list[tuple[Register, Element]] = []
        on(by_id("manual"), "click", lambda _: self._toggle_manual())
        on(by_id("inside-chip"), "change", lambda event: self._pick(event.target.value))
        on(
            by_id("inside-pins"),
            "click",
            lambda event: self._clicked(event.target.closest("button")),
        )
        on(by_id("send-0"), "click", lambda _: self._work(lambda hand: hand.send_bit(0)))
        on(by_id("send-1"), "click", lambda _: self._work(lambda hand: hand.send_bit(1)))
        on(by_id("inside"), "keydown", self._key)

    def _is_manual(self) -> bool:
        return self._bench.setup.title == MANUAL

    def _toggle_manual(self) -> None:
        if self._is_manual():
            self._bench.change(**self._bench.kept._asdict())
        else:
            self._bench.change(pattern=Worked(), title=MANUAL)

    def _pick(self, value: str) -> None:
        lane, chip = map(int, value.split())
        self._bench.picked = lane, chip
        self.update(self._bench.outcome)

    def _clicked(self, button: Any) -> None:
        if button:
            self._work(lambda hand: hand.toggle(button.value))

    def _key(self, event: Any) -> None:
        if event.ctrlKey or event.metaKey or event.altKey or event.target.tagName == "SELECT":
            return
        if event.key in ("0", "1"):
            self._work(lambda hand: hand.send_bit(int(event.key)))
        elif pin := _keys(self._bench.board).get(event.key.lower()):
            self._work(lambda hand: hand.toggle(pin))

    def _work(self, action: Callable[[Hand], None]) -> None:
        if self._is_manual() and isinstance(self._bench.player, Live):
            action(Hand(self._bench.player))
            self._bench.refresh()

    def update(self, outcome: Outcome) -> None:
        board, manual = self._bench.board, self._is_manual()
        if board is not self._board:
            self._list(board)
        by_id("manual").ariaPressed, by_id("inside-hand").hidden = str(manual).lower(), not manual
        if not (stepper := self._parts.closeup.stepper()):
            set_text("inside-sentence", "Stop, pause or slow it down to follow the pins.")
            return
        engine, tape = stepper.engine, stepper.tape
        for n, button in enumerate(select("#inside-pins button")):
            level = engine.levels >> n & 1
            button.lastElementChild.textContent, button.disabled = level, not manual
            button.ariaPressed = "true" if level else "false"
        before = tape.levels[max(0, stepper.index - 1)]
        set_text(
            "inside-sentence",
            edge_sentence(engine, before, stepper.log.at(tape.times[stepper.index])),
        )
        if isinstance(engine, Panel):
            lane, chip = self._bench.picked
            if lane >= len(engine.board.wiring.lanes) or chip >= engine.board.wiring.chips:
                lane = chip = 0
            by_id("inside-chip").value = f"{lane} {chip}"
            self._show(led_registers(engine, lane, chip))
            state = "OUT0 is on the left."
        else:
            self._show(lcd_registers(engine.chip, not engine.levels & board.pins.mask("CS")))
            state = lcd_state(engine.chip)
        keys = ", ".join(f"{key.upper()} for {pin}" for key, pin in _keys(board).items())
        set_text("inside-state", state + f" Keys: 0 and 1 send a bit; {keys}." * manual)

    def _list(self, board: Board) -> None:
        self._board, choices = board, dict[str, str]()
        if isinstance(board, LedBoard):
            for n, lane in enumerate(board.wiring.lanes):
                chips = range(min(board.wiring.chips, _CHIPS_LISTED))
                choices |= {f"{n} {chip}": f"Chip {chip + 1} on {lane.data}" for chip in chips}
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
    bits.ariaLabel = " ".join(register.bits.strip()) or "empty"
    for bit in register.bits:
        cell = js.document.createElement("i")
        cell.textContent, cell.className = bit, "on" * (bit == "1")
        bits.append(cell)
    return row
