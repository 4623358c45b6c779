"""The waveform tab. Cursor A is the step position."""

from collections.abc import Iterator

import js
from pyodide.ffi import create_proxy

from paneltwin.language.message import Message
from paneltwin.language.units import rate_text, time_text
from paneltwin.timeline.stepper import Stepper
from paneltwin.timeline.traces import Traces
from paneltwin_page.browser.dom import by_id, set_text, svg, text_of
from paneltwin_page.browser.javascript import DomEvent, Element
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.view import View

_LEFT, _TOP, _BOTTOM = 44, 22, 14
_LETTER_PX = 6.7
_MOST_WORDS = 48
_LEAST_SPAN_NS = 40


class WavesView(View):
    """The waveform view. Its only state is the plot's zoom, pan and second cursor."""

    def listen(self, tasks: Tasks) -> None:
        self._playback, self._plot, on = self._bench.playback, by_id("waves-plot"), tasks.on
        self._stepper: Stepper | None = None
        self._start_ns, self._span_ns, self._shown_ns = 0.0, 1.0, -1.0
        self._second_ns: float | None = None

        self._grip: tuple[float, float] | None = None
        self._dragged = self._due = False
        self._redraw = create_proxy(lambda *_: self._draw())
        on(by_id("waves-in"), "click", lambda _: self._zoom(1 / 3))
        on(by_id("waves-out"), "click", lambda _: self._zoom(3))
        on(by_id("waves-all"), "click", lambda _: self._zoom(1e15))
        on(by_id("waves-mark"), "click", lambda _: self._mark())
        on(self._plot, "wheel", self._wheel)
        on(self._plot, "pointerdown", self._down)
        on(self._plot, "pointermove", self._move)
        on(self._plot, "pointerup", self._up)
        on(self._plot, "keydown", self._key)
        self._bench.view.wire_picked.listen(self._draw_soon)
        js.ResizeObserver.new(self._redraw).observe(by_id("waves"))

    def update(self) -> None:
        before, stepper = self._stepper, self._playback.stepper()
        self._stepper = stepper
        if not stepper:
            set_text("waves-times", Message("too-fast-to-see"))
            self._plot.replaceChildren()
            return
        tape = stepper.tape
        if stepper is not before:
            self._traces = Traces(tape, len(stepper.whole.board.pins.names))
            self._marks = [
                tape.wrapped(it.first_ns) for it in stepper.whole.findings() if it.first_ns
            ]
            self._second_ns, self._shown_ns = None, -1
            self._frame(600)
        if self._playback.wanted_ns is not None:
            self._playback.go_to_time(self._playback.wanted_ns)
            self._frame(24)
        if (
            stepper.now_ns != self._shown_ns
            and not 0 <= stepper.now_ns - self._start_ns <= self._span_ns
        ):
            self._start_ns = stepper.now_ns - self._span_ns / 5
        self._shown_ns = stepper.now_ns
        self._draw()

    def _frame(self, edges: int) -> None:
        """Show about this many edges around the position."""
        assert self._stepper
        tape = self._stepper.tape
        first = max(0, min(self._stepper.index - edges // 2, len(tape) - edges))
        end_ns = tape.times[first + edges] if first + edges < len(tape) else tape.end_ns
        self._start_ns, self._span_ns = tape.times[first], 1.02 * (end_ns - tape.times[first])

    def _width(self) -> int:
        return max(20, int(self._plot.clientWidth) - _LEFT)

    def _time_at(self, event: DomEvent) -> float:
        x = event.clientX - self._plot.getBoundingClientRect().left - _LEFT
        return float(self._start_ns + self._span_ns * x / self._width())

    def _zoom(self, factor: float, about_ns: float | None = None) -> None:
        if self._stepper:
            about_ns = self._stepper.now_ns if about_ns is None else about_ns
            factor = max(factor, _LEAST_SPAN_NS / self._span_ns)
            self._start_ns = about_ns - (about_ns - self._start_ns) * factor
            self._span_ns *= factor
            self._draw_soon()

    def _pan(self, start_ns: float) -> None:
        self._start_ns = start_ns
        self._draw_soon()

    def _mark(self) -> None:
        self._second_ns = self._stepper.now_ns if self._stepper else None
        self._draw()

    def _wheel(self, event: DomEvent) -> None:
        event.preventDefault()
        if event.shiftKey or abs(event.deltaX) > abs(event.deltaY):
            self._pan(self._start_ns + self._span_ns * (event.deltaX or event.deltaY) / 600)
        else:
            self._zoom(1.004 ** max(-200, min(200, event.deltaY)), self._time_at(event))

    def _down(self, event: DomEvent) -> None:
        self._grip, self._dragged = (event.clientX, self._start_ns), False
        self._plot.setPointerCapture(event.pointerId)

    def _move(self, event: DomEvent) -> None:
        if (
            self._grip
            and event.buttons
            and (self._dragged or abs(event.clientX - self._grip[0]) > 4)
        ):
            self._dragged = True
            self._pan(
                self._grip[1] - (event.clientX - self._grip[0]) * self._span_ns / self._width()
            )

    def _up(self, event: DomEvent) -> None:
        """End a drag, or place a cursor. A click near an edge snaps to that edge."""
        self._grip, stepper = None, self._stepper
        if self._dragged or not stepper:
            return
        ns, reach_ns, tape = self._time_at(event), 5 * self._span_ns / self._width(), stepper.tape
        at = tape.index_at(ns)
        nearest_ns = min(tape.times[at : at + 2], key=lambda it: abs(it - ns))
        ns = nearest_ns if abs(nearest_ns - ns) < reach_ns else round(ns)
        if event.shiftKey:
            self._second_ns = ns
            self._draw()
        else:
            self._playback.go_to_time(min(ns, tape.end_ns))

    def _key(self, event: DomEvent) -> None:
        side = {"ArrowLeft": -1, "ArrowRight": 1}.get(event.key)
        if side and event.shiftKey:
            self._pan(self._start_ns + side * self._span_ns / 4)
        elif side:
            self._playback.step(side > 0, "edge")
        elif event.key in ("+", "=", "-") and not event.ctrlKey:
            self._zoom(2 if event.key == "-" else 0.5)
        elif event.key in ("b", "B"):
            self._mark()

    def _draw_soon(self) -> None:
        if not self._due:
            self._due = True
            js.requestAnimationFrame(self._redraw)

    def _draw(self) -> None:
        self._due, stepper = False, self._stepper
        if not stepper or by_id("waves").hidden:
            return
        first_ns, names = stepper.tape.times[0], stepper.whole.board.pins.names
        whole_ns = max(_LEAST_SPAN_NS, 1.02 * (stepper.tape.end_ns - first_ns))
        self._span_ns = max(_LEAST_SPAN_NS, min(self._span_ns, whole_ns))
        self._start_ns = max(first_ns, min(self._start_ns, first_ns + whole_ns - self._span_ns))
        width, bottom = self._width(), int(self._plot.clientHeight) - _BOTTOM
        pitch = min(40, (bottom - _TOP) / len(names))
        height, end_ns = round(pitch * 0.65), self._start_ns + self._span_ns
        shapes = []
        for n, path in enumerate(self._traces.paths(self._start_ns, end_ns, width, height)):
            top = round(_TOP + n * pitch) + 0.5
            if names[n] == self._bench.view.wire:
                band = {"y": top - (pitch - height) / 2, "width": _LEFT + width, "height": pitch}
                shapes.append(svg("rect", class_="picked", data_pin=names[n], **band))
            kind = "trace second" if n < stepper.whole.board.pins.data_count else "trace"
            shapes.append(
                svg("path", d=path, class_=kind, transform=f"translate({_LEFT + 0.5} {top})")
            )
            shapes.append(svg("text", names[n], x=0, y=top + height / 2 + 4))

        def x_of(ns: float) -> float:
            return _LEFT + width * max(0, min(1, (ns - self._start_ns) / self._span_ns))

        for left, right, line in self._words(stepper, end_ns):
            left, right, text = x_of(left), x_of(right), text_of(line)
            shapes.append(
                svg("rect", x=left, y=1, width=max(1, right - left), height=16, rx=3, class_="word")
            )
            if (room := int((right - left - 6) / _LETTER_PX)) > 3:
                said = text if len(text) <= room else text[: room - 1] + "…"
                shapes.append(svg("text", said, x=left + 3, y=13, class_="said"))
        flags = (
            f"M{x_of(ns)} {bottom}V{_TOP}l-5 -6h10l-5 6"
            for ns in self._marks
            if self._start_ns <= ns <= end_ns
        )
        shapes.append(svg("path", d="".join(flags), class_="flag"))
        shapes += self._cursors(stepper, bottom, x_of(stepper.now_ns), x_of(self._second_ns or 0))
        self._plot.replaceChildren(*shapes)

    def _words(self, stepper: Stepper, end_ns: float) -> Iterator[tuple[float, float, Message]]:
        """The decoded words in view, as (start, end, text). Each starts where the last ended."""
        lines = stepper.log.lines
        first, last = map(stepper.log.index_from, (self._start_ns, end_ns))
        if last - first > _MOST_WORDS:
            yield (
                self._start_ns,
                end_ns,
                Message("too-many-words", count=f"{last - first:,}"),
            )
            return
        for n in range(first, min(last + 1, len(lines))):
            yield lines[n - 1][0] if n else self._start_ns, *lines[n]

    def _cursors(self, stepper: Stepper, bottom: int, a_x: float, b_x: float) -> list[Element]:
        end_ns, second_ns = self._start_ns + self._span_ns, self._second_ns
        shapes = [
            svg("text", time_text(self._start_ns, 6), x=_LEFT, y=bottom + 12),
            svg(
                "text",
                time_text(end_ns, 6),
                x=_LEFT + self._width(),
                y=bottom + 12,
                text_anchor="end",
            ),
        ]
        for ns, x, kind in ((stepper.now_ns, a_x, "cursor"), (second_ns, b_x, "cursor second")):
            if ns is not None and self._start_ns <= ns <= end_ns:
                shapes.append(svg("path", d=f"M{x} {_TOP - 4}V{bottom}", class_=kind))
        at = time_text(stepper.now_ns, 6)
        text = Message("cursor-a", time=at)
        if second_ns is not None:
            gap_ns = abs(stepper.now_ns - second_ns)
            text = Message(
                "cursor-a-and-b",
                time=at,
                gap=time_text(gap_ns, 4),
                rate=rate_text(1e9 / gap_ns) if gap_ns else "none",
            )
        set_text("waves-times", text)
        return shapes
