"""An edit that wipes out work leaves an earlier version, and an ordinary one does not."""

import pytest

from paneltwin.session.easel import Tool
from paneltwin.sources.jobs import finish
from visits import (
    all_code,
    all_pictures,
    draw,
    drop,
    lit_pixels,
    map_glass,
    recent,
    reopen,
    titles,
    write_code,
)


@pytest.mark.parametrize(
    "replace",
    [
        lambda bench: bench.workshop.type(""),
        lambda bench: bench.workshop.remove_file(),
        lambda bench: drop(bench, "main.py", "import other"),
    ],
    ids=["select all", "Remove", "same name"],
)
def test_code_that_is_wiped_can_be_found(browser, replace):
    write_code(bench := browser.tab(), source := "mine = 1\n" * 50)
    bench.workshop.add_file(b"x = 1", "lib.py", may_run=False)
    replace(bench)
    assert source in all_code(browser)


def test_settings_that_are_reset_can_be_found(browser):
    bench = browser.tab()
    bench.set("rext_ohm", 1234)
    bench.set_all({})
    reopen(bench, "Sunset")
    assert bench.board.rext_ohm == 1234


def test_text_that_is_typed_over_can_be_found_but_not_each_keystroke(browser):
    bench = browser.tab()
    for text in ("Welcome to room 12", "Welcome to room 1", "Welcome to room 14", "B", "Bye"):
        bench.type_text(text)
    assert titles(bench) == ["Bye", "Welcome to room 14"]


@pytest.mark.parametrize("text", ["Welcome to the science fair", "Hello"])
def test_text_that_is_rubbed_out_key_by_key_is_kept_whole_and_once(browser, text):
    bench = browser.tab()
    for length in range(len(text), -1, -1):
        bench.type_text(text[:length])
    bench.type_text("Bye")
    assert titles(browser.tab()) == ["Bye", text]


def test_code_is_kept_from_before_a_paste_over_it_or_a_slow_deletion(browser):
    lines = [f"pin{n} = {n}\n" for n in range(40)]
    write_code(bench := browser.tab(), "my_short_driver = 1")
    for count in range(40, 0, -1):
        bench.workshop.type("".join(lines[:count]))
    assert all_code(browser) == {"my_short_driver = 1", "".join(lines), lines[0]}


def fill_the_ground(easel):
    easel.choose(Tool.FILL, easel.colour)
    easel.touch((15, 0))


def rub_out(easel):
    easel.choose(Tool.ERASE, easel.colour)
    for x in range(5):
        easel.touch((x, 0))


@pytest.mark.parametrize(
    "wipe", [fill_the_ground, rub_out, lambda easel: [easel.undo() for _ in range(6)]]
)
def test_a_drawing_is_kept_from_before_it_was_wiped(browser, wipe):
    pixels = draw(bench := browser.tab(), *range(6))
    wipe(bench.easel)
    assert all_pictures(browser) == [lit_pixels(bench), pixels]


def test_a_slip_that_is_put_right_makes_no_version(browser):
    draw(bench := browser.tab(), *range(6))
    for _ in range(9):
        bench.easel.undo()
        bench.easel.redo()
    assert titles(bench) == ["Drawing 1"]


def test_answers_are_kept_from_before_going_far_back(browser):
    map_glass(bench := browser.tab())
    for answer in range(6):
        bench.glass_mapping.answer(answer)
    for _ in range(5):
        bench.glass_mapping.back()
    assert titles(browser.tab()) == [f"Glass, mapped up to bit {n}" for n in (1, 6)]


def test_trimming_an_animation_keeps_one_version(browser):
    draw(bench := browser.tab(), 1)
    for change in (bench.easel.add_frame, bench.easel.delete_frame):
        for _ in range(4):
            change()
    assert [len(finish(bench.shelf.fetch(card)).pattern) for card in recent(bench)] == [1, 5]


def test_one_drawing_s_many_versions_push_out_no_other_s_only_one(browser):
    pixels = draw(bench := browser.tab(), 1, 2, 3)
    bench.easel.clear()
    draw(bench, 0)
    for n in range(30):
        bench.easel.choose(Tool.PEN, bytes((255, n, 0)))
        bench.easel.touch((n % 16, 0))
        bench.easel.clear()
    assert pixels in all_pictures(browser)
    assert len(recent(bench)) <= 22


def test_a_list_of_broken_leds_that_is_emptied_can_be_found(browser):
    bench = browser.tab()
    for text in ("3:0,10:4:G", ""):
        bench.set("open", text)
    assert [finish(bench.shelf.fetch(it)).settings["open"] for it in recent(bench)] == [
        "",
        "3:0,10:4:G",
    ]


def test_opening_many_links_pushes_out_no_earlier_version(browser):
    pixels = draw(bench := browser.tab(), 1, 2)
    bench.easel.clear()
    for n in range(25):
        bench.open_link({"text": str(n)})
    assert pixels in all_pictures(browser)
