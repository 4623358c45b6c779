"""Reads the part of Fluent (projectfluent.org) that our catalogues use.

    # A comment.
    greeting = Hello, { $name }.{ " " }{ another-entry }
    frames =
        { $count ->
            [one] 1 frame
           *[other] { $count } frames
        }

Fluent's own Python runtime needs Babel, which is larger than the page's whole start-up
download. A test checks that this reader gives the same results as that runtime.
"""

import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

_ENTRY = re.compile(r"(?m)^([a-z][\w-]*) *=(.*(?:\n[ }].*)*)")
_TEXT = re.compile(r"[^{}\n]+|\n(?! *(?:\*?\[|\})) *")
_PLACEABLE = re.compile(r'\{ *(?:"([^"\n]*)"|(\$?[\w-]+)) *(\}|->)')
_VARIANT = re.compile(r"\s*(\*?)\[([\w-]+)\]")
_CLOSING = re.compile(r"\s*\}")


class Reference(NamedTuple):
    """Refers to a message's value if `name` starts with `$`, and otherwise to another entry."""

    name: str


class Selection(NamedTuple):
    name: str
    variants: Mapping[str, "Template"]
    default: "Template"


Template = Sequence[str | Reference | Selection]


def read_entries(text: str) -> dict[str, str]:
    """Each entry's source text by its key. Few are ever shown, so each is parsed on first use."""
    return dict(_ENTRY.findall(text))


def parse(source: str) -> Template:
    template, end = _template(source, 0)
    if source[end:].strip():
        raise ValueError(f"Cannot read the catalogue at: {source[end:]}")
    return template


def _template(source: str, at: int) -> tuple[Template, int]:
    parts: list[str | Reference | Selection] = []
    at = len(source) - len(source[at:].lstrip())
    while found := _TEXT.match(source, at) or _PLACEABLE.match(source, at):
        at = found.end()
        if found.re is _TEXT:
            parts.append("\n" if found[0][0] == "\n" else found[0])
        elif found[3] == "}":
            parts.append(Reference(found[2]) if found[2] else found[1])
        else:
            selection, at = _selection(found[2], source, at)
            parts.append(selection)
    return parts, at


def _selection(name: str, source: str, at: int) -> tuple[Selection, int]:
    variants: dict[str, Template] = {}
    default = ""
    while head := _VARIANT.match(source, at):
        variants[head[2]], at = _template(source, head.end())
        default = head[2] if head[1] else default
    if not default or not (closing := _CLOSING.match(source, at)):
        raise ValueError(f"The selection by {name} has no default variant, or is not closed.")
    return Selection(name, variants, variants[default]), closing.end()
