import random

import pytest

from paneltwin import InputError, Twin
from paneltwin.boards.loader import preset
from paneltwin.drivers.reel import Style
from paneltwin.project.link import fragment, link_pairs, read_link
from paneltwin.project.project import Origin, Project, read_project
from rig import SAMPLES, noise

OPENING = Project(preset("hub75-64x32"), {}, "opening")
SAMPLE = read_project((SAMPLES / "project-v1.paneltwin").read_bytes())


def opened(text):
    return read_link(link_pairs(text), OPENING)


def test_links_of_version_1_open_whole():
    simple, packed = map(opened, (SAMPLES / "links-v1.txt").read_text().split())
    assert simple[:3] == (preset("strip"), {"chip": "MY9862", "open": "1:0,2:0"}, "a&b=#é <i>")
    assert simple.style == Style("fill", True, (1, 2, 3))
    assert (packed.file, packed.settings, packed.code) == (
        SAMPLE.file,
        SAMPLE.settings,
        SAMPLE.code,
    )
    assert [(it.width, it.delay_ms) for it in packed.pattern] == [(40, 40), (40, 250.5)]
    assert opened(fragment(simple)) == simple


def test_a_large_picture_goes_in_at_the_board_s_size_and_shows_the_same():
    project = Project(
        preset("hub75-32x16"), {}, [noise(200, 100)], origin=Origin.FILE, name="a.png"
    )
    twin = Twin("hub75-32x16")
    assert twin.show(opened(fragment(project)).pattern) == twin.show(project.pattern)
    with pytest.raises(InputError, match="too big for a link"):
        fragment(project._replace(pattern=[noise(32, 16, n) for n in range(20)]))


def test_a_link_can_be_typed():
    assert opened("#mode=projector") is None
    assert opened("#Board=LCD-6digit")[:3] == (preset("lcd-6digit"), {}, "12.34")
    assert opened("#example=swirl&gain=9")[:2] == (preset("hub75-32x32"), {"gain": "9"})
    with pytest.raises(InputError, match="version 2, from a newer"):
        opened("#v=2")


def test_a_damaged_link_is_refused_in_our_own_words():
    rng, whole = random.Random(1), fragment(SAMPLE)
    for _ in range(100):
        at = rng.randrange(7, len(whole) - 2)
        with pytest.raises(InputError):
            opened(whole[:at] + rng.choice(["", "é", "AAAA" + whole[at:]]))
