"""The user's work as the browser stores it, in format 2: separate documents, each with a card.

    card/ID   JSON: all that the list of recent work shows
    body/ID   a project without code, the code of one, a board file, or a glass map

Cards are small, so listing them never loads an animation.
"""

import json
import zlib
from base64 import b64decode
from collections.abc import Callable
from enum import Enum
from typing import NamedTuple

from paneltwin.boards.fields import Fields
from paneltwin.boards.loader import BoardFile, parse_board_file
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.patterns.picture import Picture
from paneltwin.project.glass_map import GlassMap, read_glass_map
from paneltwin.project.project import (
    Code,
    Origin,
    Project,
    pack_frame,
    project_json,
    read_code,
    read_project,
    stored_frames,
)

FORMAT = 2
CARD_KEYS, BODY_KEYS = "card/", "body/"

_PREVIEW_SIZE = 64, 32

Content = Project | Code | BoardFile | GlassMap


class Kind(Enum):
    PROJECT = "project"
    DRAWING = "drawing"
    CODE = "code"
    BOARD = "board"
    GLASS_MAP = "glass-map"
    PINS = "pins"
    """A capture, or pins worked by hand. Such a document lasts only as long as the tab."""


class Card(NamedTuple):
    id: str
    kind: Kind
    saved_ms: float
    name: str = ""
    """A file's name, typed text, a drawing's number, an example's key, or a count of answers."""
    is_example: bool = False
    detail: str = ""
    """The board's name, or the code's first line."""
    follows: str = ""
    """The `version` of the document that this one was made from."""
    size: int = 0
    checksum: int = 0
    preview: Picture | None = None

    @property
    def version(self) -> str:
        """An ID that changes with every edit, so that work in two tabs counts as two pieces."""
        return f"{self.id}@{self.saved_ms:.0f}"

    def title(self) -> Message | str:
        if self.kind is Kind.DRAWING:
            return Message("drawing-title", number=self.name)
        if self.kind is Kind.GLASS_MAP:
            return Message("glass-map-title", done=self.name)
        if self.is_example and self.name in EXAMPLES:
            return EXAMPLES[self.name].title
        return self.name or (
            Message("pins-title") if self.kind is Kind.PINS else Message("untitled")
        )


def described(card: Card, content: Content) -> Card:
    """The card with its kind, name and detail set from the content. A drawing keeps its number."""
    if isinstance(content, BoardFile):
        return card._replace(kind=Kind.BOARD, name=content.name)
    if isinstance(content, GlassMap):
        return card._replace(kind=Kind.GLASS_MAP, name=str(len(content.answers)))
    if isinstance(content, Code):
        name, text = next(iter(content.files.items()))
        return card._replace(
            kind=Kind.CODE, name=name, detail=text.lstrip()[:60].partition("\n")[0]
        )
    card = card._replace(detail=content.file.name, is_example=content.origin is Origin.EXAMPLE)
    if content.origin is Origin.DRAWING:
        return card._replace(kind=Kind.DRAWING)
    text = content.pattern if isinstance(content.pattern, str) else ""
    return card._replace(kind=Kind.PROJECT, name=(content.name or text)[:60])


def records(
    card: Card, content: Content, pack: Callable[[Picture], str] = pack_frame
) -> tuple[Card, dict[str, str]]:
    """The finished card, and the texts to store by key."""
    if isinstance(content, Project):
        body = project_json(content, pack)
        card = card._replace(preview=next(map(_thumbnail, stored_frames(content)), None))
    else:
        body = content.text if isinstance(content, BoardFile) else json.dumps(content._asdict())
    card = card._replace(size=len(body), checksum=zlib.crc32(body.encode(errors="replace")))
    table = {"format": FORMAT, **card._asdict(), "kind": card.kind.value}
    if it := card.preview:
        table["preview"] = [it.width, it.height, pack_frame(it)]
    return card, {CARD_KEYS + card.id: json.dumps(table), BODY_KEYS + card.id: body}


def _thumbnail(picture: Picture) -> Picture:
    """A small preview. It just drops pixels, because it is made again after every stroke."""
    step = -min(-picture.width // _PREVIEW_SIZE[0], -picture.height // _PREVIEW_SIZE[1])
    if step == 1:
        return picture
    xs, ys = range(0, picture.width, step), range(0, picture.height, step)
    starts = (3 * (y * picture.width + x) for y in ys for x in xs)
    return Picture(len(xs), len(ys), b"".join([picture.rgb[n : n + 3] for n in starts]))


def read_card(text: str) -> Card | None:
    """`None` if the card is damaged or from a later release. Such a document is left alone."""
    try:
        table = json.loads(text)
        if table["format"] != FORMAT:
            return None
        name, detail, follows = (str(table[key]) for key in ("name", "detail", "follows"))
        card = Card(
            str(table["id"]),
            Kind(table["kind"]),
            float(table["saved_ms"]),
            name,
            bool(table["is_example"]),
            detail,
            follows,
            int(table["size"]),
            int(table["checksum"]),
        )
        if table["preview"]:
            width, height, packed = table["preview"]
            card = card._replace(preview=Picture(width, height, zlib.decompress(b64decode(packed))))
    except (ValueError, LookupError, TypeError, zlib.error):
        return None
    return card


def read_body(card: Card, body: str) -> Content:
    data = body.encode(errors="replace")
    if card.kind is Kind.BOARD:
        return parse_board_file(data, f"{card.name}.toml")
    if card.kind not in (Kind.CODE, Kind.GLASS_MAP):
        return read_project(data)
    try:
        fields = Fields(json.loads(body))
        return read_code(fields) if card.kind is Kind.CODE else read_glass_map(fields)
    except (ValueError, RecursionError):
        raise InputError(Message("document-damaged")) from None
