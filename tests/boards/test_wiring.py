"""Where each pixel's bit travels, read off the pins."""

import random
from itertools import pairwise

import pytest

from paneltwin import Twin
from rig import SAMPLES, dot, lit, vcd_changes


def on_the_wire(twin, picture, data, active=1, latch="LAT", oe="OE", enabled=0):
    """(row address, place in shift order) of each active bit that gets lit."""
    report = twin.show(picture)
    found, bits, latched = set(), [], []
    changes = vcd_changes(twin.vcd())
    for (_, old), (_, new) in pairwise(changes):
        if new["CLK"] > old["CLK"]:
            bits.append(new[data] == active)
        if new[latch] < old[latch]:
            latched, bits = bits, []
        if new[oe] == enabled:
            row = sum(new.get(pin, 0) << n for n, pin in enumerate("ABCDE"))
            found |= {(row, k) for k, bit in enumerate(latched) if bit}
    return found, lit(report)


def z(block, u, x):
    return 2 * block * (x // block) + block * u + x % block


MAPS = {
    "stripe": lambda x, u: z(32, u, x),
    "flipped stripe": lambda x, u: z(32, 1 - u, x),
    "checkered": lambda x, u: z(16, u, x),
    "coreman": lambda x, u: z(16, 1 - u, x),
    "zigzag": lambda x, u: z(8, u, x),
    "z-stripe": lambda x, u: z(8, 1 - u, x),
    "spiral": lambda x, u: 16 * (x // 8) + (7 - x % 8 if u else 8 + x % 8),
}


def some_pixels(width, height):
    rng = random.Random(3)
    return [(rng.randrange(width), rng.randrange(height)) for _ in range(6)] + [(0, 0)]


@pytest.mark.parametrize("name", MAPS)
def test_folded_maps(name):
    twin = Twin("hub75-32x16", map=name, depth=1)
    for x, y in some_pixels(32, 16):
        wire, leds = on_the_wire(twin, dot(32, 16, x, y, (0, 255, 0)), f"G{1 + y // 8}")
        assert wire == {(y % 4, MAPS[name](x, int(y % 8 < 4)))}
        assert leds == {(x, y, 1)}


def test_plain_hub75():
    twin = Twin("hub75-32x16", depth=1)
    for x, y in some_pixels(32, 16):
        wire, leds = on_the_wire(twin, dot(32, 16, x, y, (0, 0, 255)), f"B{1 + y // 8}")
        assert (wire, leds) == ({(y % 8, x)}, {(x, y, 2)})


def test_hub12_takes_oe_high_and_data_low():
    twin = Twin("hub12-32x16", depth=1)
    for x, y in some_pixels(32, 16):
        wire, leds = on_the_wire(twin, dot(32, 16, x, y), "R", active=0, enabled=1)
        assert wire == {(y % 4, 32 * (x // 8) + 8 * (3 - y // 4) + x % 8)}
        assert leds == {(x, y, 0)}


def test_hub08_takes_data_low():
    wire, leds = on_the_wire(Twin("hub08-64x16", depth=1), dot(64, 16, 9, 13), "R1", active=0)
    assert (wire, leds) == ({(13, 9)}, {(9, 13, 0)})


@pytest.mark.parametrize(("width", "length"), [(1, 16), (16, 16), (20, 32), (64, 64), (1000, 1008)])
def test_a_strip_s_pixel_x_is_output_x(width, length):
    x = width * 2 // 3
    wire, leds = on_the_wire(Twin("strip", width=width), dot(width, 1, x, 0), "SDI", latch="LE")
    assert (wire, leds) == ({(0, length - 1 - x)}, {(x, 0, 0)})


def test_chains_that_share_their_data_pin():
    twin = Twin(SAMPLES / "bicolour-v1.toml", depth=1)
    assert lit(twin.show(dot(40, 16, 5, 2, (0, 255, 0)))) == {(5, 2, 1)}
    assert lit(twin.show(dot(40, 16, 39, 15, (255, 0, 255)))) == {(39, 15, 0)}


def test_one_wire_through_all_colours():
    twin = Twin(SAMPLES / "single-wire-v1.toml", depth=1)
    wire, leds = on_the_wire(twin, dot(32, 16, 11, 9, (0, 255, 0)), "R1")
    assert (wire, leds) == ({(1, 64 * 2 + 16 + 8 + 3)}, {(11, 9, 1)})


def test_a_table():
    twin = Twin(SAMPLES / "table-v1.toml", chip="MBI5025")
    twin.show(dot(4, 2, 1, 1))
    changes = vcd_changes(twin.vcd())
    bits = [new["DI"] for (_, old), (_, new) in pairwise(changes) if new["DCK"] > old["DCK"]]
    assert bits == [int(k == 9) for k in range(16)]


@pytest.mark.parametrize(("height", "scan"), [(2, 1), (4, 2), (6, 3), (16, 2), (64, 32), (128, 32)])
def test_any_scan_from_static_to_1_in_32(height, scan):
    twin = Twin("hub75-32x16", height=height, scan=scan, depth=2)
    assert lit(twin.show(dot(32, height, 7, height - 1, (255, 0, 0)))) == {(7, height - 1, 0)}
