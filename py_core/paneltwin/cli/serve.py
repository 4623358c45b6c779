"""A local server for the site, which sends the headers that its `_headers.json` lists."""

import json
from collections.abc import Mapping, Sequence
from fnmatch import fnmatch
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message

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

    rules: Sequence[tuple[str, Mapping[str, str]]] = ()
    """Each rule is a glob pattern for paths, and the headers to send with them."""

    def end_headers(self) -> None:
        for pattern, headers in self.rules:
            if fnmatch(urlsplit(getattr(self, "path", "")).path, pattern):
                for name, value in headers.items():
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
    raise InputError(Message("site-not-built"))


def make_server(site: Path, port: int) -> ThreadingHTTPServer:
    listed = json.loads((site / "_headers.json").read_text("utf-8"))

    class Handler(_Handler):
        rules = [(rule["for"], rule["values"]) for rule in listed]

    try:
        return _Server(("127.0.0.1", port), partial(Handler, directory=site))
    except (OSError, OverflowError) as error:
        reason = getattr(error, "strerror", None) or Message("port-range")
        raise InputError(Message("cannot-serve", port=port, reason=reason)) from None


def serve(port: int) -> None:
    with make_server(find_site(), port) as server:
        print(
            f"PanelTwin is at http://127.0.0.1:{server.server_port}/ (Ctrl+C stops it)", flush=True
        )
        server.serve_forever()
