"""Speeds up a list of edges, by finding runs of clocking that clearly break no timing limit.

Such a run is shifted in one step. Its first clock, and every other edge, goes to `LedBus.edge`.
"""

import re
from array import array
from collections.abc import Sequence
from functools import cache
from itertools import compress, islice
from operator import sub

from paneltwin.engine.led.bus import LedBus
from paneltwin.signals.activity import Edge

_SHORTEST_RUN = 8
_NOT_ZERO = re.compile(rb"[^\0]")


@cache
def _flag_table(mask: int) -> bytes:
    return bytes(bool(byte & mask) for byte in range(256))


def _flags(values: bytes, mask: int) -> bytes:
    return values.translate(_flag_table(mask))


def play_in_runs(bus: LedBus, edges: Sequence[Edge]) -> None:
    """The same as giving every edge to `bus.edge`. The clock must be within the lowest byte."""
    times, levels = zip(*edges, strict=True)
    count, raw = len(times), array("Q", (bus.levels, *levels)).tobytes()
    before, after = int.from_bytes(raw[:-8], "little"), int.from_bytes(raw[8:], "little")
    moved = (before ^ after).to_bytes(8 * count, "little")
    rises = _flags((after & ~before).to_bytes(8 * count, "little")[::8], bus.clock_mask)
    clocks, data_moves = _flags(moved[::8], bus.clock_mask), _flags(moved[::8], bus.data_mask)
    data = bus.past_inverters(raw[8::8])

    # An edge needs checking if a control pin moves, data moves as the clock rises, or it comes too
    # soon after the edge before.
    odd = int.from_bytes(_flags(moved[::8], ~(bus.data_mask | bus.clock_mask)))
    odd |= int.from_bytes(rises) & int.from_bytes(data_moves)
    for byte in range(1, 8):
        odd |= int.from_bytes(moved[byte::8])
    gaps = list(map(sub, islice(times, 1, None), times))
    if min(gaps) < bus.safe_gap_ns:
        odd |= int.from_bytes(bytes(map(bus.safe_gap_ns.__gt__, gaps)))

    done = 0
    for stop in [*(found.start() for found in _NOT_ZERO.finditer(odd.to_bytes(count))), count]:
        start = rises.find(1, done, stop) + 1 if stop - done >= _SHORTEST_RUN else 0
        if start and start < stop:
            for now_ns, new in edges[done:start]:
                bus.edge(now_ns, new)
            done = start
            if not bus.is_latching:
                rise, move = rises.rfind(1, start - 1, stop), data_moves.rfind(1, start, stop)
                fall = clocks.rfind(1, start, stop)
                fall = clocks.rfind(1, start, rise) if fall == rise else fall
                bus.skip_clocks(
                    bytes(compress(data[start:stop], rises[start:stop])),
                    levels[stop - 1],
                    times[rise],
                    times[fall] if fall >= 0 else bus.fall_ns,
                    times[move] if move >= 0 else bus.data_ns,
                )
                done = stop
        for now_ns, new in edges[done : stop + 1]:
            bus.edge(now_ns, new)
        done = stop + 1
