"""Steps and slow motion, as a teacher at a projector uses them."""

import pytest

from paneltwin import Twin
from paneltwin.boards.loader import preset
from paneltwin.patterns.picture import Picture
from paneltwin.project.project import Origin
from paneltwin.session.bench import Bench
from paneltwin.session.setup import Piece
from rig import dot, white
from visits import drop, lit_pixels, write_code


def bench_with(board, pattern, **settings):
    bench = Bench()
    bench.choose_board(preset(board))
    bench.set_all(settings)
    bench.show(pattern, Piece(Origin.FILE))
    return bench


def lit_rows(bench):
    return {y for _, y in lit_pixels(bench)}


def run_for(bench, ms):
    for now_ms in range(0, ms, 50):
        bench.playback.tick(now_ms)
        yield


@pytest.mark.parametrize("chip", ["MBI5025", "JXI5020", "MBI5124", "MY9862"])
@pytest.mark.parametrize("grey", [255, 60])
def test_every_step_by_row_stops_where_that_row_is_lit(chip, grey):
    bench = bench_with("hub75-32x16", Picture(32, 16, bytes([grey]) * 1536), chip=chip)
    for row in [*range(8), 0, 1]:
        bench.playback.step(True, "row")
        assert lit_rows(bench) == {row, row + 8}
    bench.playback.step(False, "row")
    assert lit_rows(bench) == {0, 8}


def test_steps_go_through_an_animation_s_frames_and_back():
    bench, seen = bench_with("strip", [dot(16, 1, x, 0) for x in range(3)]), []
    for forward in (True, True, True, False, False):
        bench.playback.step(forward, "row")
        seen += lit_pixels(bench)
    assert [x for x, _ in seen] == [0, 1, 2, 1, 0]


def test_slow_motion_gets_to_the_next_frame():
    bench = bench_with("hub08-64x16", [white(64, 16), dot(64, 16, 1, 1), dot(64, 16, 2, 2)])
    bench.playback.set_speed(55)
    frames = [bench.playback.frame for _ in run_for(bench, 12_000) if bench.playback.is_close]
    assert list(dict.fromkeys(frames)) == [0, 1, 2]


def test_slowed_glass_keeps_its_last_frame_until_the_next_is_written():
    bench = bench_with("lcd-6digit", ["111111", "777777"])
    bench.playback.go_to(1)
    bench.playback.step(True, "edge")
    assert bench.playback.outcome.text() == "111111"


@pytest.mark.parametrize("playing", [True, False])
def test_the_chip_s_inside_is_of_the_frame_on_the_glass(playing):
    bench = Bench(playing=playing)
    bench.show_example("voltmeter")
    bench.playback.stepper()
    for _ in run_for(bench, 1500):
        moment, ram = bench.playback.moment(), bench.playback.outcome.chip.ram
        assert "LCD on" in str(moment.chip_state())
        assert moment.registers(0, 0)[-4].bits == "".join(str(it & 1) for it in ram) != "0" * 32


def test_the_inside_of_a_capture_follows_its_frames():
    twin, bench = Twin("lcd-6digit"), Bench()
    twin.show("8")
    drop(bench, "a.vcd", twin.vcd())
    states = set()
    for frame in range(bench.source.frames):
        bench.playback.go_to(frame)
        moment, shown = bench.playback.moment(), bench.playback.outcome
        assert (moment.chip.ram, moment.chip.lcd_on) == (shown.chip.ram, shown.chip.lcd_on)
        states.add(moment.text().strip())
    assert states == {"", "8"}


def test_pause_stops_running_code_and_play_runs_it_again(browser):
    bench = browser.tab()
    write_code(bench, "pass")
    bench.host.jobs.start(bench.open_code())
    bench.workshop.start()
    assert bench.playback.is_moving
    bench.play_or_pause()
    assert (bench.workshop.run, bench.playback.is_moving) == (None, False)
    bench.play_or_pause()
    assert bench.workshop.run
    bench.set_speed(20)
    assert (bench.workshop.run, bench.playback.is_moving) == (None, True)
    bench.set_speed(99)
    assert not bench.playback.is_moving
    bench.set_speed(100)
    assert bench.workshop.run


def test_pins_worked_by_hand_step_back_at_once():
    bench = bench_with("strip", "")
    bench.hands.switch(True)
    bench.hands.toggle("SDI")
    bench.playback.step(forward=False)
    assert str(bench.playback.sentence()) == "No pin has changed yet."


def test_a_step_into_a_frame_that_takes_long_to_study_lands_on_its_first_row():
    bench = bench_with("hub75-64x64", [white(64, 64)] * 2, width=96)
    bench.playback.step(False, "row")
    assert len(bench.playback.stepper().tape) > 40_000
    bench.playback.step(True, "row")
    assert (bench.playback.frame, lit_rows(bench)) == (1, {0, 32})
