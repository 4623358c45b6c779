"""A project: the board, its settings, the pattern and the code, as one versioned JSON file."""

import binascii
import json
import re
import zlib
from base64 import b64decode, b64encode
from collections.abc import Mapping, Sequence
from itertools import count
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

from paneltwin.boards.fields import Fields
from paneltwin.boards.loader import BoardFile, board_names, parse_board_file, preset
from paneltwin.drivers.reel import Pattern, Style
from paneltwin.language.errors import InputError, unknown
from paneltwin.language.text_files import decode
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.patterns.picture import MAX_FRAMES, Picture, Ram
from paneltwin.patterns.scaling import FITS

FORMAT = 1
MAX_BYTES = 150_000_000
MAX_CODE_BYTES = 1 << 20

_MOST_PIXELS = 32_000_000
_packed: WeakKeyDictionary[Picture, str] = WeakKeyDictionary()


class NewerError(InputError):
    """It is from a later release, and must be left as it is."""


class Code(NamedTuple):
    """The user's own driver."""

    files: Mapping[str, str] = {}
    """By name. The first is the script."""
    pins: Mapping[str, str] = {}
    write_ns: int = 5000

    def beside(self, old: "Code") -> "Code":
        """This code, with whatever it would replace kept as further files."""
        if not self.files:
            return old
        files = dict(self.files)
        for name, text in old.files.items():
            if text not in files.values():
                files[next(it for n in count() if (it := "old_" * n + name) not in files)] = text
        return self._replace(files=files)


class Project(NamedTuple):
    file: BoardFile
    settings: Mapping[str, object]
    pattern: Pattern
    style: Style = Style()
    title: str = ""
    code: Code = Code()


def is_project(head: bytes) -> bool:
    return bool(re.search(r'(?i)"paneltwin"\s*:\s*"', decode(head[: len(head) // 4 * 4])))


def pack_frame(picture: Picture) -> str:
    """Kept, so that saving after an edit packs only what changed."""
    if picture not in _packed:
        _packed[picture] = b64encode(zlib.compress(picture.rgb)).decode()
    return _packed[picture]


def project_json(project: Project) -> str:
    file, settings, pattern, style, title, code = project
    shown: dict[str, object] = {"example": title} if title in EXAMPLES else {"text": pattern}
    if title not in EXAMPLES and not isinstance(pattern, str):
        frames = (
            [pattern]
            if isinstance(pattern, Picture)
            else [it for it in pattern if isinstance(it, Picture)]
        )
        shown = {
            "title": title,
            "ram": isinstance(frames[0], Ram),
            "frames": [[it.width, it.height, it.delay_ms, pack_frame(it)] for it in frames],
        }
    table = {
        "paneltwin": "project",
        "format": FORMAT,
        "board": {"name": file.name, "toml": file.text} if file.text else {"name": file.name},
        "settings": settings,
        "style": {"fit": style.fit, "dither": style.dither, "ink": bytes(style.ink).hex()},
        "code": code._asdict(),
        "pattern": shown,
    }
    return json.dumps(table, separators=(",", ":"))


def read_project(data: bytes) -> Project:
    if len(data) > MAX_BYTES:
        raise InputError(f"It is over {MAX_BYTES // 10**6} MB, which no project is.")
    try:
        fields = Fields(json.loads(decode(data)), "The project")
    except (ValueError, RecursionError):
        raise InputError("It is damaged or cut short. Save the project again.") from None
    if (version := fields.whole("format", 1, 10**6)) > FORMAT:
        raise NewerError(
            f"It is a project in format {version}, from a newer PanelTwin; this one reads up to "
            f"{FORMAT}. Update PanelTwin to open it."
        )
    board, style, code = (Fields(fields.get(key, {}), key) for key in ("board", "style", "code"))
    name = board.text("name")
    if "toml" in board:
        file = parse_board_file(str(board.get("toml")).encode(errors="replace"), f"{name}.toml")
    elif name in board_names():
        file = preset(name)
    else:
        raise unknown("board", name, board_names())
    settings = _table(fields, "settings")
    file.board(settings)
    pattern, title = _pattern(Fields(fields.get("pattern"), "pattern"))
    files, pins = ({k: str(v) for k, v in _table(code, key).items()} for key in ("files", "pins"))
    if not all(re.fullmatch(r"\w{1,200}\.py", name) for name in files):
        raise code.refuse("files", "Python files with plain names, such as main.py")
    return Project(
        file,
        settings,
        pattern,
        read_style(style, Style()),
        title,
        Code(files, pins, code.whole("write_ns", 1, 10**9, Code().write_ns)),
    )


def read_style(fields: Fields, default: Style) -> Style:
    ink = fields.text("ink", bytes(default.ink).hex())
    if not re.fullmatch("[0-9a-fA-F]{6}", ink):
        raise fields.refuse("ink", "six hex digits")
    red, green, blue = bytes.fromhex(ink)
    return Style(fields.choice("fit", FITS, default.fit), fields.flag("dither"), (red, green, blue))


def _table(fields: Fields, key: str) -> dict[str, Any]:
    if not isinstance(table := fields.get(key, {}), dict):
        raise fields.refuse(key, "a table")
    return table


def _pattern(fields: Fields) -> tuple[Pattern, str]:
    if "example" in fields:
        key = fields.choice("example", EXAMPLES)
        return EXAMPLES[key].pattern, key
    if "text" in fields:
        return str(fields.get("text")), ""
    make, room = Ram if fields.flag("ram") else Picture, _MOST_PIXELS
    frames: list[Picture] = []
    items: Sequence[object] = fields.items("frames", None)
    for item in items[:MAX_FRAMES]:
        match item:
            case [int(w), int(h), int(ms) | float(ms), str(rgb)] if (
                min(w, h) > 0 and w * h <= room and 0 < ms < 1e9
            ):
                try:
                    frames.append(
                        make(w, h, zlib.decompressobj().decompress(b64decode(rgb), 3 * w * h), ms)
                    )
                except (ValueError, binascii.Error, zlib.error):
                    break
                room -= w * h
    if not frames or len(frames) != len(items):
        raise InputError("Its frames are damaged, or past the limits. Save the project again.")
    title = fields.text("title", "")
    return frames, "" if title in EXAMPLES else title
