from functools import partial

import pytest

from paneltwin.boards.loader import load_board
from paneltwin.drivers import read_back
from paneltwin.drivers.reel import Style
from paneltwin.engine.listening import listen
from paneltwin.families.loading import load_kit
from paneltwin.sources.player import Player
from rig import LED_PARTS


def asked(asking, board, lane=0, **settings):
    kit = load_kit(board, **settings)
    meter = kit.meter()
    meter.engine.burst(kit.driver.start_up())
    player = Player(kit, "12", Style(), meter)
    player.play(0)
    return read_back.answered(asking, partial(listen, meter.engine, lane=lane)), player.play(0)


@pytest.mark.parametrize("chip", LED_PARTS)
@pytest.mark.parametrize("width", [16, 64, 128])
def test_the_chain_s_true_length_is_measured(chip, width):
    believed = load_board("hub08-64x16", chip=chip)
    assert (
        asked(read_back.chain_length(believed), "hub08-64x16", chip=chip, width=width)[0] == width
    )


def test_the_mbi5124_s_words_are_read():
    words, after = asked(read_back.config_words(load_board("hub75-64x32"), 1), "hub75-64x32", 1)
    assert (words, after.findings()) == ([0xF16B] * 4, [])


def test_the_my9862_finds_open_and_shorted_leds_along_a_chain():
    board = load_board("hub75-32x32")
    found, after = asked(
        read_back.broken_leds(board, 3), "hub75-32x32", 3, open="0:16:R,5:3", short="31:20:R"
    )
    assert {board.wiring.led_name(led): it for led, it in found.items()} == {
        "0:16:R": "open",
        "31:20:R": "short",
    }
    assert after.findings() == []


@pytest.mark.parametrize("board", ["lcd-6digit", "lcd-thermo"])
def test_the_hg1621b_s_ram_is_read(board):
    nibbles, after = asked(read_back.ram(load_board(board)), board)
    assert any(nibbles)
    assert (nibbles, after.findings()) == (after.chip.ram, [])
