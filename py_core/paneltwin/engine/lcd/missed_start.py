"""Tells whether a capture of the HG1621B's pins begins in the middle of a frame."""

import re
from collections.abc import Sequence
from itertools import pairwise

from paneltwin.chips.lcd.hg1621b import command_name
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
    if re.fullmatch("100(.{9})+(0{0,7})", bits):
        codes = (int(bits[n : n + 8], 2) for n in range(3, len(bits) - 8, 9))
        if all(map(command_name, codes)):
            return 0
    if len(rises) > 1 and bits.startswith(("101", "110")):
        slowest_ns = max(b[0] - a[0] for a, b in pairwise(rises))
        if rises[0][0] - edges[0][0] > slowest_ns:  # The bus was idle before the first clock.
            return 0
    return end if bits else 0
