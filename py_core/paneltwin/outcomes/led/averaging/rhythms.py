"""Finds a period under a picture that keeps changing, so that no words ever come again."""

from collections.abc import Sequence
from itertools import pairwise
from math import isclose
from operator import sub

from paneltwin.outcomes.led.averaging.stretches import JITTER, QUICK_PERIOD_NS, LightStep

_MOST_PASSES = 256
_ALIKE = 0.3


def pass_rhythm(steps: Sequence[LightStep], longest_ns: int) -> int:
    """After how many passes each chain has about as many LEDs on again. 0 if it never has.

    This is the YIN pitch finder: a lag must fit far better than the shorter ones do on average.
    """
    most_ns, end_ns = min(longest_ns, QUICK_PERIOD_NS), steps[-1].stretch.end_ns
    lags = sum(end_ns - it.stretch.start_ns <= most_ns for it in steps[-_MOST_PASSES:])
    lags = min(lags, len(steps) // 3)
    counts = [it.counts for it in steps[-3 * lags - 12 :]]
    chains = [chain for chain in zip(*counts, strict=True) if len(set(chain)) > 1]
    best, total = (_ALIKE, 0), 0.0
    for lag in range(1, lags + 1 if chains else 0):
        misses = sum(sum(map(abs, map(sub, it[lag:], it))) for it in chains) / (len(counts) - lag)
        total += misses
        if misses * lag < best[0] * total:
            best = misses * lag / total, lag
        elif best[1]:
            break
    return best[1]


def word_rhythm(steps: Sequence[LightStep], longest_ns: int) -> tuple[int, int] | None:
    """The last whole period of PWM, in which LEDs turn on together and then off one by one.

    Or the other way round. The result is the first of its steps, and the one after its last.
    """
    words = [int.from_bytes(it.picture[0][0]) for it in steps[-5 * _MOST_PASSES :]]
    for flip in (0, -1):
        moves = enumerate(pairwise(it ^ flip for it in words), len(steps) - len(words) + 1)
        starts = [(n, new & ~old) for n, (old, new) in moves if new & ~old][-4:]
        periods = list(pairwise(starts))
        times_ns = [
            steps[b].stretch.start_ns - steps[a].stretch.start_ns for (a, _), (b, _) in periods
        ]
        if (
            len(periods) == 3
            and all(b - a > 1 and one & other for (a, one), (b, other) in periods)
            and isclose(min(times_ns), max(times_ns), rel_tol=JITTER)
            and max(times_ns) <= min(longest_ns, QUICK_PERIOD_NS)
        ):
            return starts[-2][0], starts[-1][0]
    return None
