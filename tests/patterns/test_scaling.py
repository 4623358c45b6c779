import random

import pytest

from paneltwin import InputError, Picture
from paneltwin.patterns.scaling import fitted
from rig import dot, noise, painted, white


def art(rgb, width):
    marks = "".join(".#"[value > 127] for value in rgb[::3])
    return [marks[n : n + width] for n in range(0, len(marks), width)]


@pytest.mark.parametrize("fit", ["fit", "fill", "stretch"])
def test_a_picture_of_the_right_size_is_untouched(fit):
    assert fitted(noise(7, 5), 7, 5, fit) == noise(7, 5).rgb


@pytest.mark.parametrize(
    ("fit", "rows"),
    [
        ("fit", ["..#.....", "........", "........", "........"]),
        ("stretch", ["##......"] + ["........"] * 3),
        ("fill", ["........"] * 4),
    ],
)
def test_the_three_fits(fit, rows):
    assert art(fitted(dot(4, 4, 0, 0), 8, 4, fit), 8) == rows


def test_fill_keeps_the_middle():
    assert art(fitted(dot(4, 4, 1, 1), 8, 4, "fill"), 8) == [
        "..##....",
        "..##....",
        "........",
        "........",
    ]


def test_shrinking_averages_each_colour():
    stripes = painted(6, 2, lambda x, y: (90 * (x % 3), 200 * y, 7))
    assert fitted(stripes, 2, 1, "stretch") == bytes([90, 100, 7] * 2)


def test_white_stays_white_between_any_two_sizes():
    rng = random.Random(5)
    for _ in range(100):
        old, new = ([rng.randint(1, 40), rng.randint(1, 40)] for _ in range(2))
        assert fitted(white(*old), *new, rng.choice(["fill", "stretch"])) == white(*new).rgb


def test_a_picture_needs_three_bytes_a_pixel():
    with pytest.raises(InputError, match="three bytes"):
        Picture(2, 2, bytes(4))
