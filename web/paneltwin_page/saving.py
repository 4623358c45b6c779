"""The Save dialog."""

import re
from typing import Any

import js
from pyodide.ffi import to_js

from paneltwin.outcomes.outcome import LedOutcome, Outcome
from paneltwin.project.arrays import c_arrays, python_arrays
from paneltwin.project.project import project_json
from paneltwin.project.sketch import sketch
from paneltwin.sources.live import Live
from paneltwin.sources.player import Player
from paneltwin_page.display import Painter
from paneltwin_page.dom import by_id, download, fetch_bytes, fetched, notify, on, options, select
from paneltwin_page.jobs import progress, start_job
from paneltwin_page.parts import Parts

_FOR_ANY_SOURCE = ("project", "png", "gif")


class _Camera:
    """Draws the display on a canvas of its own."""

    def __init__(self, outcome: Outcome, longest: int) -> None:
        board = outcome.board
        shape = board if isinstance(outcome, LedOutcome) else outcome.board.glass
        scale = min(52, max(1, longest // max(shape.width, shape.height)))
        self.canvas = js.document.createElement("canvas")
        self.size = self.canvas.width, self.canvas.height = (
            int(shape.width * scale + 32),
            int(shape.height * scale + 32),
        )
        self.pen = self.canvas.getContext("2d", options(willReadFrequently=True))
        self._painter = Painter(self.canvas)

    def draw(self, outcome: Outcome) -> None:
        self._painter.draw(outcome)
        self.pen.resetTransform()
        self.pen.globalCompositeOperation, self.pen.fillStyle = "destination-over", "#0d1014"
        self.pen.fillRect(0, 0, *self.size)


class Saving:
    def __init__(self, parts: Parts) -> None:
        self._bench, self._dialog = parts.bench, by_id("saving")
        on(
            by_id("saving-kinds"),
            "click",
            lambda event: self._chosen(event.target.closest("button")),
        )

    def open(self) -> None:
        for button in select("#saving-kinds button"):
            button.disabled = not (
                isinstance(self._bench.player, Player)
                or button.value in _FOR_ANY_SOURCE
                or (button.value == "vcd" and isinstance(self._bench.player, Live))
            )
        self._dialog.showModal()

    def _chosen(self, button: Any) -> None:
        if button:
            self._dialog.close()
            start_job(self._save(button.value))

    async def _save(self, kind: str) -> None:
        bench, player = self._bench, self._bench.player
        name = re.sub(
            r"[^A-Za-z0-9]+", "_", bench.setup.title.removeprefix("file ").partition(".")[0]
        ).strip("_")
        name = name[:40] or "pattern"
        if kind == "project":
            download(f"{name}.paneltwin", project_json(bench.project()))
        elif kind == "png":
            camera = _Camera(bench.outcome, 1280)
            camera.draw(bench.outcome)
            copy = js.OffscreenCanvas.new(*camera.size)
            copy.getContext("2d").drawImage(camera.canvas, 0, 0)
            download(f"{name}_display.png", await copy.convertToBlob())
        elif kind == "gif":
            download(f"{name}_display.gif", await self._gif())
        elif isinstance(player, Player) and kind == "sketch":
            text, notices = sketch(
                (await fetch_bytes(self._dialog.dataset.firmware)).decode(), player
            )
            download(f"{name}.ino", text)
            notify(" ".join(notices), calm=True)
        elif isinstance(player, Player | Live) and kind == "vcd":
            download(f"{name}.vcd", "".join(player.vcd(bench.frame)))
        elif isinstance(player, Player):
            write, ending = (c_arrays, "h") if kind == "c" else (python_arrays, "py")
            download(f"{name}.{ending}", write(player))

    async def _gif(self) -> Any:
        player, camera = self._bench.player, _Camera(self._bench.outcome, 512)
        if isinstance(player, Player):  # The bench's own goes on playing.
            player = Player(player.board, player.pattern, player.style)
        gifenc = await fetched(js.importModule(self._dialog.dataset.gif))
        gif = gifenc.GIFEncoder()
        for n, delay_ms in enumerate(player.delays_ms):
            camera.draw(player.play(n))
            pixels = camera.pen.getImageData(0, 0, *camera.size).data
            palette = gifenc.quantize(pixels, 256, options(format="rgb444"))
            indices = gifenc.applyPalette(pixels, palette, "rgb444")
            gif.writeFrame(indices, *camera.size, options(palette=palette, delay=max(20, delay_ms)))
            await progress("Drawing the GIF", n / player.frames)
        gif.finish()
        return js.Blob.new(to_js([gif.bytes()]))
