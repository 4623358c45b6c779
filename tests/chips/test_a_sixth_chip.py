"""A new chip needs its class and a line in the table, and nothing else."""

import pytest

from paneltwin import Probe, Twin
from paneltwin.session.bench import Bench
from paneltwin.sources.jobs import finish
from rig import LED_BOARDS, faults, flat, noise, replayed, send_under, suggested
from visits import lit_pixels, shown

pytestmark = pytest.mark.usefixtures("sixth_chip")


def test_its_pins_work():
    chip = Probe("XY1234")
    send_under(chip, "LE", 0x1234, 7)
    (entry,) = chip.report()["chips"]
    assert (entry["config"], round(entry["iout_ma"])) == (0x1234, 10)


@pytest.mark.parametrize("board", list(LED_BOARDS)[:4])
def test_it_is_driven_checked_and_recognised_on_any_board(board):
    twin = Twin(board, chip="XY1234", depth=2)
    shown = twin.show(noise(*LED_BOARDS[board]))
    assert (any(flat(shown)), shown["findings"]) == (True, [])
    assert suggested(twin.vcd()).settings["chip"] == "XY1234"
    assert flat(replayed(twin.vcd(), board, chip="XY1234")) == pytest.approx(flat(shown), rel=1e-3)


def test_it_gets_a_starter_that_runs_clean():
    bench = Bench()
    bench.choose_chip("XY1234")
    finish(bench.open_code())
    bench.workshop.start(limit_ns=250_000_000).execute(bench.workshop.code.files)
    bench.workshop.stop()
    assert (lit_pixels(bench), faults(shown(bench))) == ({(0, 0), (1, 0), (2, 0)}, set())
    assert shown(bench)["chips"][0]["config"] == 0x1234
