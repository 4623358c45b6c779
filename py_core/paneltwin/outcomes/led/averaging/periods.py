"""Finds the period of a row of steps, whatever makes it: software PWM, bit planes, or dimming.

    steps    a b c d a b c d a b c d a b        a period of 4, which spans all 14
                                 |<--->|        and these are averaged

Steps are compared in three ways: by their words and times, by their words alone, and by their
times alone. Each true period is a multiple of any shorter one, so the longest that is found wins.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import groupby
from math import isclose
from typing import NamedTuple

from paneltwin.outcomes.led.averaging.stretches import (
    LONGEST_PERIOD_NS,
    LightStep,
    Seen,
    end_to_end,
)

_HELD_NS = 100_000_000  # A picture that stays this long is seen by itself.
_JITTER, _EXACT = 0.25, 0.02
_SURE_REPEATS = 6
_KINDS_TRIED = 32


class Period(NamedTuple):
    length: int
    start: int
    stop: int
    """The steps from `start` to `stop` repeat."""


def find_period(
    steps: Sequence[LightStep], longest_ns: int, may_have_changed: bool
) -> Period | None:
    """With `may_have_changed`, a period counts even if its picture has changed of late."""
    times = [(it.stretch.ns, sum(it.weights)) for it in steps]
    contents = _kinds((it.content, ()) for it in steps)
    looks = _kinds(zip(contents, times, strict=True))
    found = [
        _repeat(kinds, steps, longest_ns)
        for kinds in (looks, contents, _kinds((0, it) for it in times))
    ]
    if may_have_changed and not (found[0] and found[0].start < 2):
        found.append(_broken_repeat(looks, steps, longest_ns))
    periods = (it for it in found if it and not _is_blinking(it, steps))
    return max(periods, key=lambda it: it.length, default=None)


def averaged(steps: Sequence[LightStep], period: Period) -> Seen:
    """The last whole period or, if one differs from the next, as many as the eye takes in."""
    length = period.length
    since_ns = steps[period.start].stretch.start_ns
    if len(steps) - period.stop < length:
        steps = steps[: period.stop]
    steady = steps[-_steady_count(steps, length) :]
    exact = _kinds(((it.content, (it.stretch.ns, *it.weights)) for it in steady), _EXACT)
    count = len(steady) - len(steady) % length
    beat = _repeat(exact, steady, LONGEST_PERIOD_NS)
    if beat and (beat.start < 2 or beat.stop - beat.start >= _SURE_REPEATS * beat.length):
        count = beat.length if beat.length > length else length
    stretch = end_to_end([it.stretch for it in steady[-count:]])
    passes = 1 if _is_hiccup(steps[-length:]) else length
    return Seen(stretch, stretch.ns * passes // count, since_ns)


def _kinds(
    steps: Iterable[tuple[Hashable, Sequence[int]]], tolerance: float = _JITTER
) -> list[int]:
    """A number for each step, equal for those with the same key and about the same sizes."""
    known: dict[Hashable, list[tuple[Sequence[int], int]]] = {}
    kinds: list[int] = []
    for key, sizes in steps:
        others = known.setdefault((key, len(sizes)), [])
        for other, kind in others[: -_KINDS_TRIED - 1 : -1]:
            if other == sizes or all(
                isclose(a, b, rel_tol=tolerance) for a, b in zip(other, sizes, strict=True)
            ):
                kinds.append(kind)
                break
        else:
            others.append((sizes, len(kinds)))
            kinds.append(len(kinds))
    return kinds


def _matches(kinds: Sequence[int]) -> Iterator[tuple[int, int]]:
    """Each shift, and how many kinds at the end equal those that far back: the Z algorithm."""
    back, count = kinds[::-1], len(kinds)
    matched, left, right = [0] * count, 0, 0
    for shift in range(1, count):
        same = min(right - shift, matched[shift - left]) if shift < right else 0
        while shift + same < count and back[same] == back[shift + same]:
            same += 1
        if shift + same > right:
            left, right = shift, shift + same
        matched[shift] = same
        yield shift, same


def _repeat(kinds: Sequence[int], steps: Sequence[LightStep], longest_ns: int) -> Period | None:
    """The shortest period of those that reach furthest back from the last of `kinds`."""
    stop, best = len(kinds), None
    for length, same in _matches(kinds):
        ns = steps[stop - 1].stretch.end_ns - steps[stop - length].stretch.start_ns
        if length > 1 and ns > longest_ns:
            break
        start = stop - length - same
        # A short recording may hold less than two periods. Its first step may be cut.
        is_all = start < 2 and 2 * same >= length and len(set(kinds[stop - same :])) > 1
        is_sure = same >= max(length, 3) or is_all or (length == 1 and same and start < 2)
        if is_sure and (not best or start < best.start):
            best = Period(length, start, stop)
            if not start:
                break
    return best


def _broken_repeat(
    kinds: Sequence[int], steps: Sequence[LightStep], longest_ns: int
) -> Period | None:
    """A period that was seen three times, and that ended less than two periods ago."""
    back, count = 1, len(kinds)
    while 3 * back < 2 * count:
        found = _repeat(kinds[: count - back], steps, longest_ns)
        if found and found.length > 1:
            length, start, stop = found
            while stop < count and kinds[stop] == kinds[stop - length]:
                stop += 1
            if stop - start >= 3 * length and count - stop < 2 * length:
                return Period(length, start, stop)
        back *= 2
    return None


def _is_blinking(period: Period, steps: Sequence[LightStep]) -> bool:
    last = steps[period.stop - period.length : period.stop]
    runs = groupby(last, key=lambda it: it.content)
    held_ns = [sum(it.stretch.ns for it in run) for _, run in runs]
    if len(held_ns) > 1 and last[0].content == last[-1].content:
        held_ns[0] += held_ns.pop()
    return len(held_ns) > 1 and max(held_ns) >= _HELD_NS


def _steady_count(steps: Sequence[LightStep], length: int) -> int:
    """How many of the last steps show the picture that the step a period later does."""
    count, oldest_ns = length, steps[-1].stretch.end_ns - LONGEST_PERIOD_NS
    pictures = [dict(it.picture) for it in reversed(steps[-length:])]
    while count < len(steps) and (step := steps[-count - 1]).stretch.start_ns >= oldest_ns:
        picture = pictures[count % length]
        if any(picture.setdefault(row, words) != words for row, words in step.picture.items()):
            break
        count += 1
    return count


def _is_hiccup(period: Sequence[LightStep]) -> bool:
    """One picture at one pace, but for a pause that is too short to be seen as flicker."""
    if len(period) < 4 or len({it.content for it in period}) > 1:
        return False
    kinds = _kinds((0, (it.stretch.ns, sum(it.weights))) for it in period)
    usual, count = Counter(kinds).most_common(1)[0]
    usual_ns = period[usual].stretch.ns * len(period)
    total_ns = period[-1].stretch.end_ns - period[0].stretch.start_ns
    return 4 * count >= 3 * len(period) and isclose(usual_ns, total_ns, rel_tol=_JITTER)
