"""A capture's ragged ends: a word that began before it did, and noise as the probes let go."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import Board
from paneltwin.chips.lcd.hg1621b import command_name
from paneltwin.engine.lcd.module import CS, DATA, WR
from paneltwin.signals.activity import Edge

HELD_BACK = 30_000
"""How many edges at the end are searched for noise."""

_SHORTEST_LCD_FRAME = 12
_CROWDED_EDGES = 16  # A controller may make one glitch, but not three in this many edges.


def noise_starts(board: Board, edges: Sequence[Edge], sample_ns: float) -> int:
    """The index of the first edge of noise, or `len(edges)`.

    Noise is what follows the last word of the usual length, if it has both words of odd lengths
    and glitches that no controller makes. A fault that runs through the capture is never noise.
    """
    clock, controls = board.pins.clock_mask, ~(board.pins.data_mask | board.pins.clock_mask)
    is_led = isinstance(board, LedBoard)
    strobes = sum({b.latch_mask for b in board.wiring.banks}) if isinstance(board, LedBoard) else CS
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
    lengths = Counter(clocks for _, clocks in words if clocks >= 8)
    if isinstance(board, LedBoard) and board.wiring.length in lengths:
        usual = board.wiring.length
    else:
        usual = max(lengths, key=lambda clocks: clocks * lengths[clocks], default=-1)
    good = [
        n for n, clocks in words if (clocks == usual if is_led else clocks >= _SHORTEST_LCD_FRAME)
    ]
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


def lcd_frames_start(edges: Sequence[Edge]) -> int:
    """0, or the index of the edge that ends a frame whose beginning the capture missed.

    Some libraries never raise CS before their first frame, so one that is whole counts.
    """
    end = next((n for n, (_, levels) in enumerate(edges) if levels & CS), 0)
    rises = [
        (now, old & DATA) for (_, old), (now, new) in pairwise(edges[: end + 1]) if new & ~old & WR
    ]
    bits = "".join(str(bit) for _, bit in rises)
    if re.fullmatch("100(.{9})+(0{0,7})", bits):
        codes = (int(bits[n : n + 8], 2) for n in range(3, len(bits) - 8, 9))
        if all(map(command_name, codes)):
            return 0
    if len(rises) > 1 and bits.startswith(("101", "110")):
        slowest_ns = max(b[0] - a[0] for a, b in pairwise(rises))
        if rises[0][0] - edges[0][0] > slowest_ns:  # The bus was at rest before it.
            return 0
    return end if bits else 0
