"""The built site, served as it is in production, and a Chromium to open it in."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from threading import Thread

from playwright.sync_api import Browser, sync_playwright

from environment import find_chromium
from paneltwin.cli.serve import make_server

READY = "#settings:not([inert])"

_NO_CALLING_HOME = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
]


@contextmanager
def served(site: Path) -> Iterator[str]:
    with make_server(site, 0) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


@contextmanager
def chromium(*flags: str) -> Iterator[Browser]:
    path = find_chromium()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=[*_NO_CALLING_HOME, *flags])
