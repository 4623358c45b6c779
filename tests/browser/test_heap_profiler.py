"""Chromium profiles the heap of a random share of its tabs. Here it does so for every one."""

import re

from playwright.sync_api import expect

from chromium import READY, chromium, served
from website import SITE

ALWAYS = (
    "--enable-features=HeapProfilerReporting:stable-probability/1.0/nonstable-probability/1.0"
    "/renderer-sampling-rate-bytes/20000/renderer-prob-pct/100"
)


def test_the_page_starts_and_runs_code_under_the_heap_profiler():
    with served(SITE) as address, chromium(ALWAYS) as browser:
        page = browser.new_page(service_workers="block")
        page.goto(f"{address}#board=strip&text=")
        page.wait_for_selector(READY, timeout=90_000)
        page.click("#write-code")
        page.click("#code-run")
        expect(page.locator("#display")).to_have_accessible_name(
            re.compile(r"[1-9]\d* of 16"), timeout=90_000
        )
