"""What PanelTwin says, as a key and values. The words come from `catalogues/LANGUAGE/*.ftl`.

Code passes messages around, and compares their keys. A message becomes words only where it is
shown or written out, and nothing reads those words back.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import NamedTuple

from paneltwin.language.fluent import Selection, Template, parse, read_entries

ENGLISH = "en"


class Message:
    __slots__ = ("key", "values")

    def __init__(self, key: str, /, **values: Value) -> None:
        self.key, self.values = key, values

    def with_values(self, **values: Value) -> Message:
        return Message(self.key, **self.values, **values)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Message) and (self.key, self.values) == (other.key, other.values)

    def __hash__(self) -> int:
        return hash((self.key, frozenset(self.values.items())))

    def __repr__(self) -> str:
        return f"Message({self.key!r}, **{self.values!r})"

    def __str__(self) -> str:
        return words(self)


class Series(NamedTuple):
    """A list of values. The separator is a message, because it depends on the language too."""

    separator: Message
    items: tuple[Value, ...]


Value = str | float | Message | Series
"""A value in a message. A number can also select a plural, and a `bool` the variant yes or no."""


def listed(items: Iterable[Value]) -> Series:
    return Series(Message("between-items"), tuple(items))


def both(items: Iterable[Value]) -> Series:
    return Series(Message("between-two"), tuple(items))


def clauses(items: Iterable[Value]) -> Series:
    return Series(Message("between-clauses"), tuple(items))


def sentences(*items: Value | None) -> Message:
    """One message of several whole sentences. Any that is `None` or empty is left out."""
    return verbatim(Series(Message("between-sentences"), tuple(filter(None, items))))


def verbatim(text: Value) -> Message:
    """A message of text that has no translation, such as a teacher's own words."""
    return Message("verbatim", text=text)


def words(value: Value, language: str = ENGLISH) -> str:
    if isinstance(value, Message):
        return _filled(_template(language, value.key), value.values, language)
    if isinstance(value, Series):
        return words(value.separator, language).join(words(it, language) for it in value.items)
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)


def _filled(template: Template, values: Mapping[str, Value], language: str) -> str:
    text = ""
    for part in template:
        if isinstance(part, str):
            text += part
        elif isinstance(part, Selection):
            value = values[part.name[1:]]
            by_plural = part.variants.get("one") if value == 1 else None
            variant = part.variants.get(words(value, language)) or by_plural or part.default
            text += _filled(variant, values, language)
        elif part.name.startswith("$"):
            text += words(values[part.name[1:]], language)
        else:
            text += _filled(_template(language, part.name), values, language)
    return text


@cache
def catalogue(language: str) -> Mapping[str, str]:
    files = sorted((Path(__file__).parent / "catalogues" / language).glob("*.ftl"))
    return read_entries("\n".join(path.read_text("utf-8") for path in files))


@cache
def _template(language: str, key: str) -> Template:
    return parse(catalogue(language)[key])
