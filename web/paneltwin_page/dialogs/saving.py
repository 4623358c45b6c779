"""The Save dialog."""

import js

from paneltwin.boards.board import Board
from paneltwin.language.message import Message, sentences
from paneltwin.outcomes.outcome import Outcome
from paneltwin.project.exports import EXPORTS, Export, ExportTools, file_name_for
from paneltwin.project.project import Origin
from paneltwin.session.bench import Bench
from paneltwin.sources.source import Source
from paneltwin_page.browser.dom import by_id, select
from paneltwin_page.browser.javascript import options
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.browser.transfers import download, fetch_bytes, fetched, png_of
from paneltwin_page.display.painter import Painter


class _Camera:
    """Draws the display on a canvas of its own."""

    def __init__(self, board: Board, longest: int) -> None:
        scale = min(52, max(1, longest // max(board.face_size)))
        self.canvas = js.document.createElement("canvas")
        width, height = self.size = [int(side * scale + 32) for side in board.face_size]
        self.canvas.width, self.canvas.height = width, height
        self.pen = self.canvas.getContext("2d", options(willReadFrequently=True))
        self._painter = Painter(self.canvas)

    def draw(self, outcome: Outcome) -> None:
        outcome.paint(self._painter)
        self.pen.resetTransform()
        self.pen.globalCompositeOperation, self.pen.fillStyle = "destination-over", "#0d1014"
        self.pen.fillRect(0, 0, *self.size)


class Saving(ExportTools):
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._tasks, self._dialog = bench, tasks, by_id("saving")
        tasks.on_choice("saving-kinds", self._chosen)

    def open(self) -> None:
        for button in select("#saving-kinds button"):
            button.disabled = not EXPORTS[button.value].is_possible(self._bench.source)
        self._dialog.showModal()

    def _chosen(self, kind: str) -> None:
        self._dialog.close()
        self._tasks.start(self._save(EXPORTS[kind]))

    async def _save(self, export: Export) -> None:
        piece = self._bench.setup.piece
        name = file_name_for(export, "drawing" if piece.origin is Origin.DRAWING else piece.name)
        chunks, notices = await self._bench.export(export, self)
        download(name, chunks)
        if notices:
            self._bench.view.tell(sentences(*notices), calm=True)

    async def png(self, outcome: Outcome) -> bytes:
        camera = _Camera(outcome.board, 1280)
        camera.draw(outcome)
        copy = js.OffscreenCanvas.new(*camera.size)
        copy.getContext("2d").drawImage(camera.canvas, 0, 0)
        return await png_of(copy)

    async def gif(self, source: Source) -> bytes:
        gifenc = await fetched(js.importModule(self._dialog.dataset.gif))
        gif, camera = gifenc.GIFEncoder(), _Camera(source.board, 512)
        for n, delay_ms in enumerate(source.delays_ms):
            camera.draw(source.play(n))
            pixels = camera.pen.getImageData(0, 0, *camera.size).data
            palette = gifenc.quantize(pixels, 256, options(format="rgb444"))
            indices = gifenc.applyPalette(pixels, palette, "rgb444")
            gif.writeFrame(indices, *camera.size, options(palette=palette, delay=max(20, delay_ms)))
            await self._tasks.progress(Message("drawing-gif"), n / source.frames)
        gif.finish()
        return bytes(gif.bytes().to_bytes())

    async def firmware(self) -> str:
        return (await fetch_bytes(self._dialog.dataset.firmware)).decode()
