"""A file's arrays, each with its clues and with what it seems to be for."""

from collections import Counter
from dataclasses import replace
from typing import NamedTuple

from paneltwin.patterns.files.bitmaps.clues import ClueFinder, Clues
from paneltwin.patterns.files.bitmaps.headings import without_heading
from paneltwin.patterns.files.bitmaps.lettering import lettered_layout
from paneltwin.patterns.files.bitmaps.likeness import column_layout
from paneltwin.patterns.files.bitmaps.palettes import with_named_colours, without_gaps
from paneltwin.patterns.files.bitmaps.roles import (
    Role,
    is_scan_table,
    may_be_plain_picture,
    role_of,
)
from paneltwin.patterns.files.bitmaps.row_lists import stacked_rows
from paneltwin.patterns.files.bitmaps.ways import Shape
from paneltwin.patterns.files.code.arrays import Array
from paneltwin.patterns.files.document import Document


class Candidate(NamedTuple):
    array: Array
    clues: Clues
    shape: Shape
    role: Role


def candidates_in(document: Document) -> list[Candidate]:
    finder = ClueFinder(document.listing)
    candidates = [_candidate(it, finder, document) for it in stacked_rows(document.arrays)]
    candidates = _with_siblings(candidates, document.playlists)
    if (
        not document.asked.picture
        and sum(it.role in (Role.PICTURE, Role.FONT) for it in candidates) > 1
    ):
        candidates = [
            it._replace(role=Role.TABLE) if is_scan_table(it.array) else it for it in candidates
        ]
    drawn = [it.array for it in candidates if it.role is Role.PICTURE]
    fonts = [it.array for it in candidates if it.role is Role.FONT]
    if layout := column_layout(drawn) or lettered_layout(drawn or fonts, document.listing):
        upright, _, flip = layout.partition(",")
        candidates = [
            it._replace(clues=it.clues._replace(upright=upright, flip=flip or it.clues.flip))
            for it in candidates
        ]
    return candidates


def _candidate(array: Array, finder: ClueFinder, document: Document) -> Candidate:
    clues, asked = finder.clues(array), document.asked
    if "createchar" in clues.users.lower() and array.bits == 8 and max(array.numbers) < 32:
        array = replace(array, spelling=array.spelling._replace(bits=5))  # A character LCD's glyph.
    array = with_named_colours(without_gaps(array), document.listing)
    if array.has_fractions and array.shape[-1] != 3:
        clues = clues._replace(is_shades=True)
    if "LV_ATTRIBUTE" in array.binding.type_words:
        clues = clues._replace(hints=clues.hints | {"bgr888"})
    if _is_in_high_bytes(array):
        array = replace(array, numbers=[it >> 8 for it in array.numbers])
        clues = clues._replace(hints=clues.hints | {"grb888"})
    shape = Shape.of(array, clues)
    if not shape.sizes:
        array, size = without_heading(array)
        if size:
            clues = clues._replace(sizes=(size,), promised=size)
            shape = Shape.of(array, clues)
    role = role_of(array, clues, bool(shape.sizes), document.target.size)
    is_meant = asked.picture.lower() == array.name.lower() if asked.picture else False
    is_alone = (asked.size or asked.layout or clues.promised) and len(document.listing.bindings) < 3
    if (is_meant or is_alone) and not array.is_signed and array.bits <= 64:
        role = Role.PICTURE
    return Candidate(array, clues, shape, role)


def _is_in_high_bytes(array: Array) -> bool:
    """0xGGRRBB00, as a Pico sends it to a strip. As alpha, the top byte would hide colours."""
    words = set(array.numbers) if array.bits == 32 and not array.is_signed else set()
    is_shifted = len(words) < 20 < len(array.numbers) and not any(it & 255 for it in words)
    is_flat = len(array.shape) == 1 or array.shape[-1] > 20
    return (
        is_shifted
        and is_flat
        and any(it >> 24 for it in words)
        and any(0 < it < 1 << 24 for it in words)
    )


def _with_siblings(candidates: list[Candidate], lists: list[list[str]]) -> list[Candidate]:
    """A plain array is a picture too, if it is in a list of pictures or has the shape of three."""
    pictures = [it for it in candidates if it.role is Role.PICTURE]
    names = {it.array.name for it in pictures}
    listed = {name for it in lists if 2 * sum(n in names for n in it) >= len(it) for name in it}
    shapes = Counter((it.shape.lengths, it.shape.bits, it.shape.base) for it in pictures)

    def is_sibling(it: Candidate) -> bool:
        alike = shapes[it.shape.lengths, it.shape.bits, it.shape.base]
        is_listed = it.role is Role.BLANK and it.array.name in listed
        return is_listed or (alike > 2 and it.shape.bits <= 8 and may_be_plain_picture(it.array))

    return [
        it._replace(role=Role.PICTURE)
        if it.role in (Role.TABLE, Role.BLANK) and is_sibling(it)
        else it
        for it in candidates
    ]
