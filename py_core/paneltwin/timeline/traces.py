"""A tape's pins as waveform traces. The cost grows with the plot's width, not the edge count."""

from bisect import bisect_right
from functools import cache

from paneltwin.engine.tape import Tape

_COLUMN = 2  # Pixels. Edges nearer together than this are drawn as one.


@cache
def _bit_table(bit: int) -> bytes:
    return bytes(byte >> bit & 1 for byte in range(256))


class Traces:
    def __init__(self, tape: Tape, pins: int) -> None:
        self._times, raw = tape.times, tape.levels.tobytes()
        self._pins = [raw[pin // 8 :: 8].translate(_bit_table(pin % 8)) for pin in range(pins)]
        """For each pin, its level as a byte per edge, so that `find` skips to its next change."""

    def paths(self, start_ns: float, end_ns: float, width: int, height: int) -> list[str]:
        """SVG path data for each pin: high is at y = 0, and low at `height`."""
        columns = width // _COLUMN
        step_ns = (end_ns - start_ns) / columns
        firsts = [
            max(1, bisect_right(self._times, start_ns + n * step_ns)) for n in range(columns + 1)
        ]
        turn = [f"V{height}", "V0"]
        through = [f"V0V{height}", f"V{height}V0"]
        paths = []
        for bits in self._pins:
            at, last = firsts[0], firsts[-1]
            level = bits[at - 1]
            parts = [f"M0 {0 if level else height}"]
            while (at := bits.find(1 - level, at, last)) >= 0:
                column = bisect_right(firsts, at)
                at = firsts[column]
                new = bits[at - 1]
                parts.append(f"H{column * _COLUMN - 1}{(through if new == level else turn)[new]}")
                level = new
            paths.append(f"{''.join(parts)}H{width}")
        return paths
