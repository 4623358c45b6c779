import json
import random

import pytest

from paneltwin import InputError, Picture
from paneltwin.drivers.reel import Style
from paneltwin.project.project import Code, Origin, project_json, read_project
from rig import SAMPLES

SAMPLE = (SAMPLES / "project-v1.paneltwin").read_bytes()


def test_format_1_opens_whole():
    project = read_project(SAMPLE)
    assert project.file.board(project.settings).rext_ohm == 1500
    assert project.file.text == (SAMPLES / "bicolour-v1.toml").read_text("utf-8")
    assert project.pattern == [
        Picture(2, 1, b"\xff\0\0\0\x80\0", 40),
        Picture(1, 1, b"\1\2\3", 250.5),
    ]
    assert project.style == Style("fill", True, (0, 0x80, 0xFF))
    assert project.code == Code({"main.py": "import lib\n", "lib.py": "# ü\n"}, {"CLK": "18"}, 700)
    assert json.loads(project_json(project)) == json.loads(SAMPLE)


@pytest.mark.parametrize(
    ("pattern", "origin", "name"), [('<b>"é"\n', Origin.TYPED, ""), ("", Origin.EXAMPLE, "sunset")]
)
def test_text_and_examples_are_kept_as_such(pattern, origin, name):
    text = project_json(read_project(SAMPLE)._replace(pattern=pattern, origin=origin, name=name))
    again = read_project(text.encode("utf-16"))
    assert (again.origin, again.name, len(text) < 1000) == (origin, name, True)
    assert name or again.pattern == pattern


def test_a_newer_format_is_refused_by_name():
    with pytest.raises(InputError, match="format 2, from a newer PanelTwin"):
        read_project(b'{"paneltwin": "project", "format": 2}')


def test_any_damage_gives_a_project_or_our_own_error():
    rng, refused = random.Random(1), 0

    def spoilt(value):
        if isinstance(value, dict | list) and value and rng.random() < 0.85:
            key = rng.choice(list(value) if isinstance(value, dict) else range(len(value)))
            value[key] = spoilt(value[key])
            return value
        return rng.choice([None, [], {}, -1, 10**30, 1e400, "", "é\0", [[]], True, "\ud800"])

    for _ in range(400):
        try:
            read_project(json.dumps(spoilt(json.loads(SAMPLE))).encode())
        except InputError:
            refused += 1
    assert 100 < refused < 400
