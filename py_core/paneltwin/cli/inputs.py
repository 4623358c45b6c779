"""From the command line's arguments to a board and a pattern."""

from argparse import Namespace
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board, open_board_file, preset
from paneltwin.language.errors import InputError, quoted
from paneltwin.patterns.files.choices import Choices, Doubt, Loaded, ReadOptions, Target, parse_size
from paneltwin.patterns.files.headers import HEAD_BYTES, check_declared_size
from paneltwin.patterns.files.reader import check_length, joined, name_order, read_pattern
from paneltwin.patterns.files.sheets import decoded_size, picture_choices
from paneltwin.patterns.picture import Ram, check_file, picture_format
from paneltwin.project.project import MAX_BYTES, Project, is_project, read_project
from paneltwin.signals.capture_files import capture_format

DEFAULT_BOARD = "hub75-64x32"


def read_file(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as file:
            return file.read(most)
    except OSError as error:
        raise InputError(f"Cannot open {quoted(str(path))}: {error.strerror}.") from None


def open_project(path: Path) -> Project | None:
    if not is_project(read_file(path, 4096)):
        return None
    try:
        return read_project(read_file(path, MAX_BYTES + 1))
    except InputError as error:
        raise InputError(f"Cannot open {quoted(path.name)}. {error}") from None


def overruled(project: Project, board: str | None, settings: Mapping[str, str]) -> Project:
    """What is typed goes before what a project holds."""
    if board:
        return project._replace(file=open_board_file(board), settings=settings)
    return project._replace(settings={**project.settings, **settings})


def read_bench(options: Namespace, settings: Mapping[str, str]) -> tuple[Project, list[str]]:
    """And notes on whatever was guessed."""
    paths = sorted(options.pattern, key=lambda path: name_order(str(path)))
    if bool(paths) == (options.text is not None):
        raise InputError("Give either PATTERN files or --text.")
    stored = open_project(paths[0]) if len(paths) == 1 else None
    project = overruled(
        stored or Project(preset(DEFAULT_BOARD), {}, options.text), options.board, settings
    )
    style = project.style._replace(
        fit=options.fit or project.style.fit, dither=options.dither or project.style.dither
    )
    notes: list[str] = []
    if paths and not stored:
        asked = ReadOptions(
            options.size and parse_size(options.size), options.layout, options.encoding
        )
        board = project.file.board(project.settings)
        pattern = joined([_read(path, board, asked, notes) for path in paths])
        file = (
            preset("lcd-raw") if isinstance(pattern[0], Ram) and not options.board else project.file
        )
        project = project._replace(file=file, pattern=pattern, title=f"file {paths[0].name}")
    return project._replace(style=style), notes[:1]


def _read(path: Path, board: Board, asked: ReadOptions, notes: list[str]) -> Loaded:
    head = read_file(path, HEAD_BYTES)
    try:
        readings, doubt = _choices(path, head, board, asked)
        others = "; ".join(
            f"{it.asked.flags()} ({it.label})" for it in readings[doubt is Doubt.SOME : 5]
        )
        if doubt is Doubt.MUCH:
            raise InputError(f"It can be read in several ways. Choose one with: {others}.")
        if doubt is Doubt.SOME:
            taken = f"{readings[0].label} ({readings[0].asked.flags()})"
            notes.append(
                f"{quoted(path.name)} was read as {taken}. If that is wrong, try: {others}."
            )
        return readings[0].load()
    except InputError as error:
        raise InputError(f"Cannot show {quoted(path.name)}. {error}") from None


def _choices(path: Path, head: bytes, board: Board, asked: ReadOptions) -> Choices:
    target, size = (
        Target((board.width, board.height), not isinstance(board, LedBoard)),
        max(len(head), path.stat().st_size),
    )
    if picture_format(head):
        from paneltwin.cli.pictures import read_pictures

        check_declared_size(format_name := check_file(head, size), head)
        sizer = partial(decoded_size, target=target, asked=asked)
        return picture_choices(
            read_pictures(read_file(path, size), format_name, sizer), target, asked
        )
    if capture_format(head) in ("vcd", "csv") and not asked.layout:
        raise InputError("It is a logic analyser's capture. Use paneltwin replay.")
    check_length(head, size)
    return read_pattern(read_file(path, size), target, asked)
