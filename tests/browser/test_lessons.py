"""Every lesson is solved as a student would, after a wrong try at every step."""

import re

import pytest
from playwright.sync_api import expect

from rig import ROOT, SAMPLES

# For each step: the answer's number, and then what to do.
SOLUTIONS = {
    "shift-and-latch": ["3", "bits 101", "pins LE LE", "pins OE", "2; bits 000"],
    "chaining": ["3", "bits 1" + "0" * 16, "pins LE LE OE", "1"],
    "current": ["2", "set rext_ohm 3740", "2", "set vled_v 2.2"],
    "scanning": ["3", "slow 45", "3", "set pulse_ns 500k"],
    "greys": ["3", "set depth 4", "3", "set pulse_ns 250"],
    "ghosting": ["1", "chip MBI5124", "set blank_ns 2k"],
    "my9862": ["bits 1; pins LE LE; bits 1; pins OE", "2", "pins LE LE", "break"],
    "heat": ["2", "set vled_v 9", "set vdrop_v 6"],
    "hg1621b": ["1", "pins CS; bits 100000000110; pins CS", "2", "pins CS; bits 1010000000110"],
    "bias": ["2", "set vlcd_v 4.6", "set bias 3; set vlcd_v 3.3"],
    "dark-sign": ["set invert R1,OE"],
    "scrambled": ["map zigzag"],
    "smear": ["set blank_ns 2000"],
    "blank-glass": ["command SYS EN"],
    "too-fast": ["set clock_hz 250k"],
}


def do(site, action):
    match action.split():
        case [number] if number.isdigit():
            site[f'#lesson-choices [value="{number}"]'].check()
        case ["bits", bits]:
            site["#inside"].focus()
            site.page.keyboard.type(bits)
        case ["pins", *pins]:
            for pin in pins:
                site[f'#inside-pins [value="{pin}"]'].click()
        case ["set", key, value]:
            site.set(key, value)
        case ["chip", part]:
            site.chip(part)
        case ["slow", position]:
            site["#speed"].fill(position)
            expect(site["#display"]).to_have_attribute("aria-label", re.compile(r"\b(64|128) of"))
            site["#play"].click()
        case ["break"]:
            site.click_led(20, 0)
            site.page.get_by_label("LED R").select_option("open")
            site["#detect-run"].click()
        case ["map", name]:
            site.tab("maps")
            site.page.get_by_role("button", name=name).click()
        case ["command", *words]:
            site.tab("drive")
            site["#drive-command"].select_option(" ".join(words))
            site["#drive-send"].click()
        case _:
            raise ValueError(action)


def test_none_is_left_out():
    assert {path.stem[3:] for path in ROOT.glob("web/lessons/*.toml")} == set(SOLUTIONS)


@pytest.mark.parametrize("name", SOLUTIONS)
def test_a_lesson_can_be_solved_and_refuses_what_is_wrong(site, name):
    site["#lessons"].click()
    site[f'#lesson-list [value="{name}"]'].click()
    for n, solution in enumerate(SOLUTIONS[name], 1):
        expect(site["#lesson-count"]).to_have_text(f"Step {n} of {len(SOLUTIONS[name])}")
        if solution[0].isdigit():
            do(site, "2" if solution[0] == "1" else "1")
        site["#lesson-check"].click()
        expect(site["#lesson-verdict"]).to_have_text(re.compile(r"^(?!Right)."))
        for action in solution.split(";"):
            do(site, action)
        site["#lesson-check"].click()
        expect(site["#lesson-verdict"]).to_contain_text("Right.", timeout=2000)
        site["#lesson-check"].click()
    expect(site["#lesson"]).to_be_hidden()
    expect(site["#caption"]).to_contain_text("64×32")


def test_a_teacher_s_own_lesson_opens_and_its_markup_stays_text(site):
    site.offer(SAMPLES / "lesson-v1.toml", "drop")
    expect(site["#lesson-title"]).to_have_text("<b>Half</b> the current")
    expect(site["#lesson :is(b, i, img)"]).to_have_count(0)
    site["#lesson-leave"].click()
