"""Ten times the work, beside once."""

import random
import tracemalloc
from collections.abc import Callable
from functools import partial
from pathlib import Path

from benchmark.engine import bench_board, by_bursts, by_replay, noise, seconds, write_capture
from benchmark.results import Result
from paneltwin import Picture
from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import load_board

_ROUNDS = 5


def _wide(width: int) -> Callable[[], None]:
    board, rng = load_board("hub75-64x32", width=width), random.Random(width)
    assert isinstance(board, LedBoard)
    frames = [Picture(width, 32, rng.randbytes(width * 96)) for _ in range(100)]
    return partial(by_bursts, board, frames)


def _peak_mb(work: Callable[[], None]) -> float:
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def measure(folder: Path) -> list[Result]:
    paths = [folder / f"{frames}.vcd" for frames in (10, 100)]
    for path in paths:
        write_capture(path, noise(int(path.stem), 1))
    pairs: dict[str, list[Callable[[], None]]] = {
        "LEDs": [_wide(64), _wide(640)],
        "frames": [partial(by_bursts, bench_board(), noise(n, n)) for n in (100, 1000)],
        "capture length": [partial(by_replay, path) for path in paths],
    }
    results = []
    for name, (once, tenfold) in pairs.items():
        rounds = [(seconds(tenfold), seconds(once)) for _ in range(_ROUNDS)]
        times = [1000 * min(it) for it in zip(*rounds, strict=True)]
        results.append(Result.at_most(f"10× the {name}, time", times[0], times[1], "ms", 12))
        most = 10 if name == "LEDs" else 2
        results.append(
            Result.at_most(f"10× the {name}, memory", _peak_mb(tenfold), _peak_mb(once), "MB", most)
        )
    return results
