"""The user's own driver: its files, its pins, and the run that is going on."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import TYPE_CHECKING, NamedTuple

from paneltwin.boards.fields import Fields
from paneltwin.boards.loader import preset
from paneltwin.chips.led import LED_CHIPS
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.language.text_files import decode
from paneltwin.project.project import MAX_CODE_BYTES, Code, Origin
from paneltwin.session.setup import Piece
from paneltwin.session.signal import Signal
from paneltwin.session.worktop import Worktop

if TYPE_CHECKING:
    from paneltwin.sources.code_run import CodeRun

_OUTPUT_KEPT = 10_000


class Sketch(NamedTuple):
    """A compiled Arduino sketch. It runs in place of the Python until the editor is reopened."""

    name: str
    flash: bytes


class Workshop:
    def __init__(self, top: Worktop, code: Code, keep_version: Callable[[Piece], None]) -> None:
        """`keep_version` is called before any of the code is replaced."""
        self._top, self._keep_version = top, keep_version
        self.code, self.piece = code, Piece(Origin.CODE)
        self.starters: Mapping[str, str] = {}
        """The starter files by chip. The host supplies them when it first needs one."""
        self.file_name = next(iter(code.files), "")
        """The name of the file that is in the editor."""
        self.sketch: Sketch | None = None
        self.run: CodeRun | None = None
        """The present run. The host carries it out, and calls `stop` when it has ended."""
        self.output = ""
        self.changed, self.edited, self.printed = Signal(), Signal(), Signal()
        """`edited` is sent for the user's own typing, after which the editor needs no redraw."""
        self._sketch_pins: Mapping[str, str] = {}
        self._starter = ""
        top.changed.listen(self._follow)

    @property
    def is_own(self) -> bool:
        """The code is the user's own work, and not just an unchanged starter."""
        return bool(self.code.files) and self.code != Code({"main.py": self._starter})

    # Files.

    def put(self, code: Code, piece: Piece | None = None) -> None:
        """Replace the code. With a `piece` it counts as different work, and not as an edit."""
        self.code, self.piece = code, piece or self.piece
        if piece or self.file_name not in code.files:
            self.file_name = next(iter(code.files), "")
        self.changed.send()

    def take_in(self, code: Code) -> None:
        """Take a project's code. The user's own files that it would replace are kept beside it."""
        if code.files:
            self._keep_version(self.piece)
            self.put(code.beside(self._own_part()))
            self.show_file(next(iter(code.files)))

    def show_file(self, name: str) -> None:
        self.file_name = name
        self.changed.send()

    def type(self, text: str) -> None:
        self.code = self.code._replace(files={**self.code.files, self.file_name: text})
        self.edited.send()

    def start_from(self, part: str) -> None:
        """Load a chip's starter driver, and switch to the board that it is written for."""
        from paneltwin.scripting.starters import plain_starter

        top, own = self._top, self._own_part()
        self._starter = self.starters.get(part) or (
            plain_starter(part) if part in LED_CHIPS else ""
        )
        self._keep_version(self.piece)
        self.file_name = "main.py"
        self.put(Code({"main.py": self._starter}, {}, own.write_ns).beside(own))
        name, settings = ("strip", {"chip": part}) if part in LED_CHIPS else ("lcd-6digit", {})
        top.put(top.showing("", Piece(Origin.TYPED))._replace(file=preset(name), settings=settings))

    def add_file(self, data: bytes, file_name: str, may_run: bool) -> None:
        """Add a file. A script goes first, so that it is the one run, and a library goes last."""
        if len(data) > MAX_CODE_BYTES:
            raise InputError(Message("driver-too-large"))
        name, text = re.sub(r"\W", "_", file_name.removesuffix(".py"))[:60] + ".py", decode(data)
        files = self.code.files
        if name in files:
            self._keep_version(self.piece)
        others = {key: it for key, it in files.items() if key != name}
        runs = not files or (may_run and _is_script(text)) or next(iter(files)) == name
        files = {name: text, **others} if runs else {**others, name: text}
        self.file_name = next(iter(files))
        self.put(self.code._replace(files=files))

    def remove_file(self) -> None:
        self._keep_version(self.piece)
        files = {name: text for name, text in self.code.files.items() if name != self.file_name}
        self.put(self.code._replace(files=files))

    def use_sketch(self, sketch: Sketch | None) -> None:
        """`None` goes back to the Python."""
        self.stop()
        self.sketch, self.output = sketch, ""
        self.changed.send()
        self.printed.send()

    def _own_part(self) -> Code:
        unchanged = {self._starter, *self.starters.values()}
        return self.code._replace(
            files={k: it for k, it in self.code.files.items() if it not in unchanged}
        )

    # Pins.

    def gpios(self) -> Mapping[str, str]:
        """The GPIO for each pin: the user's own wiring if it fits this board, or the default."""
        from paneltwin.hardware.fitting import UNO
        from paneltwin.scripting.gpio_map import usual_gpios

        board, own = self._top.board, self._sketch_pins if self.sketch else self.code.pins
        if own and own.keys() <= {*board.pins.names, board.answer_pin}:
            return own
        return UNO.pins_for(board) if self.sketch else usual_gpios(board)

    def set_gpios(self, gpios: Mapping[str, str]) -> None:
        if self.sketch:
            self._sketch_pins = gpios
        else:
            self.code = self.code._replace(pins=gpios)
            self.edited.send()

    def set_write_time(self, text: str) -> None:
        self.code = self.code._replace(
            write_ns=Fields({"write_ns": text}).whole("write_ns", 1, 10**9)
        )
        self.edited.send()

    # Running.

    def start(self, gpios: Mapping[str, str] | None = None, limit_ns: int | None = None) -> CodeRun:
        """Power the board up for a new run. With no `limit_ns`, the run is shown live."""
        from paneltwin.sources.code_run import CodeRun
        from paneltwin.sources.recording import PinRecording

        top, recording = self._top, PinRecording(by_hand=False)
        live = recording.begin(top.kit)
        run = CodeRun(live, self.gpios() if gpios is None else gpios, self.code.write_ns, limit_ns)
        self.stop()
        live.running, self.output = limit_ns is None, ""
        top.put(top.setup._replace(feed=recording, piece=Piece(Origin.CODE)))
        self.run = run
        self.changed.send()
        self.printed.send()
        return run

    def stop(self) -> None:
        if run := self.run:
            self.run, run.live.running = None, False
            self.changed.send()
            if self._top.source is run.live:
                self._top.refresh()

    def print(self, text: str) -> None:
        if text:
            self.output = (self.output + text)[-_OUTPUT_KEPT:]
            self.printed.send()

    def _follow(self) -> None:
        """Code that is running starts again on a board that is changed under it."""
        top, run = self._top, self.run
        if run and not (run.live.running and top.source is run.live):
            restarts = run.live.running and top.setup.feed is top.before.feed
            self.stop()
            if restarts and top.board.pins.names == run.live.board.pins.names:
                self.start()


def _is_script(source: str) -> bool:
    """Whether the source is a script that does something, and not a library of definitions."""
    import ast

    with suppress(SyntaxError, ValueError, RecursionError):
        for node in ast.parse(source).body:
            is_call = isinstance(node, ast.Expr) and isinstance(node.value, ast.Call)
            if is_call or isinstance(node, ast.While | ast.For | ast.If | ast.With | ast.Try):
                return True
        return False
    return True
