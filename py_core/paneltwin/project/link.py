"""A project as the fragment of a link. Simple ones stay readable, and can be typed by hand."""

import zlib
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Mapping
from urllib.parse import parse_qsl, quote, urlencode

from paneltwin.boards.fields import Fields
from paneltwin.boards.loader import board_names, preset
from paneltwin.drivers.reel import Style, is_ram, text_of
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.patterns.scaling import fitted_part
from paneltwin.patterns.text import characters_for
from paneltwin.project.project import (
    INVERT_KEY,
    Origin,
    Project,
    example_project,
    project_json,
    read_project,
    read_style,
    stored_frames,
)

VERSION = 1
MAX_CHARACTERS = 16_000
PAGE_KEYS = ("mode", "view", "lesson")
"""Keys of a link that set the page's look or lesson, and are not part of the project."""

STAND_IN_TEXT = "12.34"
"""The text that is shown in place of a pattern that the board cannot show."""

_MOST_UNPACKED = 8_000_000


def fragment(project: Project) -> str:
    project = _with_least_font(project)
    file, settings, pattern, style, origin, name, code = project
    is_named = origin is Origin.EXAMPLE or isinstance(pattern, str)
    if is_named and not (file.text or code.files or style.font):
        pairs: dict[str, object] = {
            "v": VERSION,
            "board": file.name,
            **({"example": name} if origin is Origin.EXAMPLE else {"text": pattern}),
        }
        pairs |= {"ink": bytes(style.ink).hex()} if isinstance(pattern, str) else {}
        pairs |= {"fit": style.fit} if style.fit != Style().fit else {}
        pairs |= {"dither": 1} if style.dither else {}
        pairs |= {INVERT_KEY: 1} if style.invert else {}
        pairs |= {
            key: ",".join(map(str, it)) if isinstance(it, list) else it
            for key, it in settings.items()
        }
        return urlencode(pairs, quote_via=quote, safe=",:")
    packed = zlib.compress(project_json(_at_board_size(project)).encode(), 9)
    text = f"v={VERSION}&p={urlsafe_b64encode(packed).decode().rstrip('=')}"
    if len(text) > MAX_CHARACTERS:
        raise _too_big()
    return text


def lesson_fragment(name: str) -> str:
    return urlencode({"v": VERSION, "lesson": name})


def _too_big() -> InputError:
    return InputError(Message("too-big-for-link"))


def _with_least_font(project: Project) -> Project:
    """A link carries only the glyphs that its text shows."""
    font, text = project.style.font, text_of(project.pattern)
    font = font.only(characters_for(text)) if font and text else None
    return project._replace(style=project.style._replace(font=font))


def _at_board_size(project: Project) -> Project:
    if not stored_frames(project) or is_ram(project.pattern):
        return project
    board, style, frames, size = project.file.board(project.settings), project.style, [], 0
    for picture in stored_frames(project):
        # Margins are left out, or they would be inverted with the picture.
        frames.append(fitted_part(picture, board.width, board.height, style.fit))
        if (size := size + len(zlib.compress(frames[-1].rgb))) > 8 * MAX_CHARACTERS:
            raise _too_big()
    return project._replace(pattern=frames)


def link_pairs(text: str) -> dict[str, str]:
    return {key.strip().lower(): value for key, value in parse_qsl(text.removeprefix("#"), True)}


def read_link(pairs: Mapping[str, str], opening: Project) -> Project | None:
    """The link's project, or `None` if it names none. What it leaves out comes from `opening`."""
    rest = {key: value for key, value in pairs.items() if key not in PAGE_KEYS}
    fields = Fields(
        {
            key: rest.pop(key)
            for key in ("v", "p", "board", "example", "text", "fit", "dither", "ink", INVERT_KEY)
            if key in rest
        }
    )
    if (version := fields.whole("v", 1, 10**6, VERSION)) > VERSION:
        raise InputError(Message("link-newer", version=version))
    if "p" in fields:
        try:
            unpacker = zlib.decompressobj()
            data = unpacker.decompress(urlsafe_b64decode(f"{fields.get('p')}=="), _MOST_UNPACKED)
        except (ValueError, zlib.error):
            raise InputError(Message("link-damaged")) from None
        if not unpacker.eof:
            raise InputError(Message("link-cut-short"))
        project = read_project(data)
        return project._replace(settings={**project.settings, **rest})
    if not pairs.keys() - {"v", *PAGE_KEYS}:
        return None
    project = opening._replace(settings=rest, style=read_style(fields, opening.style))
    if "example" in fields:
        key = fields.choice("example", EXAMPLES)
        project = example_project(key, project.style)._replace(settings=rest)
    if "board" in fields:
        project = project._replace(file=preset(fields.choice("board", board_names())))
    if "text" in fields or ("example" not in fields and project.file.kind != opening.file.kind):
        text = str(fields.get("text", STAND_IN_TEXT))
        project = project._replace(pattern=text, origin=Origin.TYPED, name="")
    return project
