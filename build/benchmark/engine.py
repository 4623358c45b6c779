"""From pattern to light in CPython, beside Icarus Verilog on the same edges."""

import random
import subprocess
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from time import perf_counter

from benchmark.results import Result
from environment import SetupError, need_program, run
from paneltwin import Picture
from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import load_board
from paneltwin.drivers.led import LedDriver
from paneltwin.drivers.reel import Style
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.panel import Panel
from paneltwin.families.loading import kit_for
from paneltwin.outcomes.led.outcome import LedOutcome
from paneltwin.outcomes.report import report
from paneltwin.signals.activity import expand, expand_all
from paneltwin.signals.capture_files import open_capture
from paneltwin.signals.vcd_writer import vcd_lines
from paneltwin.sources.capture.replay import Replay, ReplayOptions
from paneltwin.sources.player import Player

_ROUNDS, _BURST_FRAMES, _EDGE_FRAMES = 5, 200, 20


def bench_board() -> LedBoard:
    board = load_board("hub75-64x32", clock_hz=20e6, pulse_ns=250)
    assert isinstance(board, LedBoard)
    return board


def noise(count: int, seed: int) -> list[Picture]:
    rng = random.Random(seed)
    return [Picture(64, 32, rng.randbytes(64 * 32 * 3)) for _ in range(count)]


def seconds(work: Callable[[], object]) -> float:
    start = perf_counter()
    work()
    return perf_counter() - start


def by_bursts(board: LedBoard, frames: list[Picture]) -> None:
    """As the page does it, setting up included."""
    player = Player(kit_for(board), frames, Style())
    for n in range(len(frames)):
        outcome = player.play(n)
        assert isinstance(outcome, LedOutcome)
        outcome.currents.mean_ma(outcome.light)
    outcome.findings()


def _by_edges(board: LedBoard, frames: list[Picture]) -> None:
    driver, panel = LedDriver(board), Panel(board)
    panel.burst(driver.start_up())
    currents = Currents(board, panel.gains())
    for frame in frames:
        panel.edges(expand(driver.frame(frame.rgb), board.pins, panel.now_ns + 20, panel.levels))
        currents.mean_ma(panel.take_light())


def write_capture(path: Path, frames: Sequence[Picture]) -> float:
    """Its size in MB."""
    board = bench_board()
    driver = LedDriver(board)
    bursts = [driver.start_up(), *(driver.frame(frame.rgb) for frame in frames)]
    with path.open("w") as file:
        file.writelines(vcd_lines(board.pins.names, expand_all(bursts, board.pins)))
    return path.stat().st_size / 1e6


def by_replay(path: Path) -> None:
    with path.open("rb") as file:
        capture = open_capture(file, path.stat().st_size)
        replay = Replay(capture, kit_for(bench_board()), ReplayOptions())
        for _ in replay.steps():
            pass
    report(replay.outcome, 1)


def _by_icarus(board: LedBoard, frames: list[Picture], folder: Path) -> float:
    """Only the simulation is timed: not the driver, compiling, loading or printing."""
    driver, panel = LedDriver(board), Panel(board)
    bursts = [driver.start_up(), *(driver.frame(frame.rgb) for frame in frames)]
    lines, before_ns = [], 0
    for now_ns, levels in expand_all(bursts, board.pins):
        lines.append(f"{now_ns - before_ns:08x}{levels:04x}\n")
        before_ns = now_ns
    (folder / "edges.hex").write_text("".join(lines))
    defines = f"-DEDGES={len(lines)}", f"-DLOST_NS={board.column.lost_ns}"
    run("iverilog", *defines, "-o", "panel.vvp", Path(__file__).with_name("panel.v"), cwd=folder)
    printed = []

    def simulate(*flags: str) -> None:
        printed.append(subprocess.check_output(["vvp", "panel.vvp", *flags], cwd=folder, text=True))

    taken = seconds(simulate) - seconds(lambda: simulate("+idle"))
    for burst in bursts:
        panel.burst(burst)
    theirs = sorted(tuple(map(int, line.split())) for line in printed[0].splitlines())
    if [64 * ns for *_, ns in theirs] != list(panel.take_light().weights):
        raise SetupError("Icarus and the twin disagree on how long an LED was lit.")
    return taken


def measure(folder: Path) -> list[Result]:
    need_program("iverilog", "iverilog")
    board = bench_board()
    rounds = []
    for n in range(_ROUNDS):
        many, few = noise(_BURST_FRAMES, 2 * n), noise(_EDGE_FRAMES, 2 * n + 1)
        write_capture(folder / "few.vcd", few)
        rounds.append(
            (
                _by_icarus(board, few, folder) / len(few),
                seconds(partial(by_bursts, board, many)) / len(many),
                seconds(partial(_by_edges, board, few)) / len(few),
                seconds(partial(by_replay, folder / "few.vcd")) / len(few),
            )
        )
    icarus, *ours = (1000 * median(times) for times in zip(*rounds, strict=True))
    goals = {"pattern to light, bursts": 100, "pattern to light, edges": 5, "VCD file to light": 5}
    return [
        Result.ratio(f"64×32 RGB, 8 bits, {name}", ms, "Icarus", icarus, goal)
        for (name, goal), ms in zip(goals.items(), ours, strict=True)
    ]
