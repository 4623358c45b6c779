from pathlib import Path

import pytest


@pytest.fixture(scope="session")
def shared():
    """Public test files, which are kept beside the checkout and not in it."""
    folder = Path(__file__).parents[2] / "shared"
    if not (folder / "captures").is_dir():
        pytest.skip("the folder of public captures and pictures is not beside the checkout")
    return folder
