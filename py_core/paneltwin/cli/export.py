"""`--export`: the file's ending says what to write."""

import sys
from pathlib import Path

from paneltwin.language.errors import unknown
from paneltwin.project.arrays import c_arrays, python_arrays
from paneltwin.project.project import Project, project_json
from paneltwin.sources.player import Player

_ENDINGS = ".gif", ".h", ".c", ".py", ".ino", ".paneltwin"
_FIRMWARE = "paneltwin_bridge.ino"


def exported(path: Path, project: Project) -> bytes:
    player = Player(project.file.board(project.settings), project.pattern, project.style)
    match path.suffix.lower():
        case ".gif":
            from paneltwin.cli.png import gif_bytes

            return gif_bytes(player)
        case ".h" | ".c":
            return c_arrays(player).encode()
        case ".py":
            return python_arrays(player).encode()
        case ".ino":
            from paneltwin.project.sketch import sketch

            text, notices = sketch(_firmware(), player)
            for notice in notices:
                print(f"paneltwin: note: {notice}", file=sys.stderr)
            return text.encode()
        case ".paneltwin":
            return project_json(project).encode()
    raise unknown("kind of export", path.suffix, _ENDINGS)


def _firmware() -> str:
    from paneltwin.cli.serve import find_site

    in_checkout = Path(__file__).parents[3].glob(f"web/firmware/*/{_FIRMWARE}")
    return (next(in_checkout, None) or next(find_site().rglob(_FIRMWARE))).read_text("utf-8")
