"""The circuit view: it takes the stage, and the display moves into the sheet's window."""

import js
from pyodide.ffi import create_proxy

from paneltwin.circuit.explorer import Explorer
from paneltwin.circuit.sheet import Part, room_for
from paneltwin.session.bench import Bench
from paneltwin.session.viewpoint import Depth, Mode
from paneltwin_page.browser.dom import ARROWS, by_id, select, set_pressed, set_text, text_of
from paneltwin_page.browser.javascript import DomEvent
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.circuit.drawing import SheetDrawing
from paneltwin_page.circuit.saving import save_sheet
from paneltwin_page.circuit.setting_box import SettingBox
from paneltwin_page.display.display import Display

_RUNNING_MS = 30


class CircuitPanel:
    def __init__(self, bench: Bench, tasks: Tasks, display: Display) -> None:
        self._bench, self._display, self._room = bench, display, by_id("circuit-room")
        self._explorer = explorer = Explorer(bench)
        self._drawing, self._setting = SheetDrawing(), SettingBox()
        self._is_open, self._looked_ms = False, 0.0
        self._size = 0, 0
        self._clicked_on = explorer.focus
        svg, hands, on = self._drawing.svg, bench.hands, tasks.on
        on(svg, "pointerover", self._point)
        on(svg, "focusin", self._focus)
        for leaving in ("pointerleave", "focusout"):
            on(svg, leaving, lambda _: explorer.point_at(None))
        on(svg, "click", self._click)
        on(self._room, "keydown", self._key)
        on(js.window, "keydown", self._escape)
        on(display.canvas, "pointermove", lambda event: explorer.point_at(self._pixel(event)))
        on(display.canvas, "pointerleave", lambda _: explorer.point_at(None))
        on(display.canvas, "click", lambda event: explorer.click(self._pixel(event)))
        on("circuit-setting-close", "click", lambda _: explorer.click(None))
        on("circuit-manual", "click", lambda _: hands.switch(not hands.are_on))
        on("circuit-break", "click", lambda _: explorer.damage_held())
        on("circuit-afresh", "click", lambda _: hands.start_afresh())
        tasks.on_choice("circuit-hand", lambda bit: hands.send_bit(int(bit)))
        tasks.on_choice("circuit-depths", lambda value: bench.view.show_circuit(Depth(value)))
        tasks.on_choice("circuit-saving", lambda kind: save_sheet(kind, bench, explorer))
        js.ResizeObserver.new(create_proxy(lambda *_: self._resize())).observe(self._room)
        for signal in (bench.playback.settled, bench.view.changed, explorer.changed):
            signal.listen(self._update)
        explorer.pointed.listen(self._show_trace)
        bench.playback.drawn.listen(self._keep_up)
        self._update()

    def _pixel(self, event: DomEvent) -> Part | None:
        is_tracing = self._is_open and not self._bench.easel.is_drawing
        pixel = self._display.pixel_under(event) if is_tracing else None
        return ("pixel", *pixel) if pixel else None

    def _point(self, event: DomEvent) -> None:
        self._explorer.point_at(self._drawing.part_at(event.target))

    def _click(self, event: DomEvent) -> None:
        """The second half of a double click must not land on a sheet that the first unfolded."""
        if event.detail < 2 or self._explorer.focus == self._clicked_on:
            self._clicked_on = self._explorer.focus
            self._explorer.click(self._drawing.part_at(event.target))

    def _focus(self, event: DomEvent) -> None:
        if event.target.matches(":focus-visible"):
            self._point(event)

    def _key(self, event: DomEvent) -> None:
        explorer, part = self._explorer, self._drawing.part_at(event.target)
        if part and event.key in ("Enter", " "):
            explorer.click(part)
        elif part and event.key in ARROWS and event.target.matches(":focus-visible"):
            self._drawing.button_of(explorer.part_beside(part, *ARROWS[event.key])).focus()
        else:
            return
        event.preventDefault()

    def _escape(self, event: DomEvent) -> None:
        if self._is_open and event.key == "Escape" and event.target.matches("body, #stage *"):
            self._explorer.back_out()

    def _keep_up(self) -> None:
        """The bench says seldom that running code has settled, and unscanned LEDs cannot wait."""
        bench = self._bench
        is_urgent = bench.source.running and bench.board.scan == 1
        if is_urgent and js.performance.now() - self._looked_ms > _RUNNING_MS:
            self._update()

    def _resize(self) -> None:
        self._size = self._room.clientWidth, self._room.clientHeight
        if self._is_open and min(self._size):
            self._explorer.room = room_for(*self._size)
            self._update()
            self._drawing.fit(*self._size)

    def _update(self) -> None:
        bench, explorer = self._bench, self._explorer
        if self._is_open != bool(bench.view.depth):
            self._switch(not self._is_open)
            return
        if not self._is_open:
            return
        sheet, self._looked_ms = explorer.sheet, js.performance.now()
        explorer.look()
        self._drawing.show(explorer)
        if explorer.sheet is not sheet and min(self._size):
            self._drawing.fit(*self._size)
        self._show_trace()
        self._show_bar()
        self._setting.show(explorer.editing, self._drawing)

    def _switch(self, is_open: bool) -> None:
        self._is_open, by_id("circuit").hidden = is_open, not is_open
        js.document.documentElement.toggleAttribute("data-circuit", is_open)
        if is_open:
            by_id("circuit-window").append(self._display.canvas)
            self._resize()
        else:
            by_id("circuit").after(self._display.canvas)
            self._explorer.click(None)
            self._setting.show("", self._drawing)
            self._display.mark(frozenset())

    def _show_trace(self) -> None:
        if self._is_open:
            message, parts, pixels = self._explorer.trace()
            self._drawing.trace(parts)
            self._display.mark(pixels)
            # A screen reader is told what is said, except while that changes by itself.
            by_id("circuit-says").ariaLive = "off" if self._bench.playback.is_moving else "polite"
            set_text("circuit-says", message)

    def _show_bar(self) -> None:
        depths, by_hand = self._explorer.depths(), self._bench.hands.are_on
        for button in select("#circuit-depths button"):
            depth = Depth(button.value)
            button.hidden = depth not in depths
            set_pressed(button, depth is self._explorer.focus.depth)
            if button.textContent != (name := text_of(depths.get(depth))):
                button.textContent = name
        damage = self._explorer.held_damage()
        by_id("circuit-break").hidden = not damage
        set_text("circuit-break", damage.name if damage else None)
        set_pressed(by_id("circuit-manual"), by_hand)
        for button in select("#circuit-hand [value]"):
            button.hidden = not by_hand
        by_id("circuit-afresh").hidden = not by_hand or self._bench.view.mode is Mode.LESSON
