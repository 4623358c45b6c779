"""Runs in Pyodide in Chromium: from pattern to light, beside the real panel's refresh."""

import random
from statistics import median
from time import perf_counter

from paneltwin import Picture
from paneltwin.boards.loader import load_board
from paneltwin.drivers.reel import Style
from paneltwin.families.loading import kit_for
from paneltwin.outcomes.led.outcome import LedOutcome
from paneltwin.sources.player import Player


def measure() -> list[float]:
    """Ours and the panel's, in ms a refresh."""
    board, rounds = load_board("hub75-64x32", clock_hz=20e6, pulse_ns=250), []
    for seed in range(7):
        rng = random.Random(seed)
        frames = [Picture(64, 32, rng.randbytes(64 * 32 * 3)) for _ in range(500)]
        start, player = perf_counter(), Player(kit_for(board), frames, Style())
        for n in range(len(frames)):
            outcome = player.play(n)
            assert isinstance(outcome, LedOutcome)
            outcome.currents.mean_ma(outcome.light)
        outcome.findings()
        rounds.append(1000 * (perf_counter() - start) / len(frames))
    return [median(rounds), player.reel.frame(0).schedule.ns / 1e6]
