"""The Code panel: pins, Run and Stop. Nothing runs until Run is pressed."""

import asyncio
from collections.abc import Mapping
from typing import Any

from paneltwin import InputError
from paneltwin.boards.fields import Fields
from paneltwin.hardware.fitting import UNO
from paneltwin.language.errors import quoted
from paneltwin.language.text_files import decode
from paneltwin.project.project import Project, project_json
from paneltwin.scripting.gpio_map import answer_name, read_gpio_map, usual_gpios
from paneltwin.scripting.running import ScriptError
from paneltwin.signals.intel_hex import read_hex
from paneltwin.sources.live import Live
from paneltwin_page.bench import Setup
from paneltwin_page.code_files import CodeFiles
from paneltwin_page.dom import by_id, launch, on, select, set_text, stamp
from paneltwin_page.emulator import Emulator, load_emulator
from paneltwin_page.parts import Parts
from paneltwin_page.recordings import Worked
from paneltwin_page.runs import PythonWorker, run_sketch

_OUTPUT_KEPT = 10_000
_PYTHON_HINT = "MicroPython’s machine and time, or RPi.GPIO. Drop in a .py file, or an Uno’s .hex."


class Coding:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._bench, self._files = parts, parts.bench, CodeFiles(parts)
        self._flash = b""
        """A compiled sketch, which takes the place of the Python."""
        self._sketch_pins: Mapping[str, str] = {}
        self._worker: PythonWorker | None = None
        self._emulator: Emulator | None = None
        self._task: asyncio.Task[None] | None = None
        self._live: Live | None = None
        on(by_id("code-run"), "click", lambda _: self._run())
        on(by_id("code-stop"), "click", lambda _: self._stop())
        on(by_id("code-leave"), "click", lambda _: self._leave())
        on(by_id("code-pins"), "change", lambda _: self._rewire())
        on(by_id("code-cost"), "change", lambda event: self._set_cost(event.target.value))
        on(by_id("code-input"), "keydown", self._typed)
        self._bench.watchers.append(self._changed)

    async def open(self) -> None:
        self._stop()
        self._flash = b""
        await self._files.load()
        self._worker = self._worker or PythonWorker()
        self._reveal(_PYTHON_HINT)

    async def open_file(self, data: bytes, name: str) -> None:
        text = decode(data)
        if not text.lstrip().startswith(":"):
            self._files.add(data, name, True)
            await self.open()
            return
        try:
            flash = read_hex(text)
        except InputError as error:
            raise InputError(f"Cannot run {quoted(name)}. {error}") from None
        self._stop()
        self._flash = flash
        self._reveal(
            f"{name}, on an emulated Uno. Choose the board, say which pin is which, and press Run."
        )

    def _reveal(self, hint: str) -> None:
        by_id("code").hidden, by_id("lesson").hidden = False, True
        for name in ("files", "editor", "cost-row"):
            by_id(f"code-{name}").hidden = bool(self._flash)
        by_id("code-input").hidden, by_id("code-wiring").open = not self._flash, bool(self._flash)
        set_text("code-hint", hint)
        set_text("code-output", "")
        self._list_pins()
        by_id("code-run").focus()

    def _leave(self) -> None:
        self._stop()
        by_id("code").hidden = True
        by_id("write-code").focus()

    def _gpios(self) -> Mapping[str, str]:
        """The user's own, if they are for this board."""
        board, own = self._bench.board, self._sketch_pins if self._flash else self._bench.code.pins
        if own and own.keys() <= {*board.pins.names, answer_name(board)}:
            return own
        return UNO.pins_for(board) if self._flash else usual_gpios(board)

    def _list_pins(self) -> None:
        board, gpios, rows = self._bench.board, self._gpios(), []
        for pin in (*board.pins.names, answer_name(board)):
            rows.append(stamp("gpio", pin=pin))
            rows[-1].lastElementChild.name, rows[-1].lastElementChild.value = (
                pin,
                gpios.get(pin, ""),
            )
        by_id("code-pins").replaceChildren(*rows)
        by_id("code-cost").value = self._bench.code.write_ns

    def _rewire(self) -> None:
        gpios = {
            box.name: box.value.strip() for box in select("#code-pins input") if box.value.strip()
        }
        if self._flash:
            self._sketch_pins = gpios
        else:
            self._files.put(self._bench.code._replace(pins=gpios))

    def _set_cost(self, text: str) -> None:
        write_ns = Fields({"write_ns": text}).whole("write_ns", 1, 10**9)
        self._files.put(self._bench.code._replace(write_ns=write_ns))

    def _typed(self, event: Any) -> None:
        if event.key == "Enter" and self._emulator:
            self._emulator.receive(f"{event.target.value}\n".encode())
            event.target.value = ""

    def _changed(self, before: Setup) -> None:
        """Code that is running starts again on a board that is changed under it."""
        bench, live = self._bench, self._live
        if before.file is not bench.setup.file and not by_id("code").hidden:
            self._list_pins()
        if live and live.running and bench.player is not live:
            self._stop()
            if (
                bench.setup.pattern is before.pattern
                and bench.board.pins.names == live.board.pins.names
            ):
                launch(self._run())

    async def _run(self) -> None:
        bench, gpios = self._bench, self._gpios()
        wires = read_gpio_map(bench.board, gpios)
        self._stop()
        bench.change(pattern=Worked(), title="code")
        live = bench.player
        assert isinstance(live, Live)
        self._live = live
        live.running, live.remarks, self._task = True, wires.notes, asyncio.current_task()
        by_id("code-stop").disabled = False
        set_text("code-output", "")
        try:
            if self._flash:
                self._emulator = Emulator(await load_emulator(), self._flash, live, wires)
                await run_sketch(self._emulator, self._shown)
            else:
                worker, self._worker = self._worker or PythonWorker(), None
                project = Project(
                    bench.setup.file, bench.setup.settings, "", code=bench.code._replace(pins=gpios)
                )
                await worker.run(project_json(project), live, self._shown)
                self._shown("The code has ended.\n")
        except InputError as error:
            self._shown(f"{error}\n")
            if isinstance(error, ScriptError):
                self._files.point_at(error.file, error.line)
        finally:
            if self._task is asyncio.current_task():
                self._task = None
                self._stop()

    def _stop(self) -> None:
        task, live, self._task, self._live, self._emulator = (
            self._task,
            self._live,
            None,
            None,
            None,
        )
        if task:
            task.cancel()
        if live:
            live.running, by_id("code-stop").disabled = False, True
            if not self._flash:
                self._worker = self._worker or PythonWorker()
            if self._bench.player is live:
                self._bench.refresh()

    def _shown(self, output: str) -> None:
        self._parts.transport.pins_changed()
        if output:
            box = by_id("code-output")
            box.textContent = (box.textContent + output)[-_OUTPUT_KEPT:]
            box.scrollTop = box.scrollHeight
