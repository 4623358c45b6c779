"""Text as dots: our fonts, and a banner that scrolls."""

import unicodedata
from collections.abc import Callable, Iterable
from functools import cache
from pathlib import Path

from paneltwin.language.errors import InputError, quoted, some_of
from paneltwin.language.message import Message
from paneltwin.patterns.picture import Drawn, Picture

MAX_CHARACTERS = 1000
WHITE = (255, 255, 255)

Ink = tuple[int, int, int]
Lettering = Callable[[str, int, Ink], Picture]
"""Draws text at a height in pixels. The page supplies one, for scripts that our font lacks."""

_LOOK_ALIKES = str.maketrans("−–—‘’“”μΩº\t", "---''\"\"µΩ° ")


@cache
def font(rows: int) -> dict[str, list[str]]:
    """Each character's rows of `#` and `.`, without blank columns at its sides."""
    name = "font_5x7.txt" if rows == 7 else "font_3x4.txt"
    glyphs = {" ": ["." * (rows // 3)] * rows}
    for line in Path(__file__).with_name(name).read_text("utf-8").splitlines():
        character, *art = line.split()
        inked = [x for x, column in enumerate(zip(*art, strict=True)) if "#" in column]
        glyphs[character] = [row[inked[0] : inked[-1] + 1] for row in art]
    return glyphs


def tidied(text: str) -> str:
    """The text with typographic dashes and quotes made plain. Refuses text that is too long."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(Message("text-too-long", length=len(text), most=MAX_CHARACTERS))
    text = text.replace("\r\n", "\n").replace("℃", "°C")
    return unicodedata.normalize("NFC", text).translate(_LOOK_ALIKES)


def stand_in(character: str, known: Callable[[str], bool]) -> str | None:
    """The first `known` form of a character: as it is, in the other case, or with no accent."""
    bare = unicodedata.normalize("NFKD", character)[:1]
    return next(filter(known, (character, character.swapcase(), bare, bare.swapcase())), None)


def some_characters(characters: Iterable[str]) -> Message:
    return some_of([quoted(it) for it in dict.fromkeys(characters)], 8)


def dots(text: str, rows: int = 7) -> tuple[list[str], list[str]]:
    """The text's rows of `#` and `.`, and the characters that came out as boxes."""
    glyphs = font(rows)
    found = [stand_in(character, glyphs.__contains__) for character in text]
    art = [".".join(glyphs[name or "□"][row] for name in found) for row in range(rows)]
    return art, [character for character, name in zip(text, found, strict=True) if not name]


def banner(
    text: str, width: int, height: int, ink: Ink = WHITE, lettering: Lettering | None = None
) -> tuple[Drawn, list[Message]]:
    """Scrolling text, and notices about it. The first frame shows its start."""
    text = tidied(text).replace("\n", " ")
    notices: list[Message] = []
    if not text.strip():
        dark = Picture(width, height, bytes(3 * width * height))
        return Drawn(1, dark.delay_ms, lambda _: dark), notices
    if lettering and height >= 7 and not set(text) <= font(7).keys():
        strip = lettering(text, min(height, 40), ink)
    else:
        art, missing = dots(text, 7 if height >= 7 else 4)
        strip = _inked(art, 1 + sum(height >= least for least in (16, 28, 56)), ink)
        if missing:
            notices.append(Message("font-lacks", characters=some_characters(missing)))
        if height < 4:
            notices.append(Message("board-too-low"))
    lead = max(0, (width - strip.width) // 2)
    loop = strip.width + max(width - lead, 1) + lead
    top = (height - strip.height) // 2
    line = 3 * strip.width
    rows = [
        (bytes(3 * lead) + strip.rgb[y * line : (y + 1) * line]).ljust(3 * loop, b"\0") * 2
        if 0 <= y < strip.height
        else b""
        for y in range(-top, height - top)
    ]
    delay_ms = max(20, 70 * 7 / max(strip.height, 7))
    blank = bytes(3 * width)

    def draw(n: int) -> Picture:
        rgb = b"".join([row[3 * n : 3 * (n + width)] or blank for row in rows])
        return Picture(width, height, rgb, delay_ms)

    return Drawn(loop, delay_ms, draw), notices


def _inked(art: list[str], scale: int, ink: Ink) -> Picture:
    pixels = {"#": bytes(ink) * scale, ".": bytes(3 * scale)}
    rgb = b"".join(b"".join(pixels[dot] for dot in row or ".") * scale for row in art)
    return Picture(max(len(art[0]), 1) * scale, len(art) * scale, rgb)
