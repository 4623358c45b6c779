"""Runs the user's Python with the stand-in modules in place."""

import ast
import builtins
import struct
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.scripting import fake_gpio, fake_machine, fake_micropython, fake_time
from paneltwin.scripting.microcontroller import RUN_MODULE, Microcontroller, TimeIsUp, controller

_IDLE_TURNS, _TURN_NS = 100, 10_000


class ScriptError(InputError):
    def __init__(self, file: str, line: int, what: str) -> None:
        """`what` is the exception as Python words it."""
        super().__init__(Message("script-error", file=file, line=line, what=what))
        self.file, self.line, self.what = file, line, what


@contextmanager
def standing_in(chip: Microcontroller) -> Iterator[None]:
    """Within the block, the stand-in modules can be imported, and work this chip's pins."""
    rpi, run = ModuleType("RPi"), ModuleType(RUN_MODULE)
    vars(run).update(controller=chip)
    vars(rpi).update(GPIO=fake_gpio, __path__=[])
    modules = {
        "machine": fake_machine, "micropython": fake_micropython, "RPi": rpi, "RPi.GPIO": fake_gpio,
        "time": fake_time, "utime": fake_time, "ustruct": struct, RUN_MODULE: run,
    }  # fmt: skip
    before = {name: sys.modules[name] for name in modules.keys() & sys.modules.keys()}
    sys.modules.update(modules)
    vars(builtins).setdefault("const", fake_micropython.const)  # Built into MicroPython.
    try:
        with suppress(TimeIsUp):
            yield
    finally:
        if vars(builtins).get("const") is fake_micropython.const:
            del vars(builtins)["const"]
        for name in modules:
            sys.modules.pop(name, None)
        sys.modules.update(before)
        chip.flush()


class _Ticking(ast.NodeTransformer):
    """Adds a call of `__tick__` to each `while` loop, so that even an empty one uses up time."""

    def visit_While(self, loop: ast.While) -> ast.AST:
        self.generic_visit(loop)
        tick = ast.Expr(ast.Call(ast.Name("__tick__", ast.Load()), [], []))
        loop.body.insert(0, ast.copy_location(tick, loop.test))
        return loop


def run_script(path: Path, source: str) -> None:
    """Run a script, inside a `standing_in` block. Files beside the script can be imported."""
    chip, turns, seen_ns = controller(), 0, -1

    def tick() -> None:
        nonlocal turns, seen_ns
        turns = turns + 1 if chip.now_ns == seen_ns else 0
        if turns >= _IDLE_TURNS:
            chip.spend(_IDLE_TURNS * _TURN_NS)
            turns = 0
        seen_ns = chip.now_ns

    folder, loaded = path.resolve().parent, set(sys.modules)
    sys.path.insert(0, str(folder))
    arguments, sys.argv = sys.argv, [str(path)]
    try:
        tree = ast.fix_missing_locations(
            _Ticking().visit(ast.parse(source, str(folder / path.name)))
        )
        names = {"__name__": "__main__", "__file__": str(path), "__tick__": tick}
        exec(compile(tree, str(folder / path.name), "exec", dont_inherit=True), names)
    except SystemExit as stop:
        if stop.code:
            raise _blamed(stop, folder, path) from None
    except Exception as error:
        raise _blamed(error, folder, path) from None
    finally:
        sys.path.remove(str(folder))
        sys.argv = arguments
        for name in sys.modules.keys() - loaded:
            if Path(vars(sys.modules[name]).get("__file__") or "").parent == folder:
                del sys.modules[name]


def _blamed(error: BaseException, folder: Path, script: Path) -> ScriptError:
    """Point at the last line of the user's own files that the exception passed through."""
    places = [(it.filename, it.lineno) for it in traceback.extract_tb(error.__traceback__)]
    what = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError):
        places.append((error.filename or "", error.lineno))
        what = f"{type(error).__name__}: {error.msg}"
    own = [(Path(file).name, line or 1) for file, line in places if Path(file).parent == folder]
    return ScriptError(*(own[-1] if own else (script.name, 1)), what[:500])
