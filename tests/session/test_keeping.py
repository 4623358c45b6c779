"""No work is lost: to another tab, to whatever takes its place, or to storage that fails."""

import json
import random
from contextlib import suppress

import pytest

from paneltwin import InputError, Twin
from paneltwin.boards.loader import preset
from paneltwin.project.documents import Kind
from paneltwin.project.project import read_project
from paneltwin.sources.jobs import finish
from rig import ROOT, SAMPLES, dot, lit
from visits import (
    Browser,
    all_code,
    all_pictures,
    as_netpbm,
    draw,
    drop,
    lit_pixels,
    map_glass,
    recent,
    reopen,
    shown,
    titles,
    write_code,
)

PROJECT = (SAMPLES / "project-v1.paneltwin").read_bytes()
BOARD = (SAMPLES / "bicolour-v1.toml").read_text("utf-8")
LESSON = (ROOT / "web/lessons/01-shift-and-latch.toml").read_bytes()


def stored_sample(version):
    return json.loads((SAMPLES / f"storage-v{version}.json").read_text("utf-8"))


def test_each_tab_reloads_to_its_own_work_and_finds_the_other_s(browser):
    one, other = browser.tab(), browser.tab()
    write_code(one, "one = 1")
    first, second = draw(one, 1), draw(other, 2)
    write_code(other, "other = 2")
    for bench, pixels, code in ((one, first, "one = 1"), (other, second, "other = 2")):
        again = browser.reload(bench)
        assert (lit_pixels(again), again.workshop.code.files["main.py"]) == (pixels, code)
    reopen(other, "Drawing 1")
    assert lit_pixels(other) == first


def test_two_tabs_that_edit_one_drawing_each_keep_theirs(browser):
    draw(one := browser.tab(), 0)
    other = browser.tab()
    other.easel.switch(True)
    other.easel.touch((5, 0))
    one.easel.touch((9, 0))
    assert {frozenset(it) for it in all_pictures(browser)} == {
        frozenset({(0, 0), (5, 0)}),
        frozenset({(0, 0), (9, 0)}),
    }


def test_neither_of_two_such_edits_is_dropped_as_an_earlier_version(browser):
    draw(one := browser.tab(), 0)
    other = browser.tab()
    other.easel.switch(True)
    for bench, x in ((other, 5), (one, 9), (other, 6)):
        bench.easel.touch((x, 0))
    assert len(recent(other)) == 2
    assert not other.shelf.earlier_versions() & {card.id for card in recent(other)}


def flip_a_ram_bit(bench):
    bench.show_example("voltmeter")
    bench.easel.flip_ram_bit((20, 3))


def draw_on_a_smaller_board(bench):
    bench.set("width", 8)
    bench.easel.switch(True)
    bench.easel.touch((0, 0))


def work_the_pins(bench):
    bench.hands.switch(True)
    bench.hands.send_bit(1)


REPLACEMENTS = {
    "a RAM bit": flip_a_ram_bit,
    "a project": lambda bench: drop(bench, "a.paneltwin", PROJECT),
    "a picture": lambda bench: drop(bench, "a.ppm", as_netpbm(dot(16, 1, 0, 0))),
    "a lesson": lambda bench: drop(bench, "a.toml", LESSON),
    "a link": lambda bench: bench.open_link({"example": "swirl"}),
    "text": lambda bench: bench.type_text("a"),
    "a starter": lambda bench: bench.workshop.start_from("MY9862"),
    "glass": lambda bench: bench.choose_chip("HG1621B"),
    "the mapper": map_glass,
    "Clear": lambda bench: bench.easel.clear(),
    "a smaller board": draw_on_a_smaller_board,
    "the pins": work_the_pins,
}


@pytest.mark.parametrize("name", REPLACEMENTS)
def test_whatever_replaces_a_drawing_or_code_leaves_it_to_be_found(browser, name):
    write_code(bench := browser.tab(), "mine = 1")
    pixels = draw(bench, 3, 12)
    REPLACEMENTS[name](bench)
    assert "mine = 1" in all_code(browser)
    drawings = [finish(bench.shelf.fetch(it)) for it in recent(bench) if it.kind is Kind.DRAWING]
    assert pixels in [
        {(x, y) for x, y, _ in lit(Twin("strip").show(it.pattern))} for it in drawings
    ]


def test_a_look_at_an_example_or_a_starter_is_not_listed(browser):
    bench = browser.tab()
    bench.show_example("swirl")
    bench.choose_board(preset("lcd-6digit"))
    finish(bench.open_code())
    assert titles(bench) == []


def test_a_board_file_joins_every_tab_and_outlasts_another_of_its_name(browser):
    one, other = browser.tab(), browser.tab()
    drop(one, "bicolour.toml", BOARD)
    drop(one, "bicolour.toml", changed := BOARD.replace("depth = 4", "depth = 2"))
    cards = [card for card in recent(other) if card.kind is Kind.BOARD]
    assert [finish(other.shelf.fetch(card)).text for card in cards] == [changed, BOARD]
    assert other.own_boards["bicolour"].text == changed


def test_half_mapped_glass_goes_on_in_a_later_visit_with_its_next_bit_lit(browser):
    map_glass(bench := browser.tab())
    for answer in (None, 2, "kg", 1, 0):
        bench.glass_mapping.answer(answer)
    bench.glass_mapping.back()
    later = browser.tab()
    later.show_example("swirl")
    reopen(later, "Glass, mapped up to bit 4")
    assert later.glass_mapping.mapper.answers == [None, 2, "kg", 1]
    assert (shown(later)["ram"][:3], later.view.tab) == ([0, 1, 0], "mapper")
    later.glass_mapping.finish()
    glass = browser.reload(later).glass_mapping.own_glass
    assert (glass.digits[0].segments, glass.marks[0].cell) == ({"b": 3, "c": 1}, 2)


def test_the_mapper_takes_no_answer_while_its_bit_is_not_the_one_lit(browser):
    map_glass(bench := browser.tab())
    mapping = bench.glass_mapping
    mapping.answer(0)
    bench.type_text("8")
    mapping.answer(1)
    assert mapping.mapper is None
    finish(mapping.go_on(mapping.latest))
    assert (mapping.mapper.answers, shown(bench)["ram"][0]) == ([0], 0b0010)


def test_what_was_clocked_in_outlasts_anything_shown_meanwhile(browser):
    bench = browser.tab()
    bench.choose_board(preset("strip"))
    work_the_pins(bench)
    for pin in ("LE", "LE", "OE"):
        bench.hands.toggle(pin)
    for meanwhile in (
        lambda: None,
        lambda: bench.set("rext_ohm", 2000),
        lambda: bench.show_example("voltmeter") or work_the_pins(bench),
        lambda: drop(bench, "a.toml", LESSON) or work_the_pins(bench) or bench.classroom.leave(),
    ):
        bench.hands.switch(False)
        meanwhile()
        bench.choose_board(preset("strip"))
        bench.hands.switch(True)
        assert lit_pixels(bench) == {(0, 0)}


def test_the_list_stays_short_but_never_drops_a_drawing_code_or_board(browser):
    write_code(bench := browser.tab(), "mine = 1")
    drop(bench, "bicolour.toml", BOARD)
    draw(bench, 1)
    for n in range(40):
        drop(bench, f"{n}.ppm", as_netpbm(dot(16, 1, n % 16, 0)))
    listed = titles(browser.tab())
    assert listed == [*(f"{n}.ppm" for n in range(39, 18, -1)), "Drawing 1", "bicolour", "main.py"]
    assert len(browser.texts) == 2 * len(listed) + 1


def test_work_that_one_tab_deletes_comes_back_if_another_goes_on_with_it(browser):
    draw(one := browser.tab(), 1)
    other = browser.tab()
    other.show_example("swirl")
    other.keeper.delete(*recent(other))
    assert titles(browser.tab()) == []
    one.easel.touch((2, 0))
    assert all_pictures(browser) == [{(1, 0), (2, 0)}]


def test_work_that_one_tab_deletes_is_stored_again_when_another_that_shows_it_is_looked_at(browser):
    pixels = draw(one := browser.tab(), 1)
    other = browser.tab()
    other.show_example("swirl")
    other.keeper.delete(*recent(other))
    finish(one.keeper.merge())
    assert lit_pixels(browser.reload(one)) == pixels


def test_each_tab_goes_on_with_its_own_glass_map_after_a_reload(browser):
    tabs = [browser.tab(), browser.tab()]
    for n, bench in enumerate(tabs):
        map_glass(bench)
        bench.glass_mapping.answer(n)
    for n, bench in enumerate(tabs):
        mapping = browser.reload(bench).glass_mapping
        finish(mapping.go_on(mapping.latest))
        assert mapping.mapper.answers == [n]


@pytest.mark.parametrize(
    "chance", [recent, lambda bench: bench.shelf.flush()], ids=["coming back", "leaving"]
)
def test_what_full_storage_refused_is_stored_once_there_is_room(browser, chance):
    bench, browser.is_full = browser.tab(), True
    pixels = draw(bench, 1, 2)
    bench.show_example("swirl")
    browser.is_full = False
    assert all_pictures(browser) == []
    chance(bench)
    assert all_pictures(browser) == [pixels]


def test_coming_back_to_the_tab_in_the_middle_of_a_write_does_no_harm(browser):
    bench, browser.is_full = browser.tab(), True
    pixels = draw(bench, 1)
    browser.is_full, write = False, bench.host.store.write

    async def interrupted(texts):
        await bench.keeper.merge()
        await write(texts)

    bench.host.store.write = interrupted
    bench.easel.touch((2, 0))
    assert all_pictures(browser) == [pixels | {(2, 0)}]


def test_full_storage_is_told_once_and_the_work_stays_at_hand(browser):
    bench, browser.is_full = browser.tab(), True
    pixels = draw(bench, 1, 2)
    assert bench.view.notice.message.key == "storage-failed"
    bench.view.close_notice()
    bench.show_example("swirl")
    assert bench.view.notice is None
    reopen(bench, "Drawing 1")
    assert lit_pixels(bench) == pixels


@pytest.mark.parametrize("seed", range(4))
def test_no_order_of_clicks_in_two_tabs_loses_a_drawing(seed):
    rng, browser, made = random.Random(seed), Browser(), []
    tabs = [browser.tab(), browser.tab()]
    for _ in range(16):
        n = rng.randrange(2)
        if rng.random() < 0.4:
            made.append(draw(tabs[n], *rng.sample(range(16), 3)))
            tabs[n].show_example("voltmeter")
        elif rng.random() < 0.2:
            tabs[n] = browser.reload(tabs[n])
        else:
            with suppress(InputError):
                rng.choice(list(REPLACEMENTS.values()))(tabs[n])
    found = all_pictures(browser)
    assert made
    assert [it for it in made if it not in found] == []


@pytest.mark.parametrize("version", [1, 2])
def test_storage_of_every_version_opens_whole(version):
    browser = Browser(stored_sample(version))
    for bench in (browser.tab(), browser.tab()):
        assert bench.project()._replace(style=None) == read_project(PROJECT)._replace(style=None)
        assert bench.project().style[:3] == read_project(PROJECT).style[:3]
        assert sorted(titles(bench)) == ["Drawing 1", "bicolour", "main.py", "two.gif"]
    reopen(bench, "Drawing 1")
    assert lit_pixels(bench) == {(3, 0), (5, 0)}
    assert not browser.texts.keys() & {"bench", "drawing"}


def test_a_stored_glass_map_opens_whole():
    bench = Browser(stored_sample("2-glass-map")).tab()
    reopen(bench, "Glass, mapped up to bit 3")
    mapper = bench.glass_mapping.mapper
    assert (mapper.answers, len(mapper.blank.digits)) == ([None, 2, "°C"], 6)


def test_version_1_stays_until_it_has_been_stored_anew():
    browser = Browser(stored_sample(1))
    browser.is_full = True
    assert browser.tab().setup.piece.name == "two.gif"
    assert browser.texts == stored_sample(1)


@pytest.mark.parametrize(
    ("text", "said"),
    [('{"paneltwin": "project", "format": 2}', "newer PanelTwin"), ('{"panelt', "damaged")],
)
def test_what_cannot_be_read_is_named_and_never_destroyed(text, said):
    browser = Browser({**stored_sample(1), "bench": text, "card/0": '{"format": 3}'})
    with pytest.raises(InputError, match=said):
        browser.tab()
    assert {text, '{"format": 3}'} <= set(browser.texts.values())
    assert any('"drawing"' in it for key, it in browser.texts.items() if key.startswith("body/"))
