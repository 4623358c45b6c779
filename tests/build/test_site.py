import socket
import tomllib
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from chromium import served
from environment import ROOT
from paneltwin.cli.main import main
from website import SITE

NETLIFY = tomllib.loads((ROOT / "netlify.toml").read_text("utf-8"))


@pytest.fixture(scope="module")
def get():
    def request(path):
        connection = HTTPConnection(urlsplit(address).netloc)
        connection.request("HEAD", path)
        response = connection.getresponse()
        connection.close()
        return response

    with served(SITE) as address:
        yield request


def test_netlify_publishes_what_the_build_makes():
    assert ROOT / NETLIFY["build"]["publish"] == SITE


def test_the_local_server_sends_netlify_s_headers(get):
    headers = get("/").headers
    for name, value in NETLIFY["headers"][0]["values"].items():
        assert headers[name] == value
    policy = headers["Content-Security-Policy"]
    assert not any(word in policy for word in ("'unsafe-inline'", "'unsafe-eval'", "*", "http"))


def test_assets_are_cached_for_good_and_the_page_never(get):
    wasm = get("/" + next(SITE.glob("assets/*/*.wasm")).relative_to(SITE).as_posix())
    assert (wasm.headers["Content-Type"], "immutable" in wasm.headers["Cache-Control"]) == (
        "application/wasm",
        True,
    )
    assert get("/?a=1").headers["Cache-Control"] == "no-cache"


def test_only_the_site_s_files_are_served(get):
    assert [get(path).status for path in ("/assets/", "/../../pyproject.toml", "/notices.txt")] == [
        404,
        404,
        200,
    ]


def test_a_busy_port_is_named(capsys):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        assert main(["serve", "--port", str(busy.getsockname()[1])]) == 2
    assert "Choose another with --port" in capsys.readouterr().err
