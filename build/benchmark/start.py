"""A cold start, beside a stock PyScript page that prints one line."""

import gzip
import json
import shutil
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

from playwright.sync_api import Browser

from benchmark.results import Result
from chromium import READY, chromium, served
from runtime import PYODIDE, PYSCRIPT
from website import SITE

_ROUNDS = 5
_STOCK = """<!doctype html><link rel="icon" href="data:,">
<script type="module" src="pyscript/core.js"></script>
<script type="py" config='{"interpreter": "./pyodide/pyodide.mjs"}'>
import js
print("Hello")
js.document.body.id = "done"
</script>
"""
_WAIT = """(selector) => new Promise((done) => {
  const look = () =>
    document.querySelector(selector) ? done(performance.now()) : setTimeout(look, 5);
  look();
})"""


def _start(browser: Browser, folder: Path, selector: str) -> tuple[float, float]:
    """Seconds until it is there, and the gzipped MB that it fetched by then."""
    with served(folder) as address, browser.new_context(service_workers="block") as context:
        page, paths = context.new_page(), set[str]()
        page.on("request", lambda request: paths.add(urlsplit(request.url).path))
        page.goto(address, wait_until="commit")
        ms = page.evaluate(_WAIT, selector)
    files = (folder / (path[1:] or "index.html") for path in paths)
    return ms / 1000, sum(
        len(gzip.compress(it.read_bytes(), 6)) for it in files if it.is_file()
    ) / 1e6


def measure(folder: Path) -> list[Result]:
    shutil.copytree(PYSCRIPT, folder / "pyscript")
    shutil.copytree(PYODIDE, folder / "pyodide")
    (folder / "index.html").write_text(_STOCK)
    (folder / "_headers.json").write_text(json.dumps([]))
    rounds = []
    for _ in range(_ROUNDS):
        with chromium() as browser:
            ours = _start(browser, SITE, READY)
        with chromium() as browser:
            rounds.append((*ours, *_start(browser, folder, "#done")))
    our_s, our_mb, stock_s, stock_mb = map(median, zip(*rounds, strict=True))
    return [
        Result.at_most("First lit frame, cold, beside a stock page", our_s, stock_s, "s", 1),
        Result.at_most("Download before it, gzipped", our_mb, stock_mb, "MB", 1.2),
    ]
