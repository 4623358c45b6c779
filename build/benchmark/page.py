"""The real page in Chromium, playing an uploaded 60 fps animation of noise."""

from pathlib import Path

from PIL import Image
from playwright.sync_api import expect

from benchmark.engine import noise
from benchmark.results import Result
from chromium import READY, chromium, served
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


def measure(folder: Path, frames: int) -> list[Result]:
    first, *rest = (Image.frombytes("RGB", (64, 32), p.rgb) for p in noise(_DISTINCT_FRAMES, 99))
    first.save(folder / "noise.png", save_all=True, append_images=rest, duration=1000 / 60)
    with served(SITE) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.add_init_script(_WATCH_MEMORY)
        page.goto(address)
        page.wait_for_selector(READY)
        page.set_input_files("#file", folder / "noise.png")
        expect(page.locator("#file-hint")).to_contain_text("noise.png", timeout=60_000)
        tools = page.context.new_cdp_session(page)

        def megabytes() -> tuple[float, float]:
            tools.send("HeapProfiler.collectGarbage")
            javascript = tools.send("Runtime.getHeapUsage")["usedSize"]
            return page.evaluate("heap.buffer.byteLength") / 1e6, javascript / 1e6

        page.evaluate(_PLAY, _WARM_UP_FRAMES)
        before = megabytes()
        fps = page.evaluate(_PLAY, frames)
        after = megabytes()
    heaps = zip(("Python", "JavaScript"), before, after, strict=True)
    memory = ", ".join(f"{name} {old:.1f} to {new:.1f} MB" for name, old, new in heaps)
    return [
        Result(
            "64×32 RGB, 8 bits, in Chromium, drawing included",
            f"{fps:.1f} fps",
            "60, within 2%",
            fps >= 58.8,
        ),
        Result(
            f"Memory over {frames:,} frames", memory, "within 1 MB", sum(after) - sum(before) < 1
        ),
    ]
