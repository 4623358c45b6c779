"""What a teacher meets in front of a class, and a student on a phone."""

import re

from playwright.sync_api import expect


def face_area(site):
    _, _, width, height, *_ = map(float, site["#display"].get_attribute("data-box").split(","))
    return width * height


def test_projector_enlarges_the_display_and_a_remote_steps_by_lit_rows(site):
    usual = face_area(site)
    site["#projector"].click()
    site.page.wait_for_timeout(200)
    projected = face_area(site)
    assert projected > 1.2 * usual
    assert site["#caption"].evaluate("it => parseFloat(getComputedStyle(it).fontSize)") >= 20
    site.example("Swirl")
    site["#unit"].select_option("row")
    site["#unit"].focus()
    for key, row in (("PageDown", 0), ("PageDown", 1), ("PageDown", 2), ("PageUp", 1)):
        site.page.keyboard.press(key)
        assert {y for _, y in site.lit()} == {row, row + 16}
    site.example("Sunset")
    site["#full-screen"].click()
    expect(site["#settings"]).to_be_hidden()
    site.page.wait_for_timeout(200)
    assert face_area(site) > projected
    site["#full-screen"].click()
    site["#projector"].click()


def test_inside_shows_the_ram_of_the_glass_as_it_plays(site):
    site.example("Voltmeter")
    site.tab("inside")
    site["#play"].click()
    expect(site["#position"]).not_to_have_text(re.compile("^1 /"))
    expect(site["#inside-state"]).to_contain_text("LCD on")
    assert site["#inside-registers .lights .on"].count() > 10
    site["#play"].click()


def test_the_keys_work_the_pins_with_nothing_focused(site):
    site.example("Walking bit")
    site.tab("inside")
    site["#manual"].click()
    site["#hand-afresh"].click()
    site.page.evaluate("document.activeElement.blur()")
    site.page.keyboard.type("101llo")
    assert set(site.lit()) == {(0, 0), (2, 0)}
    site["#text"].press("1")
    expect(site["#text"]).to_have_value("1")


def test_play_shows_that_code_runs(site):
    site["#write-code"].click()
    site["#code-run"].click()
    site.page.get_by_role("button", name="Pause").click()
    expect(site["#code-stop"]).to_be_disabled()
    expect(site["#play"]).to_have_attribute("aria-label", "Play")


def test_on_a_phone_the_display_stays_in_sight_of_every_control(visit):
    with visit(viewport={"width": 390, "height": 844}, reduced_motion="reduce") as site:
        for _ in range(2):
            for control in ("#speed", "#text", "#tab-power", "#set-depth", "#licences"):
                site[control].focus()
                expect(site["#display"]).to_be_in_viewport(ratio=1)
                site[control].click(trial=True)
            assert site.page.evaluate("document.documentElement.scrollWidth") == 390
            site["#show-circuit"].click()
            site.page.wait_for_selector("#circuit", state="attached")
