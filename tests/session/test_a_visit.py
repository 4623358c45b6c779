"""The bench alone does all that the page does."""

import pytest

from paneltwin import InputError, Twin
from paneltwin.boards.loader import preset
from paneltwin.patterns.picture import Picture
from paneltwin.project.exports import EXPORTS
from paneltwin.project.link import link_pairs
from paneltwin.project.project import Origin
from paneltwin.session.bench import Bench
from paneltwin.session.setup import Piece
from paneltwin.session.viewpoint import Mode
from paneltwin.sources.jobs import finish
from rig import ROOT, dot, lit, replayed
from visits import Browser, as_netpbm, drop, lit_pixels, shown

LESSON = (ROOT / "web/lessons/01-shift-and-latch.toml").read_bytes()


def exported(bench, kind):
    return b"".join(finish(bench.export(EXPORTS[kind], None)).chunks)


def test_a_whole_visit(browser):
    bench = browser.tab()
    drop(bench, "dot.ppm", as_netpbm(dot(64, 32, 3, 5)))
    assert lit_pixels(bench) == {(3, 5)}

    bench.choose_chip("MY9862")
    picture = shown(bench)
    assert picture == Twin("hub75-64x32", chip="MY9862").show(dot(64, 32, 3, 5))

    # The sixth step by row stops as row 5 lights up.
    for _ in range(6):
        bench.playback.step(forward=True, unit="row")
    stepper = bench.playback.stepper()
    assert (stepper.engine.bus.row, lit_pixels(bench)) == (5, {(3, 5)})
    bench.playback.step(forward=False, unit="edge")
    assert lit_pixels(bench) == set()

    drop(bench, "lesson.toml", LESSON)
    classroom = bench.classroom
    assert (bench.view.mode, bench.board.name) == (Mode.LESSON, "strip")
    for answer, passes in ((1, False), (3, True)):
        classroom.choose(answer)
        classroom.go_on()
        assert classroom.attempt.passed == passes
    classroom.go_on()
    for bit in (1, 0, 1):
        bench.hands.send_bit(bit)
    classroom.go_on()
    assert (classroom.attempt.at, classroom.attempt.passed) == (1, True)
    assert shown(browser.reload(bench)) == picture
    classroom.leave()
    assert (bench.view.mode, shown(bench)) == (Mode.PATTERNS, picture)

    elsewhere = Browser().tab()
    drop(elsewhere, "saved.paneltwin", exported(bench, "project"))
    assert (shown(elsewhere), elsewhere.setup.piece.name) == (picture, "dot.ppm")


def test_a_link_and_a_capture_of_the_bench_show_the_same():
    bench = Bench()
    bench.choose_board(preset("hub75-32x16"))
    drop(bench, "dot.ppm", as_netpbm(dot(32, 16, 30, 9)))
    bench.set("depth", 2)
    linked, captured = Bench(), Bench()
    linked.open_link(link_pairs(bench.link()[0]))
    drop(captured, "dot.vcd", exported(bench, "vcd"))
    assert shown(linked) == shown(bench)
    assert (captured.board.name, lit_pixels(captured)) == ("hub75-32x16", {(30, 9)})


def test_every_source_plays_steps_and_exports_alike():
    def pattern(bench):
        drop(bench, "dot.ppm", as_netpbm(dot(16, 1, 0, 0)))

    def capture(bench):
        pattern(bench)
        drop(bench, "dot.vcd", exported(bench, "vcd"))

    def by_hand(bench):
        bench.hands.switch(True)
        bench.hands.send_bit(1)
        for pin in ("LE", "LE", "OE", "SDI"):
            bench.hands.toggle(pin)

    def by_code(bench):
        source = "from machine import Pin\nfor n in 2, 3, 4: Pin(n, Pin.OUT).on()\nPin(5, 1).off()"
        bench.workshop.start(limit_ns=10**6).execute({"main.py": source + "\nPin(2).off()"})
        bench.workshop.stop()

    for feed in (pattern, capture, by_hand, by_code):
        bench = Bench()
        bench.choose_board(preset("strip"))
        bench.set_all({"chip": "JXI5020", "depth": 1})
        feed(bench)
        assert lit_pixels(bench) == {(0, 0)}, feed
        vcd = exported(bench, "vcd")
        assert lit(replayed(vcd, "strip", chip="JXI5020")) == {(0, 0, 0)}, feed
        bench.playback.go_to_time(0)
        assert lit_pixels(bench) == set(), feed


def test_a_refused_change_leaves_the_bench_as_it_was():
    bench = Bench()
    before = shown(bench)
    for change in (
        lambda: bench.set("depth", 99),
        lambda: drop(bench, "a.doc", b"\xd0\xcf\x11\xe0"),
        lambda: drop(bench, "a.toml", "format = 9"),
        lambda: drop(bench, "a.paneltwin", '{"paneltwin": "project"'),
    ):
        with pytest.raises(InputError):
            change()
        assert shown(bench) == before


def test_the_host_s_clock_plays_an_animation():
    bench = Bench(playing=True)
    bench.show([Picture(64, 32, dot(64, 32, n, 0).rgb, 100) for n in range(3)], Piece(Origin.FILE))
    frames = []
    for now_ms in (50, 150, 250, 350):
        bench.playback.tick(now_ms)
        frames += [x for x, _ in lit_pixels(bench)]
    assert frames == [0, 1, 2, 0]
