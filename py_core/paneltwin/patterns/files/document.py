"""A pattern file as the readers see it, and the protocol that each of them follows."""

import re
from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property
from typing import Protocol

from paneltwin.patterns.files.choices import ReadOptions, Target
from paneltwin.patterns.files.code.arrays import Array, find_arrays
from paneltwin.patterns.files.code.parser import parse_source
from paneltwin.patterns.files.code.playlists import playlists
from paneltwin.patterns.files.code.strings import Lines, find_strings
from paneltwin.patterns.files.code.tokens import is_python
from paneltwin.patterns.files.code.values import Listing
from paneltwin.patterns.files.finds import Found

_HEAD = 60_000
_SOURCE_MARK = re.compile(
    r"""^[ \t]*+(?:\#[ \t]*+(?:include[ \t]*+[<"]|(?:define|pragma|ifn?def)[ \t])|/\*|//[ \w])
    |=\s{0,99}+(?:new\ )?(?:[\w.]{1,40}+\(\s{0,99}+){0,3}
        (?:\{|\[(?!\d*+\])|b["']|\"\"\"|'''|`|\(\s*+["']|\([^)\n]{0,99},)
    |\w\([^()\n]{0,200}+\)[ \t]*+(?:;|\{)|\w(?:\(\s{0,99}+)?`\s|\w\(\s{0,99}+(?:["'\[]|b["'])
    |^[ \t]*+[{\[]\s{0,99}+(?:[{\["']|\w++\s*+,)
    |\b(?:0x[0-9a-f]{1,4}|0x[0-9a-f]{8,16}|0?b[01]{5,64})[,\s]++(?:0x|0?b[01])
    |(?:\)|^export[ ]default)[ \t]*+\{[ \t]*+$|\{\s{0,99}+\w++:[ ]?[`\[]
    |\w\[\w++\([^()\n]{0,40}+\)\][ ]?=
    |\w\.\w++\([^()\n]{0,99}+(?:\([^()\n]{0,99}+\))?\)$|^(?:let|var|const)[ ]\w++[ ]?=
    |^[\w \t*]{1,80}+=[^\n;]{1,200}+;$|\\x[0-9a-f]{2}\\x|=\s{0,99}+"[^"\n]{0,999}+"\s{1,99}+["]""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


class Document:
    def __init__(self, data: bytes, text: str, target: Target, asked: ReadOptions) -> None:
        self.data, self.target, self.asked = data, target, asked
        self.text = text
        """With plain line ends. Empty if the file is no text."""
        self._claimed: set[int] = set()

    @cached_property
    def is_source(self) -> bool:
        head = self.text[:_HEAD]
        return bool(_SOURCE_MARK.search(head) or is_python(head))

    @cached_property
    def listing(self) -> Listing:
        return parse_source(self.text)

    @cached_property
    def playlists(self) -> list[list[str]]:
        return playlists(self.listing)

    @property
    def arrays(self) -> list[Array]:
        """The arrays of numbers that no reader has claimed."""
        return [it for it in self._arrays if it.at not in self._claimed]

    @property
    def strings(self) -> list[Lines]:
        """The strings, and lists of strings, that no reader has claimed."""
        return [it for it in self._strings if it.at not in self._claimed]

    def claim(self, start: int, end: int = 0) -> None:
        """Keep later readers from what starts at a place, or in a span, of the text."""
        first, last = (bisect_left(self._arrays, at, key=lambda it: it.at) for at in (start, end))
        self._claimed.update([start], (it.at for it in self._arrays[first:last]))

    @cached_property
    def _arrays(self) -> list[Array]:
        return list(find_arrays(self.listing))

    @cached_property
    def _strings(self) -> list[Lines]:
        return find_strings(self.listing)


class FormReader(Protocol):
    def __call__(self, document: Document, /) -> Iterable[Found]:
        """What the document holds in this form: nothing, if it is in another.

        Raises `InputError` if the whole document is in this form, but cannot be used.
        """
