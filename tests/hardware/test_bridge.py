"""The real sketch, compiled and run on avr8js, against the twin's chips."""

import random
from asyncio import run

import pytest

from emulated import Uno
from paneltwin import InputError, Twin
from paneltwin.boards.loader import load_board
from paneltwin.drivers.reel import Style
from paneltwin.families.loading import kit_for, load_kit
from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.check import check
from paneltwin.hardware.fitting import UNO, fit
from paneltwin.hardware.packets import framed
from rig import LCD_BOARDS, LED_PARTS, SAMPLES, faults, flat, lit, noise, painted

ODD, EVEN = (painted(32, 16, lambda x, y, n=n: [255 * (x % 2 == n)] * 3) for n in (1, 0))


def connect(uno, pattern, board=None, port=None, log=lambda line: None):
    bridge = Bridge(port or uno, log)
    run(bridge.greet())
    bridge.notices = run(bridge.load(kit_for(board or uno.board), pattern, Style()))
    run(bridge.show(0))
    return bridge


def shares(report):
    currents = flat(report)
    top = max(currents)
    return [ma / top for ma in currents]


@pytest.mark.parametrize(
    ("name", "settings", "depth"),
    [
        *(("hub75-32x16", {"chip": chip}, 5) for chip in LED_PARTS),
        *(("strip", {"chip": chip, "width": 64}, 1) for chip in LED_PARTS),
        ("hub12-32x16", {}, 4),
        ("hub08-64x16", {}, 4),
        ("hub75-64x32", {}, 1),
        (SAMPLES / "bicolour-v1.toml", {"invert": "B"}, 2),
    ],
)
def test_the_board_shows_what_the_twin_shows(name, settings, depth):
    board = load_board(name, **settings)
    picture = noise(board.width, board.height)
    with Uno(board) as uno:
        bridge = connect(uno, picture)
        real = uno.report()
    assert bridge.controller == UNO
    assert bridge.fitted.board.depth == depth
    assert any("allow" in str(notice) for notice in bridge.notices) == (depth < board.depth)
    twin = Twin(name, **{**settings, "depth": depth}).show(picture)
    assert lit(real) == lit(twin)
    assert shares(real) == pytest.approx(shares(twin), abs=0.01)
    assert real["findings"] == []
    assert board.scan == 1 or real["refresh_hz"] >= 100


@pytest.mark.parametrize("name", LCD_BOARDS)
def test_the_glass_shows_what_the_twin_shows(name):
    with Uno(load_board(name)) as uno:
        connect(uno, "12.34")
        real = uno.report()
    assert (real["ram"], real["lcd_on"]) == (Twin(name).show("12.34")["ram"], True)
    assert real["findings"] == []


@pytest.mark.parametrize("name", ["hub12-32x16", "lcd-6digit"])
def test_the_portable_code_shows_it_too(name):
    with Uno(load_board(name), flags="-DPORTABLE") as uno:
        connect(uno, "12")
        real, twin = uno.report(80), Twin(name).show("12")
    assert lit(real) == lit(twin) if uno.is_led else real["text"] == twin["text"]
    assert faults(real) <= {"flicker"}


@pytest.mark.parametrize("name", ["hub12-32x16", "hub08-64x16", "hub75-32x16"])
def test_it_refreshes_whole_frames_at_100_hz_while_the_next_arrives(name):
    with Uno(load_board(name)) as uno:
        size = uno.board.width, uno.board.height
        frames = [noise(*size, seed) for seed in range(4)]
        bridge, seen, plain_read = connect(uno, frames), [], uno.read
        uno.run(20)

        async def watching_read(wait_ms):
            seen.append(uno.report(0.001))
            return await plain_read(4)

        uno.read = watching_read
        for n in (1, 2, 3):
            run(bridge.show(n))
        seen.append(uno.report())
    twin = Twin(name, depth=bridge.fitted.board.depth)
    assert {frozenset(lit(it)) for it in seen} == {frozenset(lit(twin.show(it))) for it in frames}
    assert min(it["refresh_hz"] for it in seen) >= 100


def test_no_row_stays_lit_whatever_happens():
    with Uno(load_board("hub75-32x16")) as uno:
        uno.run(30)
        assert uno.driven == 0  # After a reset.
        bridge, rng = connect(uno, [ODD, EVEN]), random.Random(1)
        run(bridge.show(1))
        uno.run(40, rng.randbytes(400))
        uno.run(40, framed(bytes([200, 2, 0, 3]) + bytes(50))[:30])  # The host goes in mid-packet.
        assert lit(uno.report()) == lit(Twin("hub75-32x16").show(EVEN))
        # A program that turns the outputs on and then ends; and one that runs into nonsense.
        for number, ending in ((201, 0), (203, 99)):
            uno.run(20, framed(bytes([number, 2, 0, 5, 1, 0, 0, ending])))
            uno.run(20, framed(bytes([number + 1, 4, 0, 5, 0, 0, 0, 0])))
        uno.reset()
        uno.run(30)
    assert 0 < uno.longest_lit_ns < 1e9 / 100 / 8


class Line:
    """Drops, damages and delays bytes, both ways, and watches the flow control."""

    def __init__(self, uno, seed):
        self.uno, self.rng, self.now_ms = uno, random.Random(seed), uno.now_ms
        self.late, self.longest = [], 0

    def spoil(self, data):
        if not data or self.rng.random() > 0.12:
            return data
        at = self.rng.randrange(len(data))
        return data[:at] + self.rng.randbytes(self.rng.choice([0, 1, 5])) + data[at + 1 :]

    async def write(self, data):
        self.longest = max(self.longest, len(data))
        await self.uno.write(self.spoil(data))

    async def read(self, wait_ms):
        if data := self.spoil(await self.uno.read(wait_ms)):
            self.late.append((self.now_ms() + self.rng.choice([0] * 12 + [300]), data))
        return self.late.pop(0)[1] if self.late and self.late[0][0] <= self.now_ms() else b""


@pytest.mark.parametrize(("name", "seed"), [("lcd-6digit", 1), ("lcd-14seg", 2), ("strip", 3)])
def test_frames_get_through_a_bad_line(name, seed):
    with Uno(load_board(name)) as uno:
        frames = [noise(16, 1, n) for n in range(8)] if uno.is_led else list("12345678")
        line, log = Line(uno, seed), []
        bridge = connect(uno, frames, port=line, log=log.append)
        for n, frame in enumerate(frames):
            run(bridge.show(n))
            real, twin = uno.report(1), Twin(name).show(frame)
            assert lit(real) == lit(twin) if uno.is_led else real["ram"] == twin["ram"]
    assert any("again" in str(entry) for entry in log)
    assert line.longest <= 63


def test_a_board_that_restarts_is_set_up_again():
    with Uno(load_board("strip")) as uno:
        frames = [noise(16, 1, n) for n in range(2)]
        bridge = connect(uno, frames)
        for go_on in (lambda: bridge.show(1), lambda: bridge.rest(1100)):
            uno.reset()
            assert lit(uno.report()) == set()
            run(go_on())
            assert lit(uno.report()) == lit(Twin("strip").show(frames[1]))


@pytest.mark.parametrize(
    ("name", "believed", "real", "differences"),
    [
        ("lcd-6digit", {}, {}, {"RAM": None}),
        ("hub75-32x16", {"chip": "MBI5124"}, {}, {"Chain length": None, "Configuration": None}),
        ("hub08-64x16", {}, {"width": 96}, {"Chain length": "96 outputs"}),
        (
            "strip",
            {"chip": "MBI5124"},
            {"chip": "MBI5025"},
            {"Chain length": None, "Configuration": "0x0000"},
        ),
        (
            "hub75-32x16",
            {"chip": "MY9862"},
            {"open": "3:2:R", "short": "30:7:R"},
            {"Chain length": None, "LEDs": "3:2:R open, 30:7:R short"},
        ),
    ],
)
def test_check_hardware_shows_where_board_and_twin_differ(name, believed, real, differences):
    with Uno(load_board(name, **{**believed, **real})) as uno:
        bridge = connect(uno, "12", load_board(name, **believed))
        before = uno.report()
        results = run(check(bridge, 0))
        after = uno.report()
    assert {str(it.what): None if it.agrees else str(it.board) for it in results} == differences
    assert lit(after) == lit(before) if uno.is_led else after["text"].strip() == "12"
    assert not faults(after) & {"pulse-width", "setup-hold", "clock-rate"}


@pytest.mark.parametrize("name", ["strip", "lcd-6digit"])
def test_a_board_that_is_not_wired_back_does_not_pass(name):
    with Uno(load_board(name)) as uno:
        uno.sense_wired = False
        (result,) = run(check(connect(uno, "1"), 0))
    assert not result.agrees


def test_a_panel_too_big_is_refused_with_the_reason():
    with pytest.raises(InputError, match=r"needs 2,0\d\d bytes, and the board has 1,500"):
        fit(UNO, load_kit("hub75-64x64"), "Hi", Style())
    assert "may tear" in str(fit(UNO, load_kit("hub75-64x32"), "Hi", Style()).notices[-1])


@pytest.mark.usefixtures("sixth_chip")
def test_a_sixth_chip_needs_nothing_new_in_the_bridge():
    with Uno(load_board("hub75-32x16", chip="XY1234", depth=2)) as uno:
        bridge = connect(uno, noise(32, 16))
        real = uno.report()
        assert all(it.agrees for it in run(check(bridge, 0)))
    twin = Twin("hub75-32x16", chip="XY1234", depth=2).show(noise(32, 16))
    assert (lit(real), real["findings"]) == (lit(twin), [])
    assert {chip["config"] for chip in real["chips"]} == {0x1234, 0x2345, 0x3456}
