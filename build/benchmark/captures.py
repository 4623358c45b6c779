"""Reading a VCD beside vcdvcd, and the memory that a long replay takes."""

import subprocess
import sys
from pathlib import Path
from statistics import median

from vcdvcd import VCDVCD

from benchmark.engine import noise, seconds, write_capture
from benchmark.results import Result
from paneltwin.signals.capture_files import open_capture

_ROUNDS = 5
_PEAK = """
import re, sys
from paneltwin.cli.main import main
assert main(["replay", sys.argv[1], "--board", "hub75-64x32"]) == 0
print(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
"""


def _read(path: Path) -> int:
    with path.open("rb") as file:
        capture = open_capture(file, path.stat().st_size)
        masks = [1 << n for n in range(len(capture.channels))]
        return sum(len(edges) for edges, _ in capture.chunks(masks, 0))


def _peak_mb(path: Path) -> float:
    output = subprocess.check_output([sys.executable, "-c", _PEAK, path], text=True)
    return int(output.split()[-1]) / 1000


def measure(folder: Path) -> list[Result]:
    short, long = folder / "short.vcd", folder / "long.vcd"
    short_mb = write_capture(short, noise(36, 1))
    rounds = [
        (seconds(lambda: _read(short)), seconds(lambda: VCDVCD(str(short)))) for _ in range(_ROUNDS)
    ]
    ours_ms, theirs_ms = (1000 * median(times) for times in zip(*rounds, strict=True))
    results = [Result.ratio(f"Read a VCD of {short_mb:.0f} MB", ours_ms, "vcdvcd", theirs_ms, 2)]
    if sys.platform == "linux":
        long_mb = write_capture(long, noise(360, 2))
        small, large = _peak_mb(short), _peak_mb(long)
        measured = f"{large:.0f} MB for {long_mb:.0f} MB, and {small:.0f} MB for {short_mb:.0f} MB"
        results.append(Result("Peak memory of a replay", measured, "flat", large < 1.2 * small))
    return results
