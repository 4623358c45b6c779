"""A new chip needs its class and a line in the table, and nothing else."""

import pytest

from paneltwin import Probe, Twin
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.mbi5025 import MBI5025
from paneltwin.chips.led.sink import Command, Sink
from paneltwin.sources.capture.suggest import suggest
from rig import LED_BOARDS, flat, noise, opened, replayed, send_under


class XY1234(Sink):
    commands = {"A": {0: Command.LATCH, 7: Command.WRITE_CONFIG}}
    colour_words = {"R": 0x1234, "G": 0x2345, "B": 0x3456}
    sheet = MBI5025.sheet._replace(part="XY1234", iout_ma_ohm=10_000)


@pytest.fixture(autouse=True)
def _in_the_table(monkeypatch):
    monkeypatch.setitem(LED_CHIPS, "XY1234", XY1234)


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
    assert suggest(opened(twin.vcd()), {}).settings["chip"] == "XY1234"
    assert flat(replayed(twin.vcd(), board, chip="XY1234")) == pytest.approx(flat(shown), rel=1e-3)
