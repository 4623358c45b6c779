from pathlib import Path

import pytest

from paneltwin.chips.led import LED_CHIPS
from sixth_chip import XY1234


@pytest.fixture(scope="session")
def shared():
    """Public test files, which are kept beside the checkout and not in it."""
    folder = Path(__file__).parents[2] / "shared"
    if not (folder / "captures").is_dir():
        pytest.skip("the folder of public captures and pictures is not beside the checkout")
    return folder


@pytest.fixture
def sixth_chip(monkeypatch):
    monkeypatch.setitem(LED_CHIPS, "XY1234", XY1234)
