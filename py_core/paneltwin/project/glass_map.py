"""The answers given so far in mapping unknown glass, as the browser stores them."""

from typing import NamedTuple

from paneltwin.boards.fields import Fields


class GlassMap(NamedTuple):
    digits: int
    rows: int
    fourteen: bool
    answers: tuple[int | str | None, ...] = ()
    """What each RAM bit has lit: a segment's number, an icon's text, or nothing."""


def read_glass_map(fields: Fields) -> GlassMap:
    """Raises `ValueError` if the record is damaged."""
    items = fields.items("answers")
    answers = tuple(it for it in items if it is None or isinstance(it, int | str))
    if len(answers) != len(items):
        raise ValueError(items)
    digits, rows = fields.whole("digits", 1, 16), fields.whole("rows", 1, 3)
    return GlassMap(digits, rows, fields.flag("fourteen"), answers)
