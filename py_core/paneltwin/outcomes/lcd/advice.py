"""The settings that mend an LCD board."""

from collections.abc import Iterator

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.hg1621b import HG1621B, RATINGS
from paneltwin.outcomes.advice import Adviser, Changes
from paneltwin.outcomes.finding import Cause, Finding
from paneltwin.outcomes.lcd.checks import contrast, voltage_findings


class LcdAdviser(Adviser[LcdBoard]):
    ratings = RATINGS

    def __init__(self, board: LcdBoard, own_driver: bool, chip: HG1621B) -> None:
        super().__init__(board, own_driver)
        self._oscillator = chip.needs_fitted

    def faults(self, board: LcdBoard, mending: Cause) -> Iterator[Finding]:
        yield from voltage_findings(board)
        if mending in (Cause.BIAS, Cause.CONTRAST):
            yield from contrast(board)

    def mend(self, cause: Cause, board: LcdBoard) -> Changes:
        glass = board.glass
        match cause:
            case Cause.CLOCK:
                return {"clock_hz": board.column.wr_max_hz}
            case Cause.BIAS:
                return {"bias": glass.bias, "commons": glass.commons}
            case Cause.OSCILLATOR:
                return {"oscillator": self._oscillator}
            case Cause.VLCD_RATING | Cause.CONTRAST:  # VLCD comes from VDD, so it is no higher.
                needed_v = 3.3 if glass.vop_v <= 3.3 else 5.0
                supply = self.supply(board, needed_v if glass.vop_v > board.vdd_v else None)
                return supply or {"vlcd_v": min(glass.vop_v, board.vdd_v)}
        return {}
