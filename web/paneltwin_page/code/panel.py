"""The Code panel: pins, Run and Stop. Nothing runs until Run is pressed."""

import asyncio

from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message
from paneltwin.project.project import Project, project_json
from paneltwin.scripting.running import ScriptError
from paneltwin.session.bench import Bench
from paneltwin.session.viewpoint import Mode
from paneltwin.sources.code_run import CodeRun
from paneltwin_page.browser.dom import by_id, select, set_text, stamp, text_of
from paneltwin_page.browser.javascript import DomEvent
from paneltwin_page.browser.tasks import Task, Tasks
from paneltwin_page.code.editor import CodeEditor
from paneltwin_page.code.emulator import Emulator, load_emulator
from paneltwin_page.code.runs import PythonWorker, run_sketch


class CodePanel:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._tasks, self._workshop = bench, tasks, bench.workshop
        self._editor, workshop = CodeEditor(bench, tasks), bench.workshop
        self._worker: PythonWorker | None = None
        self._emulator: Emulator | None = None
        self._task: Task | None = None
        self._run: CodeRun | None = None
        """The run that `_task` is carrying out."""
        self._listed: object = None
        tasks.on("code-run", "click", lambda _: workshop.start())
        tasks.on("code-stop", "click", lambda _: workshop.stop())
        tasks.on("code-leave", "click", lambda _: self._leave())
        tasks.on("code-pins", "change", lambda _: self._rewire())
        tasks.on("code-cost", "change", lambda event: workshop.set_write_time(event.target.value))
        tasks.on("code-input", "keydown", self._typed)
        for signal in (workshop.changed, bench.changed):
            signal.listen(self._update)
        workshop.printed.listen(self._show_output)

    async def open(self) -> None:
        await self._editor.load()
        await self._bench.open_code()

    async def show(self) -> None:
        self._update()
        by_id("code-wiring").open = bool(self._workshop.sketch)
        by_id("code-run").focus()
        if not self._workshop.sketch:
            await self._editor.load()

    def _leave(self) -> None:
        self._bench.close_code()
        by_id("write-code").focus()

    def _update(self) -> None:
        workshop, sketch = self._workshop, self._workshop.sketch
        if workshop.run is not self._run:
            if self._task and self._task is not asyncio.current_task():
                self._task.cancel()
            self._run, self._emulator = workshop.run, None
            self._task = self._tasks.spawn(self._carry_out(self._run)) if self._run else None
        if self._bench.view.mode is not Mode.CODE:
            return
        if not (sketch or self._run):  # Start a worker now, so that Run need not wait for Python.
            self._worker = self._worker or PythonWorker()
        by_id("code-stop").disabled, by_id("code-input").hidden = not self._run, not sketch
        for name in ("files", "editor", "cost-row"):
            by_id(f"code-{name}").hidden = bool(sketch)
        hint = Message("python-hint")
        if sketch:
            hint = Message("sketch-hint", file=sketch.name)
        set_text("code-hint", hint)
        self._list_pins()

    def _list_pins(self) -> None:
        board, gpios, write_ns = (
            self._bench.board,
            self._workshop.gpios(),
            self._workshop.code.write_ns,
        )
        pins = *board.pins.names, board.answer_pin
        if (pins, gpios, write_ns) == self._listed:
            return
        self._listed, rows = (pins, gpios, write_ns), [stamp("gpio", pin=pin) for pin in pins]
        for row, pin in zip(rows, pins, strict=True):
            row.lastElementChild.name, row.lastElementChild.value = pin, gpios.get(pin, "")
        by_id("code-pins").replaceChildren(*rows)
        by_id("code-cost").value = write_ns

    def _rewire(self) -> None:
        boxes = select("#code-pins input")
        self._workshop.set_gpios(
            {box.name: box.value.strip() for box in boxes if box.value.strip()}
        )

    def _typed(self, event: DomEvent) -> None:
        if event.key == "Enter" and self._emulator:
            self._emulator.receive(f"{event.target.value}\n".encode())
            event.target.value = ""

    async def _carry_out(self, run: CodeRun) -> None:
        workshop, setup = self._workshop, self._bench.setup
        try:
            if workshop.sketch:
                self._emulator = Emulator(await load_emulator(), workshop.sketch.flash, run)
                await run_sketch(self._emulator, self._printed)
            else:
                worker, self._worker = self._worker or PythonWorker(), None
                code = workshop.code._replace(pins=run.gpios)
                project = Project(setup.file, setup.settings, "", code=code)
                await worker.run(project_json(project), run.live, self._printed)
                workshop.print(text_of(Message("code-ended")) + "\n")
        except InputError as error:
            workshop.print(text_of(message_of(error)) + "\n")
            if isinstance(error, ScriptError):
                self._editor.point_at(error.file, error.line)
        finally:
            if workshop.run is run:
                workshop.stop()

    def _printed(self, output: str) -> None:
        self._bench.playback.pins_changed()
        self._workshop.print(output)

    def _show_output(self) -> None:
        box = by_id("code-output")
        box.textContent = self._workshop.output
        box.scrollTop = box.scrollHeight
