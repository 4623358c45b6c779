"""An LED driver's clock and data limits, and the last edges that they are measured from."""

from math import ceil

from paneltwin.boards.led import LedBoard
from paneltwin.chips.ratings import shortest_period_ns
from paneltwin.engine.tally import NEVER, Tally


class BusLimits:
    def __init__(self, board: LedBoard, slack_ns: int) -> None:
        """Each limit is eased by `slack_ns`, and kept as a plain attribute for speed."""
        column = board.column
        self.tally = Tally()
        self.period_ns = shortest_period_ns(board.chip.sheet.clock_max_hz) - slack_ns
        self.cascade_ns = column.cascade_ns - slack_ns if board.wiring.chips > 1 else 0
        self.width_ns = column.clk_width_ns - slack_ns
        self.setup_ns = max(1, column.sdi_setup_ns - slack_ns)
        self.hold_ns = column.sdi_hold_ns - slack_ns
        self.le_setup_ns = column.le_setup_ns - slack_ns
        halves = ceil(self.period_ns / 2), ceil(self.cascade_ns / 2)
        self.safe_gap_ns = max(
            self.width_ns, self.setup_ns, self.hold_ns, self.le_setup_ns, *halves
        )
        """Clock and data edges that are all this far apart break no limit."""
        self.rise_ns = self.fall_ns = self.data_ns = self.le_ns = NEVER
        """When the clock last rose and fell, and when the data and any LE last changed."""

    def check_clocks(self, now_ns: int, low_ns: int, period_ns: int, count: int) -> None:
        """Check `count` rising edges that are all alike, the first of them now."""
        if low_ns < self.width_ns:
            self.tally.add("clk-low", now_ns, low_ns, count)
        if period_ns < self.period_ns:
            self.tally.add("clk-period", now_ns, period_ns, count)
        if period_ns < self.cascade_ns:
            self.tally.add("cascade", now_ns, period_ns, count)
