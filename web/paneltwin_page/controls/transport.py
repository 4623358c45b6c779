"""The play, pause, step and speed controls. They also tick playback from the browser's clock."""

import js
from pyodide.ffi import create_proxy

from paneltwin.language.message import Message
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, set_text, text_of
from paneltwin_page.browser.tasks import Tasks


class Transport:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._playback = playback = bench.playback
        self._scrub, self._position = by_id("scrub"), by_id("position")
        tasks.on("play", "click", lambda _: bench.play_or_pause())
        tasks.on("back", "click", lambda _: playback.step(forward=False))
        tasks.on("forward", "click", lambda _: playback.step(forward=True))
        tasks.on("unit", "change", lambda event: playback.set_unit(event.target.value))
        tasks.on("scrub", "input", lambda event: playback.scrub(int(event.target.value)))
        tasks.on("speed", "input", lambda event: bench.set_speed(int(event.target.value)))
        tasks.on("full-screen", "click", lambda _: _toggle_full_screen())
        by_id("full-screen").hidden = not getattr(js.document, "fullscreenEnabled", False)
        playback.drawn.listen(self._show_position)
        playback.changed.listen(self._update)
        bench.workshop.changed.listen(self._update)
        self._show_position()
        self._update()
        self._tick_proxy = create_proxy(self._tick)
        js.requestAnimationFrame(self._tick_proxy)

    def _tick(self, now_ms: float) -> None:
        js.requestAnimationFrame(self._tick_proxy)
        self._playback.tick(now_ms)

    def _show_position(self) -> None:
        at, length, label = self._playback.position
        self._scrub.max, self._scrub.value, self._scrub.disabled = length - 1, at, length == 1
        self._position.textContent = label

    def _update(self) -> None:
        playback, slider = self._playback, by_id("speed")
        by_id("play").ariaLabel = text_of(
            Message("pause") if playback.is_moving else Message("play")
        )
        by_id("play").classList.toggle("playing", playback.is_moving)
        by_id("unit").value, slider.value = playback.unit, playback.speed_step
        slider.ariaValueText = text_of(playback.speed_name())
        set_text("speed-text", playback.speed_name())


def _toggle_full_screen() -> None:
    if js.document.fullscreenElement:
        js.document.exitFullscreen()
    else:
        js.document.documentElement.requestFullscreen()
