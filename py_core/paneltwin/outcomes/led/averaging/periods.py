"""Finds the period of a row of steps, whatever makes it: software PWM, bit planes, or dimming.

    steps    a b c d a b c d a b c d a b        a period of 4, which spans all 14
                                 |<--->|        and these are averaged

Steps are compared in three ways: by their words and times, by their words alone, and by their
times alone. Each true period is a multiple of any shorter one, so the longest that is found wins.
"""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import reduce
from itertools import groupby, pairwise
from math import isclose
from operator import or_
from typing import NamedTuple

from paneltwin.outcomes.led.averaging.stretches import (
    JITTER,
    LONGEST_PERIOD_NS,
    MOST_PLANES,
    QUICK_PERIOD_NS,
    LightStep,
    Seen,
    end_to_end,
)

_HELD_NS = 60_000_000  # A picture that stays this long is seen by itself.
_EXACT = 0.02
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
    found = [
        it if it and not _is_film(steps[it.stop - it.length : it.stop]) else None for it in found
    ]
    # Times may match by chance, but a true period holds whole ones of the words that outlast it.
    words = found[1] or Period(1, 0, 0)
    periods = (
        it for it in found if it and (it.start < words.start or not it.length % words.length)
    )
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
        count = max(beat.length, length)
    elif _fades(steady, length):
        count = length
    stretch = end_to_end([it.stretch for it in steady[-count:]])
    return Seen(stretch, stretch.ns * _seen_length(steps[-length:]) // count, since_ns)


def _kinds(steps: Iterable[tuple[Hashable, Sequence[int]]], tolerance: float = JITTER) -> list[int]:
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


def _is_film(period: Sequence[LightStep]) -> bool:
    """Whether the eye would follow these steps, and not blend them."""
    runs = groupby(period, key=lambda it: it.content)
    held_ns = [sum(it.stretch.ns for it in run) for _, run in runs]
    if len(held_ns) > 1 and period[0].content == period[-1].content:
        held_ns[0] += held_ns.pop()
    if len(held_ns) == 1 or max(held_ns) >= _HELD_NS:
        return len(held_ns) > 1
    is_sweeps = len(held_ns) == len(period) <= MOST_PLANES and len(period[0].picture) > 1
    return sum(held_ns) > QUICK_PERIOD_NS and not is_sweeps and not _is_pwm(period)


def _is_pwm(period: Sequence[LightStep]) -> bool:
    """In PWM the LEDs all turn on in the same step, or all turn off in it."""
    rises, falls = set[int](), set[int]()
    for row in {row for it in period for row in it.picture}:
        words = [reduce(or_, map(int.from_bytes, it.picture.get(row, ())), 0) for it in period]
        rises |= {n for n, word in enumerate(words) if word & ~words[n - 1]}
        falls |= {n for n, word in enumerate(words) if words[n - 1] & ~word}
    return min(len(rises), len(falls)) < 2


def _steady_count(steps: Sequence[LightStep], length: int) -> int:
    """How many of the last steps show the picture that the step a period later does."""
    count, oldest_ns = length, steps[-1].stretch.end_ns - LONGEST_PERIOD_NS
    pictures = [dict(it.picture) for it in reversed(steps[-length:])]
    while count < len(steps) and (step := steps[-count - 1]).stretch.start_ns >= oldest_ns:
        picture, later = pictures[count % length], steps[length - count - 1]
        if not isclose(step.stretch.ns, later.stretch.ns, rel_tol=0.8):  # The scan had stalled.
            break
        if any(picture.setdefault(row, words) != words for row, words in step.picture.items()):
            break
        count += 1
    return count


def _fades(steps: Sequence[LightStep], length: int) -> bool:
    """Whether all rows have moved one way, or stayed, over the last four periods."""
    if len(steps) < 4 * length or len({len(it.weights) for it in steps[-4 * length :]}) > 1:
        return False
    periods = [steps[len(steps) - n * length :][:length] for n in range(1, 5)]
    rows = [[*map(sum, zip(*(it.weights for it in one), strict=True))] for one in periods]
    moves = (pair for two in pairwise(rows) for pair in zip(*two, strict=True))
    return len({a < b for a, b in moves if not isclose(a, b, rel_tol=_EXACT / 4)}) < 2


def _seen_length(period: Sequence[LightStep]) -> int:
    """The steps in one refresh, as the eye has it.

    That is less than the period if the words repeat within it, and all but a few of those repeats
    are alike: a short pause, or a beat between two rates, is not seen as flicker.
    """
    words, count = [it.content for it in period], len(period)
    length = next(n for n in range(1, count + 1) if not count % n and words[n:] == words[:-n])
    repeats = [period[at : at + length] for at in range(0, count, length)]
    sizes = [
        (sum(it.stretch.ns for it in one), sum(sum(it.weights) * sum(it.counts) for it in one))
        for one in repeats
    ]
    usual, alike = Counter(_kinds((0, it) for it in sizes)).most_common(1)[0]
    is_even = isclose(sizes[usual][0] * len(sizes), sum(ns for ns, _ in sizes), rel_tol=JITTER)
    return length if is_even and 4 * alike >= 3 * len(sizes) else count
