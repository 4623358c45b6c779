import re
import shutil
import threading
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from PIL import Image
from playwright.sync_api import expect

from environment import NODE_MODULES
from paneltwin import Twin
from rig import SAMPLES, noise
from website import SITE, pack_site


@contextmanager
def plain_host(folder):
    """Any static host: it sends none of our headers."""

    class Quiet(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            pass

        def end_headers(self):
            self.send_header("Cache-Control", "no-store")
            super().end_headers()

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Quiet, directory=folder)) as server:
        threading.Thread(target=server.serve_forever).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


def test_slowing_down_leaves_one_row_and_then_one_edge_a_second(visit):
    with visit(
        at="#board=hub08-64x16&text=H&depth=1", before=lambda page: page.clock.install()
    ) as site:
        site.page.clock.pause_at(site.page.evaluate("Date.now()") / 1000 + 1)
        site["#scrub"].fill("0")
        rows = []
        for position in (100, 66, 58, 50):
            site["#speed"].fill(str(position))
            most = 0
            for _ in range(25):
                site.page.clock.run_for(100)
                most = max(most, len({y for _, y in site.lit()}))
            rows.append(most)
        assert rows[0] == 14 > rows[1] > rows[2] >= rows[3] <= 2
        site["#speed"].fill("0")
        expect(site["#speed-text"]).to_have_text("1 edge a second")
        before = int(site["#scrub"].input_value())
        site.page.clock.run_for(5100)
        assert int(site["#scrub"].input_value()) - before == 5


def test_steps_go_by_edge_word_and_row_and_the_inside_follows(site):
    site.click_led(40, 20)
    expect(site["#led-card"]).to_contain_text("Red: chip 2 on R2, OUT7, row address 4")
    site.tab("inside")
    expect(site["#inside-chip"]).to_have_value("3 1")
    expect(site["#inside-registers"]).to_contain_text("0x7D6B: the word for R")
    for unit, button, said in (
        ("row", "forward", "came on for row 0"),
        ("row", "forward", "came on for row 1"),
        ("word", "back", "the latch took"),
        ("edge", "back", "LAT rose"),
    ):
        site["#unit"].select_option(unit)
        site[f"#{button}"].click()
        expect(site["#inside-sentence"]).to_contain_text(said)


def test_a_finding_leads_to_its_moment_and_two_cursors_measure_it(site):
    site.board("hub75-32x16")
    site.set("pulse_ns", 130)
    site.tab("findings")
    site.page.get_by_role("button", name="Show me").click()
    expect(site["#waves-plot"]).to_be_focused()
    assert site["#waves-plot .flag"].get_attribute("d")
    site.page.keyboard.press("b")
    while "130 ns from B" not in site["#waves-times"].inner_text():
        assert not re.search(r"µs from B", site["#waves-times"].inner_text())
        site.page.keyboard.press("ArrowLeft")


def test_the_waveform_takes_a_million_edges(site, tmp_path):
    twin = Twin("strip")
    twin.show("1")
    clocks = "".join(f"#{20_000_000 + 100 * n}\n{n & 1}b\n" for n in range(1_000_000))
    (tmp_path / "long.vcd").write_text(twin.vcd() + clocks)
    site.offer(tmp_path / "long.vcd")
    expect(site["#file-hint"]).to_contain_text("long.vcd", timeout=120_000)
    site.tab("waves")
    expect(site["#waves-plot .trace"]).to_have_count(4, timeout=120_000)
    site["#waves-all"].click()
    expect(site["#waves-plot"]).to_contain_text("122.4 ms")
    site["#waves-plot"].click(position={"x": 600, "y": 100})
    assert int(site["#scrub"].input_value()) > 500_000


def test_a_link_carries_the_bench_and_markup_in_it_stays_text(site, visit, tmp_path):
    Image.frombytes("RGB", (16, 8), noise(16, 8).rgb).save(tmp_path / "<img src=x>.png")
    site.board("hub75-32x16")
    site.set("rext_ohm", 1500)
    site.open(tmp_path / "<img src=x>.png")
    leds = site.leds()
    site["#share"].click()
    expect(site["#sharing-qr"]).to_be_visible()
    link = site["#sharing-link"].input_value()
    site.page.keyboard.press("Escape")
    with visit(at=link, reduced_motion="reduce") as other:
        assert other.leds() == leds
        expect(other["#file-hint"]).to_contain_text("<img src=x>.png")
        other.page.evaluate("location.hash = 'board=<img src=x>'")
        expect(other["#notice"]).to_contain_text("There is no board '<img src=x>'")
        other.page.evaluate("location.hash = 'board=lcd-6digit&text=-1.5&mode=projector'")
        expect(other["#display"]).to_have_attribute("aria-label", re.compile("-1.5"))
        expect(other["body"]).to_have_css("background-color", "rgb(255, 255, 255)")
    frames = [Image.frombytes("RGB", (32, 16), noise(32, 16, n).rgb) for n in range(20)]
    frames[0].save(tmp_path / "big.png", save_all=True, append_images=frames[1:])
    site.open(tmp_path / "big.png")
    site["#share"].click()
    expect(site["#sharing-note"]).to_contain_text("Save a project")
    site.page.keyboard.press("Escape")


def test_it_works_in_a_course_page_from_another_origin(site, visit, tmp_path):
    site.example("Voltmeter")
    site["#share"].click()
    expect(site["#sharing"]).to_be_visible()
    (tmp_path / "index.html").write_text(
        f'<link rel="icon" href="data:,">{site["#sharing-embed"].input_value()}'
    )
    site.page.keyboard.press("Escape")
    with plain_host(tmp_path) as address, visit(at=address, wait=False) as course:
        frame = course.page.frame_locator("iframe")
        expect(frame.locator("#display")).to_have_attribute(
            "aria-label", re.compile("glass reads"), timeout=90_000
        )
        expect(frame.locator("#settings")).to_be_hidden()
        assert frame.locator("#display").bounding_box()["height"] > 300


def test_the_zip_works_from_any_folder_offline_and_updates_whole(visit, tmp_path):
    folder = tmp_path / "www" / "year 9" / "twin"
    shutil.unpack_archive(pack_site(SITE, tmp_path / "site.zip"), folder)
    (app,) = folder.glob("assets/app-*")
    update = """() => new Promise((done) => {
      navigator.serviceWorker.oncontrollerchange = () => done();
      navigator.serviceWorker.ready.then((it) => it.update());
    })"""
    with (
        plain_host(tmp_path / "www") as address,
        visit(at=f"{address}year%209/twin/", service_workers="allow") as site,
    ):
        page = site.page
        page.wait_for_function("() => navigator.serviceWorker.controller")
        # A new release: other names, and the old ones gone from the host.
        app.rename(app.with_name("app-next"))
        for name in ("index.html", "offline.js"):
            text = (folder / name).read_text("utf-8").replace(app.name, "app-next")
            (folder / name).write_text(
                text.replace('VERSION = "', 'VERSION = "next').replace("<title>", "<title>New "),
                "utf-8",
            )
        page.evaluate(update)
        site["#lessons"].click()  # The open tab still finds its own release.
        expect(site["#lesson-cards button"]).to_have_count(10)
        shutil.rmtree(tmp_path / "www" / "year 9")
        page.context.set_offline(True)
        site.reload()
        assert page.title() == "New PanelTwin"
        site["#write-code"].click()
        site["#code-run"].click()
        expect(site["#display"]).to_have_attribute("aria-label", re.compile(r"\b[1-9]\d? of 16"))
        site.trouble[:] = [
            it for it in site.trouble if "offline.js" not in it and "fetching the script" not in it
        ]


def test_a_lesson_by_keyboard_alone(visit):
    def tab_to(selector):
        for _ in range(80):
            if page.evaluate("it => document.activeElement.matches(it)", selector):
                return
            page.keyboard.press("Tab")
        raise AssertionError(f"{selector} cannot be reached")

    with visit() as site:
        page = site.page
        tab_to("#lessons")
        page.keyboard.press("Enter")
        expect(site["#lesson-list"]).to_be_visible()
        page.keyboard.press("Enter")
        expect(site["#lesson-say"]).to_be_focused()
        for key in ("Tab", "ArrowDown", "ArrowDown", "Tab", "Enter", "Enter"):
            page.keyboard.press(key)
        tab_to("#inside")
        page.keyboard.type("101llo")
        expect(site["#display"]).to_have_attribute("aria-label", re.compile("2 of 16"))
        for selector in ("#set-rext_ohm", "#connect", "#speed", "#tab-inside", "#lesson-leave"):
            tab_to(selector)


@pytest.mark.parametrize("mode", ["", "projector"])
def test_axe_finds_nothing_serious_in_any_view(visit, tmp_path, mode):
    def check(view):
        page.wait_for_timeout(150)
        found = page.evaluate("async () => (await axe.run()).violations")
        serious = [
            (it["id"], it["nodes"][0]["html"][:200])
            for it in found
            if it["impact"] in ("serious", "critical")
        ]
        trouble.extend((view, it) for it in serious)

    def check_tabs():
        for tab in site['[role="tab"]:visible'].all():
            tab.click()
            check(tab.inner_text())

    twin, trouble = Twin("hub75-32x16", depth=2, pulse_ns=100), []
    twin.show("Hi")
    (tmp_path / "a.vcd").write_text(twin.vcd())
    with visit(
        at=f"#mode={mode}",
        reduced_motion="reduce",
        before=lambda it: it.add_init_script(path=NODE_MODULES / "axe-core/axe.min.js"),
    ) as site:
        page = site.page
        page.evaluate(
            "document.querySelectorAll('#settings details').forEach((it) => it.open = true)"
        )
        site.open(tmp_path / "a.vcd")
        site.click_led(3, 3)
        check_tabs()
        site["#capture-channels"].click()
        check("channels")
        page.keyboard.press("Escape")
        site.example("Voltmeter")
        site["#draw"].click()
        check_tabs()
        site["#mapper-start"].click()
        check("mapper")
        site.paste("C6 " + "00 " * 15)
        expect(site["#readings"]).to_be_visible()
        check("readings")
        for button in ("lessons", "recent", "share", "save", "connect"):
            site[f"#{button}"].click()
            expect(site["dialog[open]"]).to_be_visible()
            check(button)
            page.keyboard.press("Escape")
        site["#write-code"].click()
        expect(site[".cm-content"]).to_be_visible()
        check("code")
        site.offer(SAMPLES / "lesson-v1.toml")
        site["#lesson-check"].click()
        check("lesson")
    assert not trouble, "\n".join(map(str, trouble))
