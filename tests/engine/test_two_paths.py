"""Bursts and edges must give the same registers, light and findings, whatever they are sent."""

import random

import pytest

from paneltwin.boards.loader import load_board
from paneltwin.drivers.led import LedDriver
from paneltwin.engine.engine import Sampling
from paneltwin.engine.led.bus import LedBus
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.panel import Panel
from paneltwin.outcomes.led.outcome import LedOutcome
from paneltwin.outcomes.report import report
from paneltwin.signals.activity import Burst, Hold, Schedule, Shift, expand
from rig import LED_PARTS, SAMPLES, noise

BOARDS = [
    ("strip", {"width": 32, "open": "3:0", "short": "20:0"}),
    ("hub12-32x16", {"width": 8, "open": "1:5"}),
    ("hub75-32x16", {"width": 16, "height": 6}),
    (SAMPLES / "bicolour-v1.toml", {"width": 20, "height": 4}),
]
TIMES_NS = [1, 2, 4, 6, 14, 19, 20, 25, 31, 60, 120, 260, 900, 2500, 60_000, 3_000_000]


def wild_schedule(rng, board):
    """Anything at all: commands of every length, pulses too short, rows changed while lit."""
    pins, length = board.pins, board.wiring.length
    times = TIMES_NS[rng.choice([0, 3, 3, 7]) :]
    steps, levels = [], rng.getrandbits(len(pins.names))
    for _ in range(rng.randint(1, 30)):
        if rng.random() < 0.35:
            clocks = rng.choice([1, 1, 2, 2, 3, 4, 5, length - 2, length, length, length + 3])
            steps.append(Shift(clocks, rng.choice(times[:8]), rng.choice(times[:8])))
        else:
            for _ in range(rng.choice([1, 1, 1, 2, 4])):
                levels ^= 1 << rng.randrange(pins.data_count + 1, len(pins.names))
            steps.append(Hold(levels, rng.choice(times)))
    return Schedule(steps)


def by_edges(panel, burst):
    end_ns = panel.now_ns + burst.schedule.ns
    panel.edges(expand(burst, panel.board.pins, panel.now_ns, panel.levels))
    panel.wait(end_ns - panel.now_ns)


def everything(panel):
    light = panel.take_light()
    registers = [vars(bank).copy() for bank in panel.chains.banks]
    outcome = LedOutcome(panel, Currents(panel.board, panel.gains()), light, None)
    return (
        panel.now_ns,
        panel.levels,
        registers,
        list(light.weights),
        dict(panel.tally),
        report(outcome, 1),
    )


@pytest.mark.parametrize("part", LED_PARTS)
@pytest.mark.parametrize(("source", "settings"), BOARDS)
def test_they_agree_on_wild_sequences(part, source, settings):
    kinds, lit, planned = set(), 0, 0
    for seed in range(16):
        rng = random.Random(f"{part}{settings}{seed}")
        extra = {"revision": rng.choice("AB")} if part == "MBI5124" else {}
        board = load_board(source, chip=part, vdd_v=rng.choice([3.3, 5]), **settings, **extra)
        how = Sampling(rng.choice([0, 0, 10]), rng.random() < 0.2)
        fast, slow = Panel(board, how), Panel(board, how)
        schedules = [wild_schedule(rng, board) for _ in range(2)]
        for turn in range(10):
            schedule = rng.choice(schedules)
            burst = Burst(schedule, rng.randbytes(schedule.clocks))
            fast.burst(burst)
            by_edges(slow, burst)
            if rng.random() < 0.15:
                levels, ns = rng.getrandbits(len(board.pins.names)), rng.choice([0, 1, 3, 500])
                for panel in (fast, slow):
                    panel.edges([(panel.now_ns, levels)])
                    panel.wait(ns)
            if turn % 5 == 4:
                seen = everything(fast)
                assert seen == everything(slow), f"seed {seed}, turn {turn}"
                lit += any(seen[3])
        kinds |= fast.tally.keys()
        planned += bool(fast._planner._plans)
    # The sequences must really have been lit, illegal and run as bursts.
    assert min(lit, planned) > 6
    assert {"clk-low", "le-hold", "chain-length"} <= kinds


@pytest.mark.parametrize("part", LED_PARTS)
def test_they_agree_on_what_the_driver_sends(part):
    board = load_board("hub75-32x16", chip=part, depth=5)
    driver, fast, slow = LedDriver(board), Panel(board), Panel(board)
    for burst in [driver.start_up(), *(driver.frame(noise(32, 16, n).rgb) for n in range(4))]:
        fast.burst(burst)
        by_edges(slow, burst)
        assert everything(fast) == everything(slow)


@pytest.mark.parametrize("part", LED_PARTS)
@pytest.mark.parametrize(("source", "settings"), BOARDS)
def test_finding_the_bursts_in_edges_changes_nothing(part, source, settings, monkeypatch):
    skipped, skip = [], LedBus.skip_clocks
    monkeypatch.setattr(LedBus, "skip_clocks", lambda *it: skipped.append(it[1]) or skip(*it))
    for seed in range(8):
        rng, board = random.Random(seed), load_board(source, chip=part, **settings)
        how, pins = Sampling(rng.choice([0, 10]), seed % 4 == 3), board.pins
        fast, slow, levels, now_ns = Panel(board, how), Panel(board, how), pins.idle, 0
        for _ in range(4):
            edges = []
            for _ in range(400):
                falls = levels & pins.clock_mask
                data = rng.getrandbits(pins.data_count) * bool(falls or rng.random() < 0.03)
                other = 1 << rng.randrange(len(pins.names)) if rng.random() < 0.04 else 0
                levels ^= data ^ other ^ pins.clock_mask * (rng.random() < 0.8)
                now_ns += rng.choice([0, 2, 16, 19, 21, 24]) if rng.random() < 0.04 else 27
                edges.append((now_ns, levels))
            fast.many_edges(edges)
            slow.edges(edges)
            assert fast.bus.state(now_ns) == slow.bus.state(now_ns)
            assert everything(fast) == everything(slow)
    assert sum(map(len, skipped)) > 100
