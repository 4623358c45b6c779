"""No work is lost: to another tab, to whatever takes its place, or to storage that fails."""

import json
import re

import pytest
from playwright.sync_api import expect

from chromium import READY
from paneltwin.project.link import fragment
from paneltwin.project.project import Code
from paneltwin.session.bench import opening_project
from rig import SAMPLES


def draw(site, *xs):
    """On a strip. Returns what is then lit."""
    site.board("strip")
    site["#draw"].click()
    site["#draw-clear"].click()
    for x in xs:
        site.click_led(x, 0)
    return {(x, 0): "R" for x in xs}


def write_code(site, source):
    site["#write-code"].click()
    site[".cm-content"].click()
    site.page.keyboard.press("Control+a")
    site.paste(source, into=".cm-content")
    site.stored(source)
    site["#code-leave"].click()


def shows(site, lit):
    expect(site["#display"]).to_have_accessible_name(re.compile(rf"\b{len(lit)} of 16"))
    assert site.lit() == lit


def test_two_tabs_keep_each_other_s_code_and_drawing(visit):
    with visit(reduced_motion="reduce") as one:
        other = one.second_tab()
        write_code(one, "made_in = 'one'")
        first = draw(one, 1, 2)
        one.stored('"drawing"')

        other["#text"].fill("Other")
        second = draw(other, 9)
        write_code(other, "made_in = 'other'")
        for tab, lit, name in ((one, first, "one"), (other, second, "other")):
            tab.reload()
            shows(tab, lit)
            tab["#write-code"].click()
            expect(tab[".cm-content"]).to_have_text(f"made_in = '{name}'")
            tab["#code-leave"].click()

        other.reopen("made_in = 'one'")
        expect(other[".cm-content"]).to_have_text("made_in = 'one'")
        other.reopen("Drawing 1")
        shows(other, first)


def test_a_drawing_outlasts_a_ram_bit_and_a_dropped_project(visit):
    with visit(reduced_motion="reduce") as site:
        lit = draw(site, 3, 4, 12)
        site.example("Voltmeter")
        site.page.get_by_role("button", name="Address 20, bit 3").click()
        site.offer(SAMPLES / "project-v1.paneltwin", "drop")
        site.stored("two.gif")
        site.reload()
        site.reopen("Drawing 1")
        shows(site, lit)
        site.reopen("Drawing 2")
        bit = site.page.get_by_role("button", name="Address 20, bit 3")
        expect(bit).to_have_attribute("aria-pressed", "true")


def test_what_was_clocked_in_outlasts_switching_off_and_starting_afresh(visit):
    with visit(at="#board=strip&text=", reduced_motion="reduce") as site:
        site.tab("inside")
        switch = site.page.get_by_role("button", name="Work the pins")
        switch.click()
        site["#inside"].focus()
        site.page.keyboard.type("101llo")
        lit = {(0, 0): "R", (2, 0): "R"}
        shows(site, lit)
        switch.click()
        shows(site, {})
        switch.click()
        shows(site, lit)
        site["#hand-afresh"].click()
        shows(site, {})
        site.reopen("Pins worked by hand")
        shows(site, lit)


def test_an_edit_in_the_last_instant_outlasts_a_reload(visit):
    with visit(reduced_motion="reduce") as site:
        for text in ("one", "two", "three"):
            with site.page.expect_navigation():
                site["#text"].evaluate(  # It returns at once, before the reload cuts it off.
                    """(box, text) => void (async () => {
                        for (box.value of ["first", text]) {
                            await new Promise((done) => setTimeout(done, 50));
                            box.dispatchEvent(new Event("input"));
                        }
                        location.reload();
                    })()""",
                    text,
                )
            site.page.wait_for_selector(READY, timeout=90_000)
            expect(site["#text"]).to_have_value(text)


def test_code_edited_in_a_course_page_goes_along_to_the_full_page(visit):
    link = fragment(opening_project()._replace(code=Code({"main.py": "given = 1"})))
    with visit(at=f"#{link}&mode=embed") as site:
        site[".cm-content"].click()
        site.page.keyboard.press("Control+End")
        site.page.keyboard.type("23")
        with site.page.expect_popup() as opened:
            site["#full-page"].click()
        expect(opened.value.locator(".cm-content")).to_have_text("given = 123", timeout=90_000)


def test_half_mapped_glass_outlasts_a_reload(visit):
    with visit(at="#board=lcd-6digit&text=1", reduced_motion="reduce") as site:
        site.tab("mapper")
        expect(site["#mapper-resume"]).to_be_hidden()
        site["#mapper-start"].click()
        for segment in "bc":
            site.page.get_by_role("button", name=f"digit 1 {segment}", exact=True).click()
        site.reload()
        site.tab("mapper")
        site["#mapper-resume"].click()
        expect(site["#mapper-step"]).to_contain_text("3 of 128")
        site["#mapper-finish"].click()
        site.reload()
        site.tab("mapper")
        with site.page.expect_download() as download:
            site["#mapper-file"].click()
        assert "b = [0, 0]\nc = [0, 1]" in download.value.path().read_text()


@pytest.mark.parametrize(
    "sabotage",
    [
        "IDBFactory.prototype.open = () => { throw new DOMException('', 'SecurityError'); }",
        "IDBObjectStore.prototype.put = function () { this.transaction.abort(); }",
        """for (const name of ['indexedDB', 'localStorage', 'sessionStorage'])
            Object.defineProperty(window, name, {
                get() { throw new DOMException('', 'SecurityError'); },
            });""",
    ],
    ids=["blocked", "full", "hidden"],
)
def test_storage_that_fails_says_so_once_and_the_page_goes_on(visit, sabotage):
    with visit(before=lambda page: page.add_init_script(sabotage), reduced_motion="reduce") as site:
        site.example("Voltmeter")
        expect(site["#notice"]).to_contain_text("full or blocked")
        lit = draw(site, 7)
        site["#notice-close"].click()
        site.example("Voltmeter")
        site.page.wait_for_timeout(600)
        expect(site["#notice"]).to_be_hidden()
        site.reopen("Drawing 1")
        shows(site, lit)


def test_storage_of_version_1_opens_whole(visit):
    with visit(reduced_motion="reduce") as site:
        site.storage(json.loads((SAMPLES / "storage-v1.json").read_text("utf-8")))
        site.reload()
        expect(site["#file-hint"]).to_contain_text("two.gif")
        site["#write-code"].click()
        expect(site[".cm-content"]).to_contain_text("import lib")
        site.reopen("Drawing 1")
        shows(site, {(3, 0): "R", (5, 0): "R"})
