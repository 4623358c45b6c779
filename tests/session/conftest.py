import pytest

from visits import Browser


@pytest.fixture
def browser():
    return Browser()
