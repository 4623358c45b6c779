"""Drawing on the display: pixels on a panel, and segments on glass."""

from collections.abc import Callable
from typing import Any

import js

from paneltwin import InputError, Picture
from paneltwin.boards.fields import Fields
from paneltwin.boards.lcd import CELLS
from paneltwin.boards.led import LedBoard
from paneltwin.engine.lcd.lcd_drive import cells_on
from paneltwin.outcomes.lcd.shapes import cell_at
from paneltwin.outcomes.outcome import LcdOutcome
from paneltwin.patterns.drawing import Drawing, Point, line
from paneltwin.patterns.picture import Ram
from paneltwin.sources.player import Player
from paneltwin_page.bench import DRAWING, Setup
from paneltwin_page.dom import by_id, on, select
from paneltwin_page.parts import Parts

_ARROWS = {"ArrowLeft": (-1, 0), "ArrowRight": (1, 0), "ArrowUp": (0, -1), "ArrowDown": (0, 1)}
_DARK, _WHITE = bytes(3), b"\xff\xff\xff"


class Editor:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._bench, self._display = parts, parts.bench, parts.display
        self._drawing: Drawing | None = None
        self._pen_at: Point | None = None
        self._begun_on: object = None
        """It stays on the bench until the first change."""
        canvas = self._display.canvas
        on(canvas, "pointerdown", self._down)
        on(canvas, "pointermove", self._move)
        for kind in ("pointerup", "pointercancel"):
            on(canvas, kind, lambda _: setattr(self, "_pen_at", None))
        on(canvas, "keydown", self._key)
        on(canvas, "blur", lambda _: self._point_at(None))
        on(js.window, "keydown", self._shortcut)
        on(by_id("draw-undo"), "click", lambda _: self._do(Drawing.undo, begins=False))
        on(by_id("draw-redo"), "click", lambda _: self._do(Drawing.redo, begins=False))
        on(by_id("draw-clear"), "click", lambda _: self._do(Drawing.clear))
        on(by_id("draw-add"), "click", lambda _: self._do(Drawing.add_frame))
        on(by_id("draw-delete"), "click", lambda _: self._do(Drawing.delete_frame))
        on(by_id("draw-delay"), "change", lambda event: self._set_delay(event.target.value))
        self._bench.watchers.append(self._changed)
        parts.transport.on_step.append(self._update)

    def toggle(self) -> None:
        if self._display.taken:
            self._activate(False)
            return
        if not self._drawing or self._drawing.frames is not self._bench.setup.pattern:
            self._drawing = Drawing(self._frames_shown())
        self._begun_on = self._bench.setup.pattern
        self._parts.transport.pause()
        self._activate(True)
        self._update()

    def ram_clicked(self, target: Any) -> None:
        if target.tagName == "BUTTON":
            if not self._display.taken:
                self.toggle()
            self._apply(divmod(int(target.value), 4))

    def _frames_shown(self) -> list[Picture]:
        """The user's own frames are all kept. Of text or an example, the one on show is."""
        bench, player, board = self._bench, self._bench.player, self._bench.board
        is_own = bench.setup.title.startswith(("file", DRAWING)) and not bench.setup.is_text
        if (
            isinstance(player, Player)
            and player.reel.rgb
            and (is_own or isinstance(board, LedBoard))
        ):
            make, delays_ms = Picture if isinstance(board, LedBoard) else Ram, player.delays_ms
            frames = range(player.frames) if is_own else [bench.frame]
            return [
                make(board.width, board.height, player.reel.rgb(n), delays_ms[n] if is_own else 200)
                for n in frames
            ]
        if isinstance(bench.outcome, LcdOutcome):
            return [Ram.of(cells_on(bench.outcome.chip))]
        return [Picture(board.width, board.height, bytes(3 * board.width * board.height))]

    def _activate(self, active: bool) -> None:
        display, canvas = self._display, self._display.canvas
        display.taken, display.cursor, canvas.tabIndex = active, None, 0 if active else -1
        canvas.role = "application" if active else "img"
        canvas.classList.toggle("drawing", active)
        by_id("draw").ariaPressed, by_id("draw-options").hidden = str(active).lower(), not active

    def _changed(self, before: Setup) -> None:
        drawing, board = self._drawing, self._bench.board
        if drawing and (
            not any(self._bench.setup.pattern is it for it in (drawing.frames, self._begun_on))
            or (board.width, board.height) != (drawing.frame.width, drawing.frame.height)
        ):
            self._drawing = None
            self._activate(False)

    def _do(self, change: Callable[[Drawing], None], begins: bool = True) -> None:
        if not (drawing := self._drawing) or not self._display.taken:
            return
        drawing.at = min(self._bench.frame, len(drawing.frames) - 1)
        if begins:
            drawing.begin()
        change(drawing)
        self._bench.frame, self._begun_on = drawing.at, None
        self._parts.transport.pause()
        self._bench.change(pattern=drawing.frames, title=DRAWING)
        self._update()

    def _update(self) -> None:
        if drawing := self._drawing:
            frame = drawing.frames[min(self._bench.frame, len(drawing.frames) - 1)]
            by_id("draw-delay").value = f"{frame.delay_ms:.0f}"
            by_id("draw-undo").disabled, by_id("draw-redo").disabled = (
                not drawing.past,
                not drawing.future,
            )
            by_id("draw-delete").disabled = len(drawing.frames) == 1
            by_id("draw-tools").hidden = isinstance(drawing.frame, Ram)

    def _set_delay(self, text: str) -> None:
        try:
            ms = Fields({"delay": text}).whole("delay", 10, 600_000)
        except InputError:
            self._update()
            raise
        self._do(lambda drawing: drawing.set_delay(ms))

    def _point(self, event: Any) -> Point | None:
        board, place = self._bench.board, self._display.place(event)
        if place and isinstance(board, LedBoard):
            return int(place[0]), int(place[1])
        cell = cell_at(board.glass, *place) if place and not isinstance(board, LedBoard) else None
        return None if cell is None else divmod(cell, 4)

    def _down(self, event: Any) -> None:
        if self._display.taken and not event.button and (point := self._point(event)):
            self._display.canvas.setPointerCapture(event.pointerId)
            self._apply(point)
            self._pen_at = (
                point if isinstance(self._bench.board, LedBoard) and _tool() != "fill" else None
            )

    def _move(self, event: Any) -> None:
        start = self._pen_at
        if start and (point := self._point(event)) and point != start:
            self._pen_at = point
            self._do(lambda drawing: drawing.paint(line(start, point), _colour()), begins=False)

    def _apply(self, point: Point) -> None:
        def change(drawing: Drawing) -> None:
            if isinstance(drawing.frame, Ram):
                drawing.paint([point], _DARK if max(drawing.colour_at(*point)) >= 128 else _WHITE)
            elif _tool() == "fill":
                drawing.fill(point, _colour())
            else:
                drawing.paint([point], _colour())

        self._do(change)

    def _key(self, event: Any) -> None:
        board, cursor = self._bench.board, self._display.cursor
        if not self._display.taken or event.key not in (*_ARROWS, " ", "Enter"):
            return
        event.preventDefault()
        dx, dy = _ARROWS.get(event.key, (0, 0))
        if isinstance(board, LedBoard):
            y, x = divmod(cursor or 0, board.width)
            point = (x + dx) % board.width, (y + dy) % board.height
            self._point_at(point[1] * board.width + point[0])
        else:
            cells = list(range(CELLS)) if board.glass.grid else board.glass.cells()
            step = 4 * dx + dy if board.glass.grid else dx + dy
            cell = cells[(cells.index(cursor) + step) % len(cells) if cursor in cells else 0]
            point = divmod(cell, 4)
            self._point_at(cell)
        if event.key not in _ARROWS:
            self._apply(point)

    def _point_at(self, cursor: int | None) -> None:
        self._display.cursor = cursor
        self._display.draw(self._bench.outcome)

    def _shortcut(self, event: Any) -> None:
        if (
            (event.ctrlKey or event.metaKey)
            and not event.defaultPrevented
            and event.key.lower() in ("z", "y")
            and not event.target.matches('[type="text"], [contenteditable]')
        ):
            self._do(
                Drawing.redo if event.shiftKey or event.key == "y" else Drawing.undo, begins=False
            )


def _tool() -> str:
    return str(select('[name="tool"]:checked')[0].value)


def _colour() -> bytes:
    return _DARK if _tool() == "erase" else bytes.fromhex(by_id("draw-colour").value[1:])
