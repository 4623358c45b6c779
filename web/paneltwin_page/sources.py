"""The left side: examples, typed text, and how a picture is fitted."""

from typing import Any

from paneltwin.boards.lcd import LcdBoard
from paneltwin.language.units import counted
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.patterns.text import Ink
from paneltwin.sources.player import Player
from paneltwin_page.bench import DRAWING, Bench
from paneltwin_page.dom import by_id, on, select, set_text, stamp


def chosen_ink() -> Ink:
    red, green, blue = bytes.fromhex(by_id("ink").value[1:])
    return red, green, blue


class Sources:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        self._file_hint = by_id("file-hint").textContent
        for key, example in EXAMPLES.items():
            button = stamp("example", title=example.title, lesson=example.lesson)
            button.value = key
            on(button, "click", lambda event: bench.show_example(event.currentTarget.value))
            by_id("examples").append(button)
        on(by_id("text"), "input", lambda event: bench.show(event.target.value, ""))
        on(by_id("ink"), "input", lambda _: self._restyle(ink=chosen_ink()))
        for radio in select('[name="fit"]'):
            on(radio, "change", lambda event: self._restyle(fit=event.target.value))
        for radio in select('[name="shades"]'):
            on(radio, "change", lambda event: self._restyle(dither=event.target.value == "dither"))
        bench.watchers.append(lambda _: self._update())
        self._update()

    def _restyle(self, **changes: Any) -> None:
        self._bench.change(style=self._bench.setup.style._replace(**changes))

    def _update(self) -> None:
        setup, board = self._bench.setup, self._bench.board
        player = self._bench.player
        recorded = not isinstance(player, Player)
        for button in select("#examples button"):
            button.ariaPressed = str(button.value == setup.title).lower()
        if isinstance(setup.pattern, str) and by_id("text").value != setup.pattern:
            by_id("text").value = setup.pattern
        by_id("ink").value = f"#{bytes(setup.style.ink).hex()}"
        for choice in (setup.style.fit, "dither" if setup.style.dither else "threshold"):
            select(f'#picture-options [value="{choice}"]')[0].checked = True
        by_id("picture-options").hidden = (
            setup.is_text
            or recorded
            or setup.title == DRAWING
            or (isinstance(board, LcdBoard) and not board.glass.grid)
        )
        by_id("ink").hidden = isinstance(board, LcdBoard) or len(board.colours) == 1
        hints = list(player.reel.notices) if isinstance(player, Player) else []
        if isinstance(board, LcdBoard) and not hints:
            if len(board.glass.rows()) > 1:
                hints.append("A | starts the next row.")
            if icons := {mark.text or f"{{{mark.name}}}": None for mark in board.glass.marks}:
                hints.append(f"For icons, type {' '.join(icons)}")
        set_text("text-hint", " ".join(hints))
        kind, _, name = setup.title.partition(" ")
        frames = "as pin activity" if recorded else counted(player.frames, "frame")
        set_text("file-hint", f"Showing {name}, {frames}" if kind == "file" else self._file_hint)
