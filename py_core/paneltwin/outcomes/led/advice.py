"""The settings that mend an LED board. They are safe for any picture."""

import math
from collections.abc import Iterator, Sequence
from functools import lru_cache

from paneltwin.boards.led import RECOVERY_NS, LedBoard
from paneltwin.chips.led.sink import FULL_GAIN, Command
from paneltwin.drivers.led_schedule import refresh_schedule
from paneltwin.engine.led.electrics import Currents, output
from paneltwin.engine.led.heat import hottest
from paneltwin.engine.led.resistors import E24, nearest_ohm, safe_ohms
from paneltwin.outcomes.advice import Adviser, Changes
from paneltwin.outcomes.finding import Advice, Cause, Finding, Present
from paneltwin.outcomes.led.electrical import cool_ohms, electrical_findings, overheating
from paneltwin.outcomes.led.lighting import FLICKER_HZ
from paneltwin.outcomes.led.timing import safe_clock_hz

_MARGIN = 1.1  # For the tolerance of a resistor, and the spread between chips.
_USUAL_VLED_V, _HIGHEST_VLED_V = 5.0, 60
_SET_THE_POWER = {Cause.CURRENT_RANGE, Cause.CURRENT_RATING, Cause.VLED_RATING, Cause.HEADROOM}
_LEAVE_THE_LOAD = {Cause.SUPPLY, Cause.AMBIENT}


@lru_cache(maxsize=32)
def advice_for(currents: Currents, own_driver: bool, cause: Cause, present: Present) -> Advice:
    """It does not depend on the picture, so it is worked out once for a whole animation."""
    if cause in _SET_THE_POWER:  # A new current or VLED must be cool, even if the old one was not.
        present = frozenset(it for it in present if it[0] is not Cause.HEAT)
    return LedAdviser(currents.board, own_driver, currents.gains).advice(cause, present)


class LedAdviser(Adviser[LedBoard]):
    def __init__(self, board: LedBoard, own_driver: bool, gains: Sequence[int]) -> None:
        super().__init__(board, own_driver)
        self.ratings, self._sent_gains = board.chip.sheet.ratings, sorted(set(gains))

    def _gains(self, board: LedBoard) -> Sequence[int]:
        return [board.driven_trim.gain] if self.own_driver else self._sent_gains

    def faults(self, board: LedBoard, mending: Cause) -> Iterator[Finding]:
        gains = self._gains(board)
        outputs = [output(board, colour, gain) for colour in board.colours for gain in gains]
        yield from electrical_findings(board, gains, outputs)
        heat, before = hottest(board, gains), hottest(self.board, self._gains(self.board))
        if mending not in _LEAVE_THE_LOAD or heat.junction_c > before.junction_c:
            yield from overheating(board, [heat])

    def mend(self, cause: Cause, board: LedBoard) -> Changes:
        match cause:
            case Cause.CURRENT_RANGE | Cause.CURRENT_RATING:
                return self._current(board)
            case Cause.VLED_RATING | Cause.HEADROOM:
                return self._too_much_current(board) or self._vled(board)
            case Cause.HEAT:
                return self._cooling(board)
            case Cause.CLOCK:
                return {"clock_hz": safe_clock_hz(board, 2)}
            case Cause.PULSE:
                return {"pulse_ns": board.column.oe_width_ns}
            case Cause.BLANKING:
                return {"blank_ns": max(RECOVERY_NS, board.chip.clearing_ns)}
            case Cause.FLICKER if self.own_driver:
                return _quicker(board)
            case Cause.WORD:
                word = board.chip.config_word(board.colours[0], board.options)
                return misfit.options if (misfit := board.chip.misfit(word, board.rext_ohm)) else {}
            case Cause.REVISION:
                return {"revision": max(board.chip.commands, key=lambda it: _latches(board, it))}
            case Cause.OE_SENSE:
                return _inverting(board, board.enable_pins)
            case Cause.DATA_SENSE:
                return _inverting(board, board.chains)
        return {}

    def _current(self, board: LedBoard) -> Changes:
        gains, sheet = self._gains(board), board.chip.sheet
        limits = safe_ohms(board, gains)
        least_ohm, most_ohm = limits[0] * _MARGIN, limits[1] / _MARGIN
        is_low = least_ohm <= board.rext_ohm and most_ohm < board.rext_ohm
        if is_low and self.own_driver and "gain" in board.options:
            if board.rext_ohm > sheet.rext_advised_ohm:
                return {"rext_ohm": sheet.rext_advised_ohm}
            return {
                "gain": math.ceil(FULL_GAIN * _MARGIN * board.column.iout_ma[0] / board.set_ma) - 1
            }
        most_ohm = min(most_ohm, sheet.rext_advised_ohm)
        for low_ohm in (max(least_ohm, cool_ohms(board, gains)[0]), least_ohm):
            if ohm := nearest_ohm(E24, board.rext_ohm, low_ohm, most_ohm):
                return {"rext_ohm": ohm}
        # At this gain no resistor is right, but one can at least be safe.
        ohm = nearest_ohm(E24, board.rext_ohm, least_ohm)
        return {"rext_ohm": ohm} if ohm and board.rext_ohm < least_ohm else {}

    def _too_much_current(self, board: LedBoard) -> Changes:
        return (
            self._current(board) if board.rext_ohm < safe_ohms(board, self._gains(board))[0] else {}
        )

    def _least_vled_v(self, board: LedBoard) -> float:
        """The lowest supply that keeps every output over its knee, with a tenth to spare."""
        gain = max(self._gains(board))
        ma, knee_v = board.set_ma * gain / FULL_GAIN, output(board, board.colours[0], gain).knee_v
        drop_v = max(board.vf_v.values()) + board.vdrop_v + _MARGIN * ma * board.rdrop_ohm / 1000
        return math.ceil(round(10 * (drop_v + knee_v), 6) + 1) / 10

    def _vled(self, board: LedBoard) -> Changes:
        least_v = self._least_vled_v(board)
        if least_v <= min(_HIGHEST_VLED_V, board.chip.sheet.vds_max_v + board.vdrop_v):
            return {"vled_v": max(least_v, _USUAL_VLED_V)}
        return {"rdrop_ohm": 0} if board.rdrop_ohm else {"vdrop_v": 0}

    def _cooling(self, board: LedBoard) -> Changes:
        """Mend what is past a rating, then lower the LEDs' supply, and only then their current."""
        if board.ambient_c > self.ratings.ambient_c[1]:
            return self._step(Cause.AMBIENT, board)
        if changes := self._too_much_current(board):
            return changes
        least_v = self._least_vled_v(board)
        for vled_v in (_USUAL_VLED_V, least_v):
            if least_v <= vled_v < board.vled_v:
                return {"vled_v": vled_v}
        most_ohm = safe_ohms(board, self._gains(board))[1]
        ohm = nearest_ohm(E24, board.rext_ohm, board.rext_ohm * 1.02, most_ohm)
        return {"rext_ohm": ohm} if ohm else {}


def _quicker(board: LedBoard) -> Changes:
    """Shorter waits, then a faster clock, then fewer bits, until the picture is steady."""
    tries: list[Changes] = [
        {"pulse_ns": 0},
        {"blank_ns": min(board.blank_ns, RECOVERY_NS)},
        {"clock_hz": max(board.clock_hz, safe_clock_hz(board, 1))},
        *({"depth": depth} for depth in range(board.depth - 1, 0, -1)),
    ]
    changes: dict[str, str | float] = {}
    for change in tries:
        changes |= change
        if refresh_schedule(board.altered(changes))[0].ns * FLICKER_HZ <= 10**9:
            return changes
    return {}


def _latches(board: LedBoard, revision: str) -> int:
    return [*board.chip.commands[revision].values()].count(Command.LATCH)


def _inverting(board: LedBoard, pins: Sequence[str]) -> Changes:
    inverted = set(board.wiring.inverted) ^ set(pins)
    return {"invert": ",".join(pin for pin in board.pins.names if pin in inverted)}
