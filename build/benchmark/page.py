"""The real page in Chromium, playing an uploaded 60 fps animation of noise."""

import random
from pathlib import Path
from statistics import median
from time import perf_counter

from PIL import Image
from playwright.sync_api import Page, expect

from benchmark.results import Result
from chromium import READY, chromium, served
from environment import SetupError
from website import SITE

_DISTINCT_FRAMES, _WARM_UP_FRAMES = 600, 700

# Python's whole heap is the one WebAssembly memory.
_WATCH_MEMORY = """
const instantiate = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (...given) => {
  const made = await instantiate(...given);
  globalThis.heap ??= made.instance.exports.memory;
  return made;
};
"""
_PLAY = """(frames) => new Promise((done) => {
  let drawn = 0;
  const start = performance.now();
  const watcher = new MutationObserver(() => {
    if (++drawn < frames) return;
    watcher.disconnect();
    done((1000 * drawn) / (performance.now() - start));
  });
  watcher.observe(document.getElementById("position"), { childList: true });
})"""
_IN_PYODIDE = """async (source) => {
  const { runtime, core } = document.getElementById("code").dataset;
  const { loadPyodide } = await import(new URL(`${runtime}pyodide.mjs`, document.baseURI));
  const python = await loadPyodide();
  python.unpackArchive(await (await fetch(core)).arrayBuffer(), "wheel");
  return python.runPython(`${source}\\nmeasure()`).toJs();
}"""
_POSITION = "parseInt(document.getElementById('position').textContent)"


def _play_noise(page: Page, folder: Path, size: tuple[int, int]) -> None:
    rng, path = random.Random(size[0]), folder / f"noise{size[0]}.png"
    first, *rest = (
        Image.frombytes("RGB", size, rng.randbytes(3 * size[0] * size[1]))
        for _ in range(_DISTINCT_FRAMES)
    )
    first.save(path, save_all=True, append_images=rest, duration=1000 / 60, compress_level=0)
    page.evaluate(f"location.hash = 'width={size[0]}&height={size[1]}'")
    expect(page.locator("#caption")).to_contain_text("{}×{}".format(*size))
    page.set_input_files("#file", path)
    expect(page.locator("#file-hint")).to_contain_text(path.name, timeout=60_000)
    page.evaluate(_PLAY, _WARM_UP_FRAMES)


def _throttled(page: Page) -> list[Result]:
    """Frames are dropped if the animation still keeps to the wall clock."""
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 4})
    before = page.evaluate(f"[performance.now(), {_POSITION}]")
    fps = page.evaluate(_PLAY, 100)
    after = page.evaluate(f"[performance.now(), {_POSITION}]")
    due = (after[0] - before[0]) * 0.06
    behind = (
        due - (after[1] - before[1]) + _DISTINCT_FRAMES / 2
    ) % _DISTINCT_FRAMES - _DISTINCT_FRAMES / 2
    x, y = page.evaluate("(({ x, y }) => [x + 9, y + 9])(play.getBoundingClientRect())")
    waits = []
    for n in range(10):
        start = perf_counter()
        page.mouse.click(x, y)
        if page.evaluate("play.ariaLabel") != ("Play", "Pause")[n % 2]:
            raise SetupError("The Pause button did not answer.")
        waits.append(1000 * (perf_counter() - start))
        page.wait_for_timeout(300)
    work = "The same with the CPU throttled 4×"
    return [
        Result(
            work,
            f"{fps:.1f} fps, {abs(behind):.0f} of {due:.0f} frames off the clock",
            "none queued",
            abs(behind) < 30,
        ),
        Result(
            f"{work}: a click is answered",
            f"in {max(waits):.0f} ms at worst",
            "500 ms",
            max(waits) < 500,
        ),
    ]


def _with_the_circuit(page: Page) -> list[Result]:
    """Throttled, too, because at 60 fps the page has time to spare that would hide the cost.

    Closed and open take short turns, so that a drift in the machine's speed falls on all alike.
    """
    tools, results = page.context.new_cdp_session(page), []

    def played() -> float:
        page.evaluate(_PLAY, 15)
        return float(page.evaluate(_PLAY, 100))

    for rate in (4, 1):
        tools.send("Emulation.setCPUThrottlingRate", {"rate": rate})
        rounds = []
        for _ in range(5):
            rounds.append([played()])
            page.click("#show-circuit")
            for depth in ("circuit", "chain", "chip"):
                page.click(f'#circuit-depths [value="{depth}"]')
                rounds[-1].append(played())
            page.click("#show-circuit")
        closed_fps, *open_fps = map(median, zip(*rounds, strict=True))
        work = "64×32 with the circuit open, at its slowest depth"
        results.append(
            Result(
                work + f", CPU throttled {rate}×" * (rate > 1),
                f"{min(open_fps):.1f} fps, against {closed_fps:.1f} with it closed",
                "80%",
                min(open_fps) >= 0.8 * closed_fps,
            )
        )
    return results


def measure(folder: Path, frames: int) -> list[Result]:
    with served(SITE) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768}, service_workers="block")
        page.add_init_script(_WATCH_MEMORY)
        page.goto(address)
        page.wait_for_selector(READY)
        page.click("#play")
        source = Path(__file__).with_name("in_browser.py").read_text("utf-8")
        ours_ms, real_ms = page.evaluate(_IN_PYODIDE, source)
        page.reload()
        page.wait_for_selector(READY)
        tools = page.context.new_cdp_session(page)

        def megabytes() -> tuple[float, float]:
            tools.send("HeapProfiler.collectGarbage")
            javascript = tools.send("Runtime.getHeapUsage")["usedSize"]
            return page.evaluate("heap.buffer.byteLength") / 1e6, javascript / 1e6

        _play_noise(page, folder, (64, 32))
        before, fps, after = megabytes(), page.evaluate(_PLAY, frames), megabytes()
        circuit = _with_the_circuit(page)
        _play_noise(page, folder, (128, 64))
        large_fps = page.evaluate(_PLAY, 600)
        throttled = _throttled(page)
    heaps = zip(("Python", "JavaScript"), before, after, strict=True)
    memory = ", ".join(f"{name} {old:.1f} to {new:.1f} MB" for name, old, new in heaps)
    return [
        Result.ratio(
            "64×32 RGB, 8 bits, pattern to light, in Chromium",
            ours_ms,
            "the real panel",
            real_ms,
            0.5,
        ),
        Result(
            "The same on the page, drawing included", f"{fps:.1f} fps", "60, within 2%", fps >= 58.8
        ),
        Result(
            f"Memory over {frames:,} frames", memory, "within 1 MB", sum(after) - sum(before) < 1
        ),
        *circuit,
        Result("128×64 on the page", f"{large_fps:.1f} fps", "30", large_fps >= 30),
        *throttled,
    ]
