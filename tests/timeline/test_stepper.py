import random
import re

import pytest

from paneltwin.drivers.reel import Style
from paneltwin.families.loading import load_kit
from paneltwin.sources.live import Live
from paneltwin.sources.player import Player
from paneltwin.timeline.stepper import Stepper
from paneltwin.timeline.traces import Traces
from rig import LED_PARTS, noise, white


def stepper_of(source):
    stepper = Stepper(source.tape(0), source.play(0))
    list(stepper.study())
    return stepper


def played(board, pattern, **settings):
    return stepper_of(Player(load_kit(board, **settings), pattern, Style()))


def rows_lit(outcome):
    return {n // 4 // outcome.board.width for n, it in enumerate(outcome.rgba) if it and n % 4 < 3}


@pytest.mark.parametrize("chip", [*LED_PARTS, "HG1621B"])
def test_any_jump_gives_the_state_that_playing_from_the_start_gives(chip):
    is_lcd, rng = chip == "HG1621B", random.Random(1)
    stepper = (
        played("lcd-raw", noise(32, 4))
        if is_lcd
        else played("hub75-32x16", noise(32, 16), chip=chip)
    )

    def state(closeup):
        moment = closeup.outcome(0, 0)
        return moment.levels, moment.registers(4, 1)

    for index in [rng.randrange(len(stepper.tape)) for _ in range(12)] + [0, len(stepper.tape) - 1]:
        fresh = stepper.whole.closeup(stepper.tape)
        fresh.engine.edges(stepper.tape.edges(1, index + 1))
        stepper.go(index)
        assert state(stepper.closeup) == state(fresh)


def test_a_shorter_exposure_passes_from_the_picture_to_single_rows():
    stepper = played("hub08-64x16", white(64, 16))
    refresh_ns = stepper.whole.refresh_ns
    stepper.go_to_time(stepper.tape.loop_ns + refresh_ns * 3.3 / 16)
    counts = [len(rows_lit(stepper.outcome(refresh_ns * share))) for share in (9, 0.5, 0.25, 0)]
    assert counts == [16, 9, 5, 1]
    assert stepper.outcome(refresh_ns).rgba == stepper.whole.rgba
    assert stepper.outcome().findings() == []


def test_steps_by_word_and_row_go_both_ways():
    stepper = played("hub08-64x16", white(64, 16))
    stepper.go_to_time(stepper.tape.loop_ns)
    rows = []
    while stepper.step("row", True):
        rows.append(stepper.engine.bus.row)
    assert rows == list(range(16))
    assert sum(1 for _ in iter(lambda: stepper.step("word", False), False)) == 15 * 4 + 1


def test_one_sentence_says_what_each_edge_did():
    live = Live(load_kit("strip", chip="MY9862"))
    live.send_bit(1)
    for pin in ("LE", "LE", "OE"):
        live.toggle(pin)
    stepper, said = stepper_of(live), []
    while stepper.step("edge", True):
        said.append(str(stepper.edge_sentence()))
    assert said == [
        "SDI rose, ready for the next clock.",
        "CLK rose, so every bit moved one place on and a 1 came in.",
        "LE rose, so the chip counts clocks, to learn what is wanted.",
        "LE fell, so the first latch took the shift register's bits.",
        "OE fell, so the second latch took the first one's bits and the outputs came on.",
    ]
    assert "gain 63, ghost level 0" in str(stepper.outcome().registers(0, 0)[-1].note)


def test_a_long_run_keeps_its_latest_edges_and_the_state_before_them():
    live = Live(load_kit("strip"), most_edges=100)
    live.send_bit(1)
    for pin in ("LE", "LE", "OE", *["CLK"] * 500):
        live.toggle(pin)
    stepper = stepper_of(live)
    assert len(stepper.tape) <= 102
    assert str(stepper.outcome().description()) == "1 of 16 pixels are lit."


def test_a_waveform_shows_every_pulse_in_a_size_that_follows_its_width():
    live = Live(load_kit("strip"))
    live.feed([(500, 0b1100), (501, 0b1000)] + [(5000 + n, 0b1000 | n & 2) for n in range(50_000)])
    _, clock, latch, enable = Traces(live.tape(), 4).paths(0, 55_000, 110, 9)
    assert (latch, enable) == ("M0 9H1V0V9H110", "M0 0H110")
    assert len(re.findall("H", clock)) == 51
