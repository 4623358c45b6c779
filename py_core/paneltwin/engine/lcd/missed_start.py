"""Tells whether a capture of the HG1621B's pins begins in the middle of a frame."""

from collections.abc import Sequence
from itertools import pairwise

from paneltwin.chips.lcd.hg1621b import addresses_ram, holds_commands
from paneltwin.engine.lcd.module import CS, DATA, WR
from paneltwin.signals.activity import Edge


def first_whole_frame(edges: Sequence[Edge]) -> int:
    """0, or the index of the edge that ends a frame whose beginning the capture missed.

    Some libraries never raise CS before their first frame, so a first frame that looks whole
    is accepted.
    """
    end = next((n for n, (_, levels) in enumerate(edges) if levels & CS), 0)
    rises = [
        (now, old & DATA) for (_, old), (now, new) in pairwise(edges[: end + 1]) if new & ~old & WR
    ]
    bits = "".join(str(bit) for _, bit in rises)
    if holds_commands(bits):
        return 0
    if addresses_ram(bits):
        slowest_ns = max(b[0] - a[0] for a, b in pairwise(rises))
        if rises[0][0] - edges[0][0] > slowest_ns:  # The bus was idle before the first clock.
            return 0
    return end if bits else 0
