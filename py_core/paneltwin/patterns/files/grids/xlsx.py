"""The cells of an Excel workbook: what is typed in them, and how they are filled.

These parts need no XML parser: they are read tag by tag.
"""

import colorsys
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from io import BytesIO
from typing import NamedTuple

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.language.text_files import decode
from paneltwin.patterns.files.choices import Size
from paneltwin.patterns.files.grids.rows import MAX_CELLS, check_cells

MAX_UNPACKED_BYTES = 32_000_000

_TAG = re.compile(r"<(/?)(?:\w++:)?+(\w++)([^<>]*+)>([^<]*+)")
_ATTRIBUTE = re.compile(r"""\s(?:\w++:)?+(\w++)\s*+=\s*+["']([^"']*+)""")
_PLACE = re.compile("([A-Z]{1,3})([1-9][0-9]{0,6})")
_ENTITIES = {"&lt;": "<", "&gt;": ">", "&quot;": '"', "&apos;": "'", "&amp;": "&"}
_THEME = ("lt1", "dk1", "lt2", "dk2", *(f"accent{n}" for n in range(1, 7)), "hlink", "folHlink")
_INDEXED = re.findall(
    "......",
    2
    * "000000FFFFFFFF000000FF000000FFFFFF00FF00FF00FFFF"
    + "800000008000000080808000800080008080C0C0C08080809999FF993366FFFFCCCCFFFF660066FF8080"
    "0066CCCCCCFF000080FF00FFFFFF0000FFFF8000808000000080800000FF00CCFFCCFFFFCCFFCCFFFF99"
    "99CCFFFF99CCCC99FFFFCC993366FF33CCCC99CC00FFCC00FF9900FF6600666699969696003366339966"
    "003300333300993300993366333399333333000000FFFFFF",
)
"""The colours of Excel 97, which a fill may still name by number."""


class Worksheet(NamedTuple):
    """Cells by their column and row, from 0."""

    name: str
    typed: dict[Size, str]
    painted: dict[Size, bytes]
    is_conditional: bool = False
    """Rules colour some cells by what is typed in them."""


class _Package:
    def __init__(self, data: bytes) -> None:
        self._zip, self._room = zipfile.ZipFile(BytesIO(data)), MAX_UNPACKED_BYTES
        self._names = {name.lower(): name for name in self._zip.namelist()}

    def tags(self, path: str) -> Iterator[tuple[str, dict[str, str], str]]:
        """Each tag's name, with a slash if it closes, its attributes, and the text after it."""
        if path.lower() not in self._names:
            return
        with self._zip.open(self._names[path.lower()]) as part:
            data = part.read(self._room + 1)
        self._room -= len(data)
        if self._room < 0:
            raise InputError(Message("workbook-too-large", megabytes=MAX_UNPACKED_BYTES // 10**6))
        for tag in _TAG.finditer(decode(data)):
            yield tag[1] + tag[2], dict(_ATTRIBUTE.findall(tag[3])) if tag[3] else {}, tag[4]


def read_sheets(data: bytes) -> list[Worksheet]:
    """The sheets that are not hidden. None if the ZIP file is no workbook."""
    try:
        package = _Package(data)
        links = {
            it.get("Id"): it.get("Target", "")
            for _, it, _ in package.tags("xl/_rels/workbook.xml.rels")
        }
        listed = [it for tag, it, _ in package.tags("xl/workbook.xml") if tag == "sheet"]
        shown = [it for it in listed if it.get("state", "visible") == "visible"]
        strings, fills, sheets = _strings(package), _fills(package), []
        for n, it in enumerate(shown, 1):
            path = links.get(it.get("id", "")) or f"worksheets/sheet{n}.xml"
            path = path[1:] if path[0] == "/" else f"xl/{path}"
            sheets.append(_sheet(package, path, _text(it.get("name", "")), strings, fills))
    except InputError:
        raise
    except (
        zipfile.BadZipFile,
        zlib.error,
        ValueError,
        LookupError,
        RuntimeError,
        EOFError,
        OSError,
        OverflowError,
    ):
        raise InputError(Message("workbook-damaged")) from None
    return sheets


def _text(markup: str) -> str:
    return re.sub("&[a-z]{2,4};", lambda it: _ENTITIES.get(it[0], it[0]), markup)


def _strings(package: _Package) -> list[str]:
    strings = list[str]()
    for tag, _, text in package.tags("xl/sharedStrings.xml"):
        if tag == "si":
            strings.append("")
        elif tag == "t" and len(strings[-1]) < 200:
            strings[-1] += _text(text)
    return strings


def _fills(package: _Package) -> list[bytes | None]:
    """The fill of each cell style."""
    theme, name = dict[str, str](), ""
    for tag, it, _ in package.tags("xl/theme/theme1.xml"):
        name = tag if tag in _THEME else name
        if tag in ("srgbClr", "sysClr"):
            theme.setdefault(name, it.get("lastClr") or it.get("val", ""))
    fills, styles, own, inside = list[bytes | None](), list[int](), list[str](), ""
    colours, is_solid = dict[int, dict[str, str]](), False
    for tag, it, _ in package.tags("xl/styles.xml"):
        if tag.lstrip("/") in ("fills", "cellXfs", "indexedColors"):
            inside = tag
        elif (inside, tag) == ("fills", "fill"):
            fills.append(None)
        elif tag == "patternFill":
            is_solid = it.get("patternType", "none") != "none"
        elif (inside, tag) == ("fills", "fgColor") and is_solid:
            colours[len(fills) - 1] = it
        elif (inside, tag) == ("cellXfs", "xf"):
            styles.append(int(it.get("fillId", 0)))
        elif (inside, tag) == ("indexedColors", "rgbColor"):
            own.append(it["rgb"])
    for n, colour in colours.items():
        fills[n] = _colour(colour, theme, own + _INDEXED[len(own) :])
    return [fills[n] if n < len(fills) else None for n in styles]


def _colour(said: Mapping[str, str], theme: Mapping[str, str], indexed: list[str]) -> bytes:
    if "theme" in said:
        name = _THEME[int(said["theme"])]
        digits = theme.get(name, "FFFFFF" if name.startswith("lt") else "000000")
    else:
        digits = said.get("rgb") or indexed[min(int(said.get("indexed", 0)), len(indexed) - 1)]
    red, green, blue = (it / 255 for it in bytes.fromhex(digits[-6:]))
    hue, light, saturation = colorsys.rgb_to_hls(red, green, blue)
    tint = float(said.get("tint", 0))  # The share of the way to white, or to black if negative.
    light += tint * (1 - light if tint > 0 else light)
    return bytes(round(255 * it) for it in colorsys.hls_to_rgb(hue, light, saturation))


def _place(reference: str) -> Size:
    if not (match := _PLACE.fullmatch(reference.upper())):
        raise ValueError(reference)
    column = sum((ord(it) - 64) * 26**n for n, it in enumerate(reversed(match[1])))
    return column - 1, int(match[2]) - 1


def _sheet(
    package: _Package, path: str, name: str, strings: list[str], fills: list[bytes | None]
) -> Worksheet:
    sheet, (x, y), kind, room = Worksheet(name, {}, {}), (-1, -1), "", MAX_CELLS
    for tag, it, text in package.tags(path):
        if tag == "row":
            x, y = -1, int(it.get("r", y + 2)) - 1
        elif tag == "c":
            x, y = _place(it["r"]) if "r" in it else (x + 1, y)
            kind, style = it.get("t", ""), int(it.get("s", 0))
            if style < len(fills) and (fill := fills[style]):
                sheet.painted[x, y] = fill
        elif tag in ("v", "t") and text.strip():
            sheet.typed[x, y] = strings[int(text)] if kind == "s" else _text(text)
        elif tag == "cfRule":
            sheet = sheet._replace(is_conditional=True)
        elif tag == "mergeCell" and ":" in it["ref"]:
            (left, top), (right, bottom) = map(_place, it["ref"].split(":"))
            if fill := sheet.painted.get((left, top)):
                columns, rows = range(left, right + 1), range(top, bottom + 1)
                room -= len(columns) * len(rows)
                check_cells(MAX_CELLS - room)
                sheet.painted.update({(x, y): fill for x in columns for y in rows})
    return sheet
