"""The drawing tools, and the pointer and keys on the display."""

import js

from paneltwin.session.bench import Bench
from paneltwin.session.easel import Tool
from paneltwin_page.browser.dom import ARROWS, by_id, select, set_pressed
from paneltwin_page.browser.javascript import DomEvent
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.display.display import Display


class DrawingControls:
    def __init__(self, bench: Bench, tasks: Tasks, display: Display) -> None:
        self._bench, self._easel, self._display = bench, bench.easel, display
        easel, canvas = bench.easel, display.canvas
        tasks.on(canvas, "pointerdown", self._down)
        tasks.on(canvas, "pointermove", self._move)
        for kind in ("pointerup", "pointercancel"):
            tasks.on(canvas, kind, lambda _: easel.release())
        tasks.on(canvas, "keydown", self._key)
        tasks.on(canvas, "blur", lambda _: easel.point_at(None))
        tasks.on(js.window, "keydown", self._shortcut)
        tasks.on("draw-tools", "input", lambda _: self._choose_tool())
        tasks.on("draw-undo", "click", lambda _: easel.undo())
        tasks.on("draw-redo", "click", lambda _: easel.redo())
        tasks.on("draw-clear", "click", lambda _: easel.clear())
        tasks.on("draw-add", "click", lambda _: easel.add_frame())
        tasks.on("draw-delete", "click", lambda _: easel.delete_frame())
        tasks.on("draw-delay", "change", lambda event: self._set_delay(event.target.value))
        easel.changed.listen(self._update)
        bench.playback.settled.listen(self._show_frame)
        self._update()

    def _update(self) -> None:
        easel, canvas = self._easel, self._display.canvas
        canvas.tabIndex, canvas.role = (0, "application") if easel.is_drawing else (-1, "img")
        canvas.classList.toggle("drawing", easel.is_drawing)
        set_pressed(by_id("draw"), easel.is_drawing)
        by_id("draw-options").hidden, by_id("draw-tools").hidden = (
            not easel.is_drawing,
            easel.toggles,
        )
        select(f'[name="tool"][value="{easel.tool.value}"]')[0].checked = True
        by_id("draw-colour").value = f"#{easel.colour.hex()}"
        self._show_frame()

    def _show_frame(self) -> None:
        if (drawing := self._easel.drawing) and (frame := self._easel.frame):
            by_id("draw-delay").value = f"{frame.delay_ms:.0f}"
            by_id("draw-undo").disabled = not drawing.past
            by_id("draw-redo").disabled = not drawing.future
            by_id("draw-delete").disabled = len(drawing.frames) == 1

    def _choose_tool(self) -> None:
        tool = Tool(select('[name="tool"]:checked')[0].value)
        self._easel.choose(tool, bytes.fromhex(by_id("draw-colour").value[1:]))

    def _set_delay(self, text: str) -> None:
        try:
            self._easel.set_delay(text)
        finally:
            self._show_frame()

    def _down(self, event: DomEvent) -> None:
        if (
            self._easel.is_drawing
            and not event.button
            and (pixel := self._display.pixel_under(event))
        ):
            self._display.canvas.setPointerCapture(event.pointerId)
            self._easel.press(pixel)

    def _move(self, event: DomEvent) -> None:
        if self._easel.is_stroking and (pixel := self._display.pixel_under(event)):
            self._easel.drag(pixel)

    def _key(self, event: DomEvent) -> None:
        easel = self._easel
        if easel.is_drawing and event.key in (*ARROWS, " ", "Enter"):
            event.preventDefault()
            pixel = self._bench.kit.pixel_beside(easel.cursor, *ARROWS.get(event.key, (0, 0)))
            easel.point_at(pixel)
            if event.key not in ARROWS:
                easel.touch(pixel)

    def _shortcut(self, event: DomEvent) -> None:
        if (
            (event.ctrlKey or event.metaKey)
            and not event.defaultPrevented
            and event.key.lower() in ("z", "y")
            and not event.target.matches('[type="text"], [contenteditable]')
        ):
            is_redo = event.shiftKey or event.key.lower() == "y"
            self._easel.redo() if is_redo else self._easel.undo()
