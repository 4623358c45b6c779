"""What happens around a change of row: ghosts, their charge, and the names of the faults."""

import random

import pytest

from paneltwin import Twin
from rig import LED_PARTS, codes, faults, lit, message, replayed, suggested, white
from traces import SIGN, Trace, duties

DIAGONAL = [1, 2, 4, 8]


def rushed(words, before_ns, after_ns, on_ns=8000, command=None):
    """Shift while lit; then OE off, wait, change the row and latch, wait, and OE on."""
    trace = Trace().shift(command, 2) if command else Trace()
    for n in range(20):
        trace.shift(words[n % 4]).set(before_ns, OE=1).row(n % 4, 1).latch(after_ns)
        trace.set(on_ns - 3400, OE=0)
    return trace


@pytest.mark.parametrize("vdd_v", [5, 3.3])
@pytest.mark.parametrize("chip", LED_PARTS)
def test_no_output_passes_more_than_its_set_current_times_its_time_on(chip, vdd_v):
    ghosts = 0
    for seed in range(10):
        rng = random.Random(seed)
        words = [rng.getrandbits(16) | 1 for _ in range(4)]
        before_ns, after_ns = rng.choice([1, 10, 60, 400]), rng.choice([1, 100, 900])
        on_ns, ghost_ns = rng.choice([3500, 8000]), rng.choice([0, 500, 1500, 100_000])
        trace = rushed(words, before_ns, after_ns, on_ns)
        rows, exact = (
            duties(trace.on_sign(chip=chip, vdd_v=vdd_v, ghost_ns=it)) for it in (ghost_ns, 0)
        )
        for n in range(16):
            time_on = (
                sum(it >> n & 1 for it in words) * on_ns / (on_ns + before_ns + after_ns + 101)
            )
            passed = sum(row[n] for row in rows)
            assert passed <= time_on / 4 + 1e-4, (seed, n)
            assert passed == pytest.approx(sum(row[n] for row in exact), abs=1e-4)
        ghosts += rows != exact
    assert ghosts > 3


def test_compensation_cannot_keep_an_output_on_for_more_than_all_the_time():
    settings = {"chip": "MY9862", "depth": 6, "low_grey": 7, "step_ns": 1000}
    assert 0.95 < max(duties(Twin("strip", **settings).show(white(16, 1)))[0]) <= 1.0001


@pytest.mark.parametrize("chip", ["MBI5025", "JXI5020", "MY9862"])
def test_waiting_as_advised_leaves_no_ghost_and_any_other_ghost_is_explained(chip):
    soon, waited, advised = (
        rushed(DIAGONAL, *it).on_sign(chip=chip, ghost_ns=1500)
        for it in ((10, 100), (120, 100), (120, 1779))
    )
    assert "for 2 µs in all" in message(soon, "blanking")
    assert (len(lit(waited)), faults(waited)) == (8, set())
    assert "off for only 321 ns" in message(waited, "blanking")
    assert (len(lit(advised)), codes(advised)) == (4, set())


@pytest.mark.parametrize("duty", [0.99, 0.5, 0.1])
@pytest.mark.parametrize("late_ns", [300, 4000])
def test_a_late_row_is_not_called_inverted_oe(duty, late_ns):
    trace = Trace()
    for n in range(17):
        trace.shift(DIAGONAL[n % 4]).latch().set(late_ns, OE=0).row(n % 4, int(duty * 500_000))
        trace.set(int((1 - duty) * 500_000), OE=1)
    assert faults(trace.on_sign()) == {"blanking"}
    assert suggested(trace.vcd()).settings["invert"] == []


@pytest.mark.parametrize("off_ns", [0, 400_000])
def test_an_inverted_oe_is(off_ns):
    trace = Trace()
    for _ in range(4):
        trace.scan(DIAGONAL, 100_000, off_ns)
    assert "polarity" in faults(trace.on_sign(invert="OE"))


def clearing(command, row_first, after_latch_ns):
    trace = Trace().shift(command, 2)
    for n in range(17):
        trace.shift(DIAGONAL[n % 4])
        if row_first:
            trace.row(n % 4, 500).latch(after_latch_ns)
        else:
            trace.latch(after_latch_ns - 200).row(n % 4, 200)
        trace.set(200_000, OE=0).set(100, OE=1)
    return trace.on_sign(chip="MY9862")


def test_the_my9862_s_ghost_elimination_needs_its_order_and_its_time():
    on, off = 0x00BF, 0x003F
    assert faults(clearing(on, False, 1900)) == faults(clearing(off, True, 500)) == set()
    assert "advises 2 µs from LAT's rise" in message(clearing(on, False, 1899), "blanking")
    assert "between LAT's fall and PDM's" in message(clearing(on, True, 3000), "blanking")


@pytest.mark.parametrize("depth", [1, 2, 8])
@pytest.mark.parametrize("board", ["hub12-32x16", "hub75-32x32"])
def test_our_own_driver_keeps_those_rules(board, depth):
    twin = Twin(board, chip="MY9862", ghost_level=2, depth=depth)
    report = twin.show("Hi")
    assert report["findings"] == []
    assert lit(report) == lit(Twin(board, chip="MY9862", depth=depth).show("Hi"))


def test_an_unknown_chip_shapes_neither_the_greys_nor_an_error():
    trace = Trace()
    for _ in range(4):
        for row in range(4):
            trace.show(1, 100, row=row).show(2, 200, row=row).show(4, 20, row=row)
    guess = suggested(trace.vcd())
    report = replayed(trace.vcd(), guess.board, **guess.settings | SIGN)
    one, two, short = duties(report)[0][:3]
    assert (two / one, short / one) == pytest.approx((2, 0.2), rel=0.001)
    assert "The chip is not known" in message(report, "pulse-width")


@pytest.mark.parametrize(
    ("clock_hz", "chip", "severity"),
    [(28e6, "unknown", "note"), (40e6, "unknown", "warning"), (28e6, "MBI5025", "error")],
)
def test_a_limit_of_a_chip_that_was_only_guessed_is_no_error(clock_hz, chip, severity):
    twin = Twin("strip", clock_hz=clock_hz)
    twin.show("1")
    report = replayed(twin.vcd(), "strip", chip=chip)
    assert "clock-rate" in codes(report, severity)
    assert bool(codes(report, "error")) == (severity == "error")


@pytest.mark.parametrize(("refreshes_before", "chip"), [(0, "MY9862"), (3, "unknown")])
def test_one_odd_latch_in_mid_scan_names_no_chip(refreshes_before, chip):
    trace = Trace()
    for n in range(6):
        (trace.shift(0x3F, 2) if n == refreshes_before else trace).scan(DIAGONAL, 100_000)
    assert suggested(trace.vcd()).settings["chip"] == chip
