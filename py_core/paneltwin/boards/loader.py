"""Board files: the presets, and people's own."""

import tomllib
from collections.abc import Mapping
from functools import cache
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from paneltwin.boards.fields import Fields
from paneltwin.boards.lcd import LcdBoard, read_lcd_board
from paneltwin.boards.led import LedBoard, read_led_board
from paneltwin.language.errors import InputError, quoted, unknown
from paneltwin.language.text_files import decode, is_unicode

FORMAT = 1
MAX_FILE_BYTES = 1 << 20

Board = LedBoard | LcdBoard

_PRESETS = Path(__file__).with_name("presets")
_STRUCTURE = ("format", "kind", "name", "lane", "pins", "table", "glass", "digit", "mark")


class BoardFile(NamedTuple):
    """A board file whose syntax and version have been checked."""

    name: str
    kind: str
    table: Mapping[str, object]
    text: str = ""
    """A user's file as they wrote it; nothing for a preset."""

    def board(self, settings: Mapping[str, object] | None = None) -> Board:
        changes = {key.strip().lower(): value for key, value in (settings or {}).items()}
        for key in _STRUCTURE:
            if key in changes:
                raise InputError(f"{key} cannot be set from outside. Change it in a board file.")
        read = read_led_board if self.kind == "led" else read_lcd_board
        return read(self.name, self.table, changes)


def board_names() -> list[str]:
    """The presets' names: LED boards first."""
    names = [path.stem for path in _PRESETS.glob("*.toml")]
    return sorted(names, key=lambda name: (name.startswith("lcd"), name != "strip", name))


def _parse(data: bytes, name: str) -> BoardFile:
    if len(data) > MAX_FILE_BYTES:
        raise InputError("It is too large for a board file, which may have 1 MB at most.")
    try:
        table = {
            key.lower(): value
            for key, value in tomllib.loads(decode(data).replace("\xa0", " ")).items()
        }
    except (ValueError, RecursionError) as error:
        remedy = "Mend that line" if is_unicode(data) else "Save it as UTF-8"
        raise InputError(f"It is not valid TOML: {error}. {remedy}.") from None
    fields = Fields(table)
    if "format" not in fields:
        raise InputError(f"It has no format line. A board file starts with: format = {FORMAT}")
    if (version := fields.whole("format", 1, 10**6)) > FORMAT:
        raise InputError(
            f"It is in format {version}, from a newer PanelTwin; this one reads up to {FORMAT}. "
            "Update PanelTwin to open it."
        )
    kind = fields.choice("kind", ("led", "lcd"), "lcd" if "glass" in fields else "led")
    rest = {key: value for key, value in table.items() if key not in ("format", "kind", "name")}
    return BoardFile(fields.text("name", name), kind, rest)


def parse_board_file(data: bytes, file_name: str) -> BoardFile:
    """Read a user's file, and make sure that it describes a board as it stands."""
    try:
        file = _parse(data, "".join(filter(str.isprintable, Path(file_name).stem))[:200])
        file.board()
    except InputError as error:
        raise InputError(f"The board file {quoted(file_name)} cannot be used. {error}") from None
    return file._replace(text=decode(data))


@cache
def preset(name: str) -> BoardFile:
    return _parse((_PRESETS / f"{name}.toml").read_bytes(), name)


def open_board_file(source: str | PathLike[str]) -> BoardFile:
    """A preset by its name, or else a file by its path."""
    if isinstance(source, str) and source.strip().lower() in board_names():
        return preset(source.strip().lower())
    path = Path(source)
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        if isinstance(source, str) and not path.suffix and len(path.parts) <= 1:
            raise unknown("board", source, board_names()) from None
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot open the board file {quoted(str(path))}: {reason}.") from None
    return parse_board_file(data, path.name)


def load_board(source: str | PathLike[str], /, **settings: object) -> Board:
    return open_board_file(source).board(settings)
