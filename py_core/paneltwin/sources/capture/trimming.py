"""Finds the noise at a capture's end, where the probes or the power were taken away."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from paneltwin.boards.board import Board
from paneltwin.signals.activity import Edge

HELD_BACK = 30_000
"""How many edges at the end are searched for noise."""


_CROWDED_EDGES = 16  # A controller may make one glitch, but not three in this many edges.


def noise_starts(board: Board, edges: Sequence[Edge], sample_ns: float) -> int:
    """The index of the first edge of noise, or `len(edges)`.

    Noise is what follows the last word of the usual length, if it has both words of odd lengths
    and glitches that no controller makes. A fault that runs through the capture is never noise.
    """
    clock, controls = board.pins.clock_mask, ~(board.pins.data_mask | board.pins.clock_mask)
    strobes = board.strobe_mask
    resting = board.pins.idle & strobes
    words, glitches, clocks = [], [], 0
    for n, ((then_ns, old), (now_ns, new)) in enumerate(pairwise(edges), 1):
        changed = old ^ new
        clocks += bool(changed & new & clock)
        if changed & strobes & ~(new ^ resting):
            words.append((n, clocks))
            clocks = 0
        undone = n > 1 and changed & (old ^ edges[n - 2][1]) & controls
        if (changed & new & clock and changed & controls) or (
            undone and now_ns - then_ns <= max(sample_ns, 10)
        ):
            glitches.append(n)
    usual = board.word_lengths(Counter(clocks for _, clocks in words if clocks >= 8))
    good = [n for n, clocks in words if clocks in usual]
    if not good:
        return len(edges)
    odd = [n for n, _ in words if n > good[-1]]
    late = [n for n in glitches if n > good[-1]]
    crowded = [n for n, third in zip(late, late[2:], strict=False) if third - n <= _CROWDED_EDGES]
    if len(odd) < 2 or not crowded:
        return len(edges)
    start = min(odd[0], crowded[0])
    gaps = sorted(b[0] - a[0] for a, b in pairwise(edges[start:]))
    while (
        start - 1 > good[-1]
        and edges[start][0] - edges[start - 1][0] <= 2 * gaps[len(gaps) * 9 // 10]
    ):
        start -= 1
    return start
