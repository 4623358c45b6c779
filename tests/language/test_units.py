import pytest

from paneltwin.language.units import time_text


@pytest.mark.parametrize(
    ("ns", "text"), [(1_234_567, "1.23457 ms"), (1_234_567_890, "1.23457 s"), (130, "130 ns")]
)
def test_a_time_keeps_the_digits_that_are_asked_for_in_every_unit(ns, text):
    assert time_text(ns, digits=6) == text
