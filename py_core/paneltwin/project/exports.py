"""Every kind of file that can be saved, for the page's Save dialog and for `--export` alike."""

import re
from collections.abc import Awaitable, Callable, Iterable, Sequence
from typing import NamedTuple, Protocol

from paneltwin.language.errors import unknown
from paneltwin.language.message import Message
from paneltwin.outcomes.outcome import Outcome
from paneltwin.project.arrays import c_arrays, python_arrays
from paneltwin.project.project import Project, project_json
from paneltwin.sources.source import Source


class ExportTools(Protocol):
    """What only a host can do: draw pictures, and find the firmware's source."""

    async def png(self, outcome: Outcome) -> bytes: ...

    async def gif(self, source: Source) -> bytes: ...

    async def firmware(self) -> str: ...


class Subject(NamedTuple):
    """What is on the bench."""

    project: Project
    source: Source
    frame: int
    outcome: Outcome


class Exported(NamedTuple):
    chunks: Iterable[bytes]
    notices: Sequence[Message] = ()


class Export(NamedTuple):
    endings: tuple[str, ...]
    """The file name endings for this kind. The first is the usual one."""
    write: Callable[[Subject, ExportTools], Awaitable[Exported]]
    is_possible: Callable[[Source], bool] = lambda _: True
    suffix: str = ""
    """Added to the file's name, so that a saved picture is not named like the original."""


async def _project(subject: Subject, tools: ExportTools) -> Exported:
    return Exported([project_json(subject.project).encode()])


async def _png(subject: Subject, tools: ExportTools) -> Exported:
    return Exported([await tools.png(subject.outcome)])


async def _gif(subject: Subject, tools: ExportTools) -> Exported:
    return Exported([await tools.gif(subject.source.copy())])


async def _vcd(subject: Subject, tools: ExportTools) -> Exported:
    return Exported(line.encode() for line in subject.source.vcd(subject.frame))


async def _c(subject: Subject, tools: ExportTools) -> Exported:
    return Exported([c_arrays(subject.source).encode()])


async def _python(subject: Subject, tools: ExportTools) -> Exported:
    return Exported([python_arrays(subject.source).encode()])


async def _sketch(subject: Subject, tools: ExportTools) -> Exported:
    from paneltwin.project.sketch import sketch  # Imported late: it loads the bridge's code.

    text, notices = sketch(await tools.firmware(), subject.source)
    return Exported([text.encode()], notices)


def _has_frames(source: Source) -> bool:
    return source.reel is not None


EXPORTS = {
    "project": Export((".paneltwin",), _project),
    "png": Export((".png",), _png, suffix="_display"),
    "gif": Export((".gif",), _gif, suffix="_display"),
    "vcd": Export((".vcd",), _vcd, lambda source: source.has_vcd),
    "c": Export((".h", ".c"), _c, _has_frames),
    "python": Export((".py",), _python, _has_frames),
    "sketch": Export((".ino",), _sketch, _has_frames),
}


def export_for(ending: str) -> Export:
    by_ending = {ending: export for export in EXPORTS.values() for ending in export.endings}
    if ending.lower() not in by_ending:
        raise unknown(Message("what-export"), ending, by_ending)
    return by_ending[ending.lower()]


def file_name_for(export: Export, shown_name: str) -> str:
    stem = re.sub(r"[^A-Za-z0-9]+", "_", shown_name.partition(".")[0]).strip("_")[:40]
    return f"{stem or 'pattern'}{export.suffix}{export.endings[0]}"
