import string

import pytest

from paneltwin import InputError, Twin
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.patterns.text import dots
from rig import codes, faults, lit, message


def test_the_font_has_all_of_ascii_each_distinct_and_within_5_by_7():
    shapes = [dots(character) for character in string.printable[:95]]
    assert not any(missing for _, missing in shapes)
    assert len({tuple(art) for art, _ in shapes}) == 95
    assert all(len(art) == 7 and len(art[0]) <= 5 for art, _ in shapes)


def test_text_scrolls_left_a_pixel_a_frame_and_comes_round():
    twin = Twin("hub08-64x16")
    first = twin.show("T")
    assert lit(twin.show("T", frame=3)) == {(x - 3, y, c) for x, y, c in lit(first)}
    assert lit(twin.show("T", frame=first["frames"] - 1)) == {
        (x + 1, y, c) for x, y, c in lit(first)
    }
    assert len(lit(first)) == 11 * 4


def test_an_accent_is_dropped_and_an_unknown_character_is_named():
    twin = Twin("hub08-64x16")
    assert twin.show("é") == twin.show("e")
    assert "'猫'" in message(twin.show("a猫"), "text")
    assert not codes(twin.show("a"))


def test_text_past_the_limit_is_refused():
    with pytest.raises(InputError, match="Cut it to 1000"):
        Twin("strip").show("x" * 1001)


@pytest.mark.parametrize("example", EXAMPLES.values(), ids=EXAMPLES)
def test_every_example_moves_and_is_clean(example):
    twin = Twin(example.board)
    first, later = twin.show(example.pattern), twin.show(example.pattern, frame=5)
    assert first.get("led_ma", first.get("ram")) != later.get("led_ma", later.get("ram"))
    assert not faults(first) | codes(later)


def test_no_text_is_one_dark_frame_with_nothing_to_remark():
    report = Twin("strip").show(" ")
    assert (report["frames"], report["findings"], lit(report)) == (1, [], set())
