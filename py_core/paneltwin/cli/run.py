"""`paneltwin run`."""

import sys
from argparse import Namespace
from collections.abc import Mapping
from contextlib import redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

from paneltwin.boards.loader import preset
from paneltwin.cli.inputs import DEFAULT_BOARD, open_project, overruled, read_file
from paneltwin.cli.output import deliver, spare
from paneltwin.language.errors import InputError
from paneltwin.language.text_files import decode
from paneltwin.language.units import parse_time, time_text
from paneltwin.outcomes.finding import Finding
from paneltwin.project.project import MAX_CODE_BYTES, Project
from paneltwin.scripting.running import run_script, wired_to
from paneltwin.sources.live import Live


def run(options: Namespace, settings: Mapping[str, str], pins: Mapping[str, str]) -> int:
    path, stored = options.driver, open_project(options.driver)
    spare(path, options.png, options.vcd)
    names = set(map(str.upper, pins))
    usual = "lcd-6digit" if "WR" in names else "strip" if 0 < len(names) < 6 else DEFAULT_BOARD
    project = overruled(stored or Project(preset(usual), {}, ""), options.board, settings)
    code, limit_ns = project.code, parse_time(options.limit)
    write_ns = parse_time(options.write_time) if options.write_time else code.write_ns
    live = Live(project.file.board(project.settings))
    with (
        TemporaryDirectory() as folder,
        redirect_stdout(sys.stderr if options.json else sys.stdout),
    ):
        if stored and not code.files:
            raise InputError("This project holds no code. Use paneltwin show for its pattern.")
        for name, text in code.files.items():
            Path(folder, name).write_text(text, "utf-8")
        path = Path(folder, next(iter(code.files))) if stored else path
        source = _source(path)
        with wired_to(live, pins or code.pins, write_ns, limit_ns):
            run_script(path, source)
    if live.engine.now_ns >= limit_ns:
        message = f"The code was stopped after {time_text(limit_ns)}. Give it longer with --for."
        live.remarks.append(Finding("trimmed", "note", message))
    if len(live.tape()) == 1:
        message = "The code changed none of the board's pins. Say which GPIO is which with --pin."
        live.remarks.append(Finding("tied", "warning", message))
    return deliver(options, live.play(), 1, live.vcd)


def _source(path: Path) -> str:
    data = read_file(path, MAX_CODE_BYTES + 1)
    if len(data) > MAX_CODE_BYTES:
        raise InputError("The script is over 1 MB. Move its data into a file beside it.")
    if data.startswith(b":"):
        raise InputError(
            "A .hex file runs only on the page. Start paneltwin serve, and drop it there."
        )
    return decode(data)
