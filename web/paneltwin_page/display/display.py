"""The display, its caption, the message over it, and its description in words."""

from collections.abc import Set

import js
from pyodide.ffi import create_proxy

from paneltwin.families.kit import Pixel
from paneltwin.language.message import Message
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, set_text, text_of
from paneltwin_page.browser.javascript import DomEvent
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.display.painter import Painter


class Display:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self.canvas = bench, by_id("display")
        self.canvas.hidden = False
        self._painter: Painter | None = None
        self._marked: Set[Pixel] = frozenset()
        self._resize()
        self._describe()
        js.ResizeObserver.new(create_proxy(lambda *_: self._resize())).observe(self.canvas)
        tasks.on("notice-close", "click", lambda _: bench.view.close_notice())
        bench.playback.drawn.listen(self._draw)
        bench.playback.settled.listen(self._describe)
        bench.easel.changed.listen(self._move_cursor)
        bench.view.notice_changed.listen(self._show_notice)

    def pixel_under(self, event: DomEvent) -> Pixel | None:
        assert self._painter
        left, top, width, height, columns, rows = self._painter.box
        x = (event.offsetX * self._ratio - left) / width
        y = (event.offsetY * self._ratio - top) / height
        return (
            self._bench.kit.pixel_at(x * columns, y * rows) if 0 <= x < 1 and 0 <= y < 1 else None
        )

    def mark(self, pixels: Set[Pixel]) -> None:
        """Outline some LEDs or segments."""
        if pixels != self._marked:
            self._marked = pixels
            self._draw()

    def _resize(self) -> None:
        self._ratio = min(js.devicePixelRatio, 3)
        canvas = self.canvas
        size = [max(40, round(n * self._ratio)) for n in (canvas.clientWidth, canvas.clientHeight)]
        if size != [canvas.width, canvas.height] or not self._painter:
            canvas.width, canvas.height = size
            self._painter = Painter(canvas, self._ratio)
            self._draw()

    def _draw(self) -> None:
        assert self._painter
        self._painter.cursor, self._painter.marked = self._bench.easel.cursor, self._marked
        self._bench.playback.outcome.paint(self._painter)

    def _move_cursor(self) -> None:
        if self._painter and self._painter.cursor != self._bench.easel.cursor:
            self._draw()

    def _describe(self) -> None:
        outcome = self._bench.playback.outcome
        summary = outcome.board.summary()
        set_text("caption-board", summary)
        set_text("caption-figures", "".join(f" · {text_of(it)}" for it in outcome.figures()))
        self.canvas.ariaLabel = text_of(
            Message("display-description", board=summary, shows=outcome.description())
        )

    def _show_notice(self) -> None:
        notice = self._bench.view.notice
        by_id("notice").hidden = not notice
        by_id("notice").classList.toggle("calm", bool(notice and notice.is_calm))
        by_id("notice-text").textContent = text_of(notice.message if notice else None)
