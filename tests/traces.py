"""Pin traces as firmware would make them, written out edge by edge."""

from rig import as_vcd, replayed

SIGN = {"width": 16, "height": 4, "invert": "", "rext_ohm": 1860}
"""Settings that make hub08-64x16 one chip of 10 mA, on four rows."""


class Trace:
    def __init__(self):
        self.now_ns, self.changes = 0, []
        self.levels = {"SDI": 0, "CLK": 0, "LE": 0, "OE": 1, "A": 0, "B": 0}
        self.set(1000)

    def set(self, wait_ns, **levels):
        self.levels = self.levels | levels
        self.changes.append((self.now_ns, self.levels))
        self.now_ns += wait_ns
        return self

    def shift(self, word, le_clocks=0):
        for bit in reversed(range(16)):
            if bit == le_clocks - 1:
                self.set(100, CLK=0, LE=1)
            self.set(100, CLK=0, SDI=word >> bit & 1).set(100, CLK=1)
        return self.set(100, CLK=0).set(100, LE=0)

    def latch(self, wait_ns=100):
        return self.set(100, LE=1).set(wait_ns, LE=0)

    def row(self, row, wait_ns=2000):
        return self.set(wait_ns, A=row & 1, B=row >> 1)

    def show(self, word, on_ns, off_ns=0, row=0):
        """Shift, latch and select in the dark, then light. It takes 7 µs besides the two times."""
        self.shift(word).latch().row(row, 2400)
        return self.set(on_ns, OE=0).set(1000 + off_ns, OE=1)

    def scan(self, words, on_ns, off_ns=0):
        for row, word in enumerate(words):
            self.show(word, on_ns, off_ns, row)
        return self

    def vcd(self, start_ns=0, end_ns=None):
        """What an analyser would hold, if it ran only between these times."""
        end_ns = end_ns or self.now_ns
        first = [it for ns, it in self.changes if ns <= start_ns][-1]
        changes = [(start_ns, first), *(it for it in self.changes if start_ns < it[0] < end_ns)]
        return as_vcd([*changes, (end_ns, changes[-1][1])])

    def on_sign(self, *times, **settings):
        return replayed(self.vcd(*times), "hub08-64x16", **SIGN | settings)

    def on_strip(self, *times, **settings):
        return replayed(self.vcd(*times), "strip", **{"rext_ohm": 1860} | settings)


def duties(report):
    """By row, each output's share of the time, from OUT0 up. A sign's pixels run the other way."""
    step, full_ma = 1 if report["board"] == "strip" else -1, report["chips"][0]["iout_ma"]
    return [[ma / full_ma for (ma,) in row[::step]] for row in report["led_ma"]]
