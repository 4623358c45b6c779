import pytest

from paneltwin import InputError
from paneltwin.drivers.reel import Style
from paneltwin.families.loading import kit_for
from paneltwin.lessons.lesson import read_lesson
from paneltwin.sources.player import Player
from rig import ROOT, SAMPLES

SAMPLE = (SAMPLES / "lesson-v1.toml").read_text("utf-8")


def test_format_1_opens_whole():
    lesson = read_lesson(SAMPLE.encode("utf-16"), "a.toml")
    first, second = lesson.steps
    assert (lesson.title, lesson.minutes, first.scene.settings) == (
        "<b>Half</b> the current",
        7,
        {"rext_ohm": 1000},
    )
    assert [bool(first.objection(n, {})) for n in range(3)] == [True, True, False]
    good = {"iout_ma": 9.3, "findings": [], "chip": "MBI5025"}
    assert second.objection(0, good) is None
    assert str(second.objection(0, good | {"iout_ma": 18})) == "Double the resistor."
    assert second.objection(0, good | {"findings": ["headroom"]})
    assert second.objection(0, {})


def test_each_of_ours_asks_for_a_prediction_and_checks_the_twin():
    lessons = [
        read_lesson(path.read_bytes(), path.name) for path in ROOT.glob("web/lessons/*.toml")
    ]
    assert [sum(it.is_puzzle == puzzle for it in lessons) for puzzle in (False, True)] == [10, 5]
    for lesson in lessons:
        assert any(step.checks for step in lesson.steps)
        assert lesson.is_puzzle or any(step.choices for step in lesson.steps)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("format = 1", "format = 2", "newer PanelTwin"),
        ('"iout_ma"', '"iout"', "Did you mean iout_ma"),
        ("answer = 2", "answer = 3", "from 1 to 2"),
        ("rext_ohm = 1000", "rext = 1000", "Did you mean rext_ohm"),
        ("why =", "whi =", "no key 'whi'"),
    ],
)
def test_a_mistake_is_named(old, new, said):
    with pytest.raises(InputError, match=said):
        read_lesson(SAMPLE.replace(old, new).encode(), "a.toml")


@pytest.mark.parametrize(
    ("name", "step"), [("06-ghosting", 0), ("06-ghosting", 2), ("13-smear", 0)]
)
def test_a_ghost_that_a_lesson_speaks_of_can_be_seen(name, step):
    scene = read_lesson((ROOT / f"web/lessons/{name}.toml").read_bytes(), name).steps[step].scene
    board = scene.file.board({**scene.settings, **(scene.firmware or {})})
    shades = set(Player(kit_for(board), scene.pattern, Style()).play(0).rgba[::4])
    assert max(shades) > 220
    assert 70 < min(shades - {0}) < 140
