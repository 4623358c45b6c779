"""Tells edits that wipe out work from ordinary ones, so that the work can be kept as it was."""

from bisect import bisect_left
from typing import NamedTuple

from paneltwin.patterns.picture import Picture
from paneltwin.project.documents import Content
from paneltwin.project.glass_map import GlassMap
from paneltwin.project.project import Code, Origin, Project, stored_frames

_ALWAYS_LARGE = 200
_SLIP_CHARACTERS, _SLIP_CLICKS = 10, 3


class Cut(NamedTuple):
    """What one edit took out, or several in a row. It counts characters, pixels or answers."""

    before: Content
    had: int
    lost: int
    slip: int
    """So much is quickly made again, whatever its share of the whole."""
    is_over: bool
    """The edit also put something in, so a later one does not add to this cut."""

    @property
    def is_large(self) -> bool:
        return self.lost > _ALWAYS_LARGE or self.lost > max(self.slip, self.had // 2)

    def then(self, later: "Cut") -> "Cut":
        return self._replace(lost=self.lost + later.lost, is_over=later.is_over)


def cut_between(old: Content, new: Content) -> Cut | None:
    """`None` if the edit takes nothing out."""
    cut = None
    if isinstance(old, Code) and isinstance(new, Code):
        cut = _text_cut(old, "".join(old.files.values()), "".join(new.files.values()))
    elif isinstance(old, GlassMap) and isinstance(new, GlassMap):
        had = len(old.answers)
        cut = Cut(old, had, had - len(new.answers), _SLIP_CLICKS, False)
    elif isinstance(old, Project) and isinstance(new, Project):
        if isinstance(old.pattern, str) and isinstance(new.pattern, str):
            cut = _text_cut(old, old.pattern, new.pattern)
        elif old.origin is Origin.DRAWING:
            cut = _drawing_cut(old, stored_frames(old), stored_frames(new))
    return cut if cut and cut.lost > 0 else None


def _text_cut(before: Content, old: str, new: str) -> Cut:
    """The edit cuts the old text, less the start and the end that both texts share."""
    start = _shared_start(old, new)
    shared = start + _shared_start(old[start:][::-1], new[start:][::-1])
    return Cut(before, len(old), len(old) - shared, _SLIP_CHARACTERS, len(new) > shared)


def _shared_start(one: str, other: str) -> int:
    """The length of the shared prefix. It bisects, to keep typing quick in a large file."""
    lengths = range(1, min(len(one), len(other)) + 1)
    return bisect_left(lengths, True, key=lambda length: one[:length] != other[:length])


def _drawing_cut(before: Content, old: list[Picture], new: list[Picture]) -> Cut | None:
    """Only an edit within one frame is measured. The easel reports a deleted frame itself."""
    changed = [(one, other) for one, other in zip(old, new, strict=False) if one.rgb != other.rgb]
    if len(old) != len(new) or len(changed) != 1:
        return None
    was, now = (int.from_bytes(frame.rgb) for frame in changed[0])
    size = len(changed[0][0].rgb)
    lit, lit_now, touched = (_pixels_set(it.to_bytes(size)) for it in (was, now, was ^ now))
    # A fill can hide a drawing without touching it, by giving its ground the same colour.
    is_flooded = touched.bit_count() > size // 3 // 4
    lost = lit if is_flooded else lit & touched
    return Cut(before, lit.bit_count(), lost.bit_count(), _SLIP_CLICKS, bool(lit_now & touched))


def _pixels_set(rgb: bytes) -> int:
    """A number with one bit set for each pixel that is not black."""
    ones = rgb.translate(b"\0" + b"\1" * 255)
    return int.from_bytes(ones[0::3]) | int.from_bytes(ones[1::3]) | int.from_bytes(ones[2::3])
