import pytest
from playwright.sync_api import expect

from environment import NODE_MODULES
from rig import LCD_BOARDS, LED_BOARDS


def brightness(site):
    return sum(map(sum, site.leds().values()))


def test_it_opens_with_an_animation_playing_and_fits_the_screen(visit):
    with visit() as site:
        first, position = site.leds(), site["#position"].inner_text()
        expect(site["#position"]).not_to_have_text(position)
        assert len(site.lit()) > 300
        assert site.leds() != first
        assert site.page.evaluate("document.documentElement.scrollHeight") == 768


def test_reduced_motion_opens_paused(site):
    expect(site["#play"]).to_have_accessible_name("Play")


def test_a_phone_does_not_scroll_sideways(visit):
    with visit(viewport={"width": 360, "height": 740}, device_scale_factor=2) as site:
        assert site.page.evaluate("document.documentElement.scrollWidth") == 360
        assert len(site.lit()) > 300


def test_loading_shows_progress_and_then_says_why_it_stopped(visit):
    held = []
    with visit(
        wait=False, before=lambda page: page.route("**/paneltwin-*.whl", lambda it: held.append(it))
    ) as site:
        expect(site["#loading img"]).to_be_visible()
        while not held:
            site.page.wait_for_timeout(100)
        assert 0.5 < site["#loading progress"].evaluate("bar => bar.value") < 0.85
        held[0].abort()
        expect(site["#loading p"]).to_contain_text("could not start")
        site.page.close()
        site.trouble.clear()


def test_twice_the_resistor_dims_the_display(site):
    full = brightness(site)
    site.set("rext_ohm", "2k")
    expect(site["#caption"]).to_contain_text("9.24 mA")
    assert 0.7 < brightness(site) / full < 0.87
    site["#reset"].click()
    assert brightness(site) == full


def test_a_slider_acts_at_once(site):
    shades = len(set(site.leds().values()))
    site.page.get_by_role("slider", name="Depth").press("Home")
    expect(site["#set-depth"]).to_have_value("1")
    assert len(set(site.leds().values())) < 0.8 * shades


def test_an_impossible_setting_is_named_and_changes_nothing(site):
    before = site.leds()
    site.set("depth", 99)
    expect(site["#notice"]).to_contain_text("depth must be a whole number from 1 to 12")
    assert site.leds() == before
    site.set("depth", 8)
    expect(site["#notice"]).to_be_hidden()


def test_a_finding_appears_and_goes(site):
    site.set("clock_hz", "40M")
    site.tab("findings")
    expect(site["#findings-list"]).to_contain_text("CLK ran at 40 MHz")
    site.set("clock_hz", "")
    expect(site["#all-clear"]).to_be_visible()


@pytest.mark.parametrize("board", [*LED_BOARDS, *LCD_BOARDS])
def test_every_board_opens_with_nothing_to_report(site, board):
    site.board(board)
    expect(site["#board"]).to_have_value(board)
    expect(site["#caption"]).to_contain_text(
        "HG1621B" if board in LCD_BOARDS else "{}×{}".format(*LED_BOARDS[board])
    )
    expect(site["#findings-count"]).to_be_hidden()


def test_every_example_shows_and_leads_to_every_chip(site):
    for example in site["#examples button"].all():
        for part in ("MY9862", "HG1621B"):
            example.click()
            expect(example).to_have_attribute("aria-pressed", "true")
            site.chip(part)
            expect(site["#caption"]).to_contain_text(part)
            expect(site["#notice"]).to_be_hidden()


def test_a_term_explains_itself_on_focus(site):
    site["#text"].focus()
    expect(site["#tip-rext_ohm"]).to_be_hidden()
    site["#set-rext_ohm"].focus()
    expect(site["#tip-rext_ohm"]).to_be_visible()


@pytest.mark.parametrize("example", ["Sunset", "Weather"])
def test_axe_finds_no_fault_against_wcag_aa(site, example):
    site.example(example)
    site.set("logic_v", 1)
    site.page.evaluate((NODE_MODULES / "axe-core" / "axe.min.js").read_text("utf-8"))
    for tab in site['[role="tab"]:visible'].all():
        tab.click()
        found = site.page.evaluate("axe.run({runOnly: ['wcag2a', 'wcag2aa', 'wcag21aa']})")[
            "violations"
        ]
        assert [(it["id"], it["nodes"][0]["html"]) for it in found] == []
