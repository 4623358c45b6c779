"""The engine and our driver know rows only through `RowDriver`, so another kind fits in."""

from dataclasses import replace

import pytest

from paneltwin import Twin
from paneltwin.boards.loader import load_board
from paneltwin.drivers.reel import Style
from paneltwin.families.loading import kit_for
from paneltwin.outcomes.report import report
from paneltwin.sources.capture.replay import Replay, ReplayOptions
from paneltwin.sources.player import Player
from rig import LED_PARTS, flat, lit, noise, opened, replayed


class ShiftingRows:
    """A made-up row chip: as A rises, its one lit row moves on, or B puts it on the first."""

    def __init__(self, pins):
        self._clock, self._first = pins.mask("A"), pins.mask("B")
        self.mask = self._clock | self._first

    def start(self, levels):
        return 99

    def advance(self, state, before, levels):
        if levels & ~before & self._clock:
            return 0 if levels & self._first else state + 1
        return state

    def row(self, state):
        return state

    def steps_to(self, row):
        first = self._first * (row == 0)
        return first, first | self._clock, 0


@pytest.mark.parametrize("chip", LED_PARTS)
def test_a_shift_register_can_take_the_decoder_s_place(chip):
    decoded, picture = load_board("hub08-64x16", chip=chip, depth=2), noise(64, 16)
    shifted = replace(
        decoded, wiring=replace(decoded.wiring, row_driver=ShiftingRows(decoded.pins))
    )
    player = Player(kit_for(shifted), picture, Style())
    by_bursts, expected = (
        report(player.play(0), 1),
        Twin("hub08-64x16", chip=chip, depth=2).show(picture),
    )
    assert (lit(by_bursts), by_bursts["findings"]) == (lit(expected), [])
    assert flat(by_bursts) == pytest.approx(flat(expected), rel=0.01)

    vcd = "".join(player.vcd(0))
    replay = Replay(opened(vcd), kit_for(shifted), ReplayOptions())
    list(replay.steps())
    assert lit(report(replay.outcome, 1)) == lit(expected)
    assert lit(replayed(vcd, "hub08-64x16", chip=chip)) != lit(expected)
