"""A local server for the site, which sends the headers that its `_headers.json` lists."""

import json
from fnmatch import fnmatch
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from paneltwin.language.errors import InputError

_PACKAGE = Path(__file__).parents[1]


class _Handler(SimpleHTTPRequestHandler):
    # The system's own table may lack these or, on Windows, get them wrong.
    extensions_map = {
        ".css": "text/css",
        ".html": "text/html; charset=utf-8",
        ".ino": "text/plain; charset=utf-8",
        ".js": "text/javascript",
        ".mjs": "text/javascript",
        ".py": "text/plain; charset=utf-8",
        ".svg": "image/svg+xml",
        ".txt": "text/plain; charset=utf-8",
        ".wasm": "application/wasm",
        ".webp": "image/webp",
    }

    def __init__(self, *args: Any, rules: list[dict[str, Any]], **kwargs: Any) -> None:
        self.rules = rules
        super().__init__(*args, **kwargs)

    def end_headers(self) -> None:
        for rule in self.rules:
            if fnmatch(urlsplit(getattr(self, "path", "")).path, rule["for"]):
                for name, value in rule["values"].items():
                    self.send_header(name, value)
        super().end_headers()

    def list_directory(self, path: object) -> None:
        self.send_error(404)

    def log_message(self, format: str, *args: object) -> None:
        pass


class _Server(ThreadingHTTPServer):
    def handle_error(self, request: object, client_address: object) -> None:
        """A tab that is closed while it loads is nothing to report."""


def find_site() -> Path:
    """The copy in an installed package, or else a checkout's build."""
    for folder in (_PACKAGE / "site", _PACKAGE.parents[1] / "dist" / "site"):
        if (folder / "index.html").is_file():
            return folder
    raise InputError("The site is not built. In the checkout, run: python build/make.py site")


def make_server(site: Path, port: int) -> ThreadingHTTPServer:
    rules = json.loads((site / "_headers.json").read_text("utf-8"))
    try:
        return _Server(("127.0.0.1", port), partial(_Handler, rules=rules, directory=site))
    except (OSError, OverflowError) as error:
        reason = getattr(error, "strerror", None) or "ports run from 0 to 65535"
        raise InputError(
            f"Cannot serve on port {port}: {reason}. Choose another with --port."
        ) from None


def serve(port: int) -> None:
    with make_server(find_site(), port) as server:
        print(
            f"PanelTwin is at http://127.0.0.1:{server.server_port}/ (Ctrl+C stops it)", flush=True
        )
        server.serve_forever()
