"""The circuit on the page. Levels are compared with an engine that is fed the same edges."""

import io
import re

import pytest
import resvg_py
from PIL import Image, ImageChops, ImageStat
from playwright.sync_api import expect

from environment import NODE_MODULES
from paneltwin.project.link import link_pairs
from paneltwin.session.bench import Bench

READ = """() => ({
  pins: [...document.querySelectorAll("#circuit-sheet .pin-tag")]
    .map((it) => [it.dataset.part.slice(4), it.dataset.level]),
  wires: [...document.querySelectorAll("#circuit-sheet .net")]
    .map((it) => [it.parentElement.dataset.part.slice(5), it.dataset.level]),
  digits: [...document.querySelectorAll("#circuit-sheet .digits")].map((it) => it.textContent),
})"""


def part(site, name):
    return site[f'#circuit-sheet [data-part="{name}"]'].first


def button(site, name):
    return site[f'#circuit-sheet [data-part="{name}"][role="button"]'].first


@pytest.fixture
def circuit(site):
    def open_link(link):
        site.page.evaluate("link => location.hash = link", link)
        site.page.wait_for_function("() => !/board|example/.test(location.hash)")
        expect(site.page.get_by_role("group", name="Circuit", exact=True)).to_be_visible()
        return site

    yield open_link
    site["#show-circuit"].click()
    expect(site["#circuit"]).to_be_hidden()


def engine_at_each_step(site, link, steps):
    bench = Bench()
    bench.open_link(link_pairs(link))
    tape = bench.source.tape(0)
    for unit, name, times in steps:
        site["#unit"].select_option(unit)
        for _ in range(times):
            site[f"#{name}"].click()
        engine = bench.kit.engine()
        engine.edges(tape.edges(1, int(site["#scrub"].input_value()) + 1))
        names = bench.board.pins.names
        yield engine, {name: str(engine.levels >> n & 1) for n, name in enumerate(names)}


def test_an_led_chain_shows_the_engine_s_levels_and_bits_forwards_and_back(circuit):
    link = "board=hub75-32x32&example=swirl&view=chain"
    site, seen = circuit(link), set()
    steps = [("row", "forward", 3), ("edge", "forward", 7), ("edge", "forward", 8)]
    steps += [("word", "forward", 2), ("edge", "back", 1), ("edge", "back", 5), ("row", "back", 2)]
    for engine, levels in engine_at_each_step(site, link, steps):
        shown = site.page.evaluate(READ)
        assert dict(shown["pins"]) == dict(shown["wires"])
        assert len(shown["pins"]) == 8
        assert dict(shown["pins"]).items() <= levels.items()
        by_chip = zip(
            *engine.chains.latch_words(0), engine.chains.words("register", 0), strict=True
        )
        assert shown["digits"] == [f"{word:016b}"[::-1] for words in by_chip for word in words]
        seen.add(str(shown))
    assert len(seen) == len(steps)


def test_the_lcd_shows_the_engine_s_levels_and_ram_forwards_and_back(circuit):
    link = "board=lcd-6digit&text=-12.5&view=circuit"
    site, seen = circuit(link), set()
    steps = [("edge", "forward", 4), ("row", "forward", 3), ("word", "forward", 3)]
    steps += [("row", "forward", 1), ("edge", "back", 3)]
    for engine, levels in engine_at_each_step(site, link, steps):
        shown = site.page.evaluate(READ)
        assert dict(shown["pins"]) == dict(shown["wires"]) == levels
        ram = ["".join(str(it >> n & 1) for it in engine.chip.ram) for n in range(4)]
        assert shown["digits"] == ram
        seen.add(tuple(ram))
    assert len(seen) == 3


def test_a_fold_opens_and_pointing_traces_both_ways(circuit):
    site = circuit("example=sunset&view=circuit")
    expect(button(site, "chain 4")).to_contain_text("4 × MBI5124")
    site.click_led(60, 3)
    expect(site["#circuit-says"]).to_contain_text("All colours: chip 1 on R1, G1, B1, OUT3")
    for damage in ("Break red", "Short red", "Mend red"):
        site.page.get_by_role("button", name=damage).click()
    site.page.keyboard.press("Escape")
    expect(site["#circuit-break"]).to_be_hidden()
    button(site, "chain 4").dblclick()
    expect(site["#set-open"]).to_have_value("")
    site.page.mouse.move(*site.led_position(40, 20))
    expect(site["#circuit-says"]).to_contain_text("Green: chip 2 on G2, OUT7, row address 4")
    expect(part(site, "output 4 1 7")).to_have_attribute("data-traced", "")
    before = site.leds()
    site["rect.cell:nth-child(1)"].nth(3).hover()
    expect(site["#circuit-says"]).to_contain_text("OUT3 of chip 1 on G2 takes bit 61")
    assert site.leds() != before
    button(site, "fold 4 2").click()
    button(site, "chip 4 3").click(position={"x": 40, "y": 98})
    expect(site["#circuit-sheet"]).to_contain_text("Chip 4 on G2")


def test_parts_are_the_controls(circuit):
    site = circuit("example=walking-bit&view=chain")
    button(site, "setting rext_ohm").click()
    site.page.keyboard.type("330\n")
    expect(button(site, "setting rext_ohm")).to_contain_text("330 Ω")
    expect(part(site, "finding setting rext_ohm")).to_be_visible()
    site.page.keyboard.press("Escape")
    expect(site["#settings #set-rext_ohm"]).to_have_value("330")
    button(site, "led 0").click()
    expect(button(site, "led 0")).to_have_attribute("aria-label", "LED 0:0, open")
    assert site.lit() == {}
    site["#circuit-manual"].click()
    site.page.keyboard.type("10")
    for pin in ("LE", "OE"):
        button(site, f"pin {pin}").click()
    assert site.lit() == {(1, 0): "R"}
    site.tab("waves")
    button(site, "pin LE").hover()
    expect(site["#waves-plot .picked"]).to_have_attribute("data-pin", "LE")


def test_by_keyboard_alone_with_nothing_moving_where_motion_is_reduced(circuit):
    site = circuit("example=walking-bit&view=circuit")
    keys, says = site.page.keyboard, site["#circuit-says"]
    site['#circuit-saving [value="png"]'].focus()
    while "One MBI5025" not in says.inner_text():
        keys.press("Tab")
    keys.press("Enter")
    expect(site['#circuit-depths [value="chain"]']).to_have_attribute("aria-pressed", "true")
    expect(site["#circuit-sheet :focus"]).to_have_count(1)
    button(site, "led 0").focus()
    keys.press("ArrowRight")
    expect(says).to_contain_text("OUT1")
    button(site, "pin CLK").focus()
    keys.press("Space")
    assert site.page.evaluate("document.getAnimations().length") == 0
    expect(says).to_contain_text(re.compile("CLK (rose|fell)"))
    keys.press("Escape")
    expect(site['#circuit-depths [value="circuit"]']).to_have_attribute("aria-pressed", "true")


def test_it_saves_as_svg_and_png_that_look_alike(circuit, tmp_path):
    site = circuit("example=sunset&view=circuit")
    for kind in ("svg", "png"):
        with site.page.expect_download() as saving:
            site[f'#circuit-saving [value="{kind}"]'].click()
        saving.value.save_as(tmp_path / f"a.{kind}")
    text = (tmp_path / "a.svg").read_text("utf-8")
    assert "MBI5124" in text
    assert "var(" not in text
    drawn = Image.open(io.BytesIO(resvg_py.svg_to_bytes(svg_string=text)))
    small = [it.convert("RGB").resize((40, 27)) for it in (drawn, Image.open(tmp_path / "a.png"))]
    assert max(ImageStat.Stat(ImageChops.difference(*small)).mean) < 6
    assert small[1].getpixel((0, 0)) > (240, 240, 240)
    assert sum(small[1].getpixel((29, 2))) < 500  # The display.


def test_it_is_fetched_on_first_use_and_axe_finds_nothing_serious(visit):
    asked, trouble = [], []

    def watch(page):
        page.on("request", lambda it: asked.append(it.url))
        page.add_init_script(path=NODE_MODULES / "axe-core/axe.min.js")

    with visit(before=watch) as site:
        assert not [it for it in asked if "circuit" in it]
        site["#show-circuit"].click()
        for example in ("Swirl", "Voltmeter"):
            site.example(example)
            expect(site["#circuit-sheet"]).to_contain_text(re.compile("MY9862|HG1621B"))
            for depth in site["#circuit-depths button:visible"].all():
                depth.click()
                found = site.page.evaluate("async () => (await axe.run()).violations")
                trouble += [
                    it["nodes"][0]["html"]
                    for it in found
                    if it["impact"] in ("serious", "critical")
                ]
        site.example("Walking bit")
        site["#circuit-manual"].click()
        site.page.keyboard.press("1")
        assert site.page.evaluate("document.getAnimations().length") == 1
        site.reload()
        expect(site["#circuit-sheet"]).to_be_visible()
    assert trouble == []
