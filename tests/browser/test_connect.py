"""From an upload, through a serial port and the real firmware, to the emulated board's pins."""

import time
from contextlib import contextmanager
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect

from emulated import FIRMWARE, Uno
from paneltwin.boards.loader import load_board
from rig import faults, letters, lit


@pytest.fixture
def plugged(visit):
    @contextmanager
    def plug(wire, opened=lambda: None):
        def before(page):
            page.expose_function("wire", lambda data: list(wire(bytes(data))))
            page.expose_function("opened", opened)
            page.add_init_script(path=Path(__file__).with_name("serial.js"))

        with visit(before=before, reduced_motion="reduce") as site:
            yield site
            if site["#link-stop"].is_visible():
                site["#link-stop"].click()
                expect(site["#link-status"]).to_contain_text("Disconnected")
            assert site.page.evaluate("navigator.serial.port.state") == "closed"

    return plug


def until(site, condition):
    end = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < end
        site.page.wait_for_timeout(50)


def test_an_uploaded_picture_reaches_the_board_s_pins(plugged, tmp_path):
    picture = Image.new("RGB", (32, 16))
    for x in range(32):
        picture.putpixel((x, x // 2), [(255, 0, 0), (0, 255, 0), (255, 0, 255)][x % 3])
    picture.save(tmp_path / "line.png")
    rows = ["".join("RGM"[x % 3] if x // 2 == y else "." for x in range(32)) for y in range(16)]
    board = load_board("hub75-32x16")
    with Uno(board) as uno, plugged(lambda data: uno.run(4, data), uno.reset) as site:
        site.board("hub75-32x16")
        site.open(tmp_path / "line.png")
        site["#connect"].click()
        expect(site["#wiring-rows"]).to_contain_text("D10OEAdd 10 kΩ to VDD")
        with site.page.expect_download() as download:
            site.page.get_by_role("link", name="the bridge firmware").click()
        assert download.value.path().read_text("utf-8") == FIRMWARE
        site["#link-start"].click()
        expect(site["#link-status"]).to_contain_text("allow 5 bits, not 8")
        until(site, lambda: uno.outcome().refresh_ns)
        real = uno.report()
        assert (letters(real), faults(real)) == (rows, set())
        expect(site["#link-rate"]).to_contain_text("frames a second")
        site["#link-check"].click()
        expect(site["#link-result-rows"]).to_have_text("Chain length32 outputs32 outputsThe same")


def test_every_mishap_ends_in_a_message_and_a_working_page(plugged):
    def mode(name):
        site.page.evaluate("mode => { navigator.serial.mode = mode; }", name)

    def start(said):
        site["#link-start"].click()
        expect(site["#link-status"]).to_contain_text(said)

    other = []
    with (
        Uno(load_board("lcd-6digit")) as uno,
        plugged(lambda data: other[0] if other else uno.run(4, data), uno.reset) as site,
    ):
        site.board("lcd-6digit")
        site["#connect"].click()
        for name, said in (("cancel", "No port was chosen"), ("busy", "serial monitor")):
            mode(name)
            start(said)
        mode("")
        for chatter, said in ((b"", "Nothing answers"), (b"<b>t=21\n", "some other program")):
            other[:] = [chatter]
            start(said)
        other.clear()
        mode("pull")
        start("unplugged")
        mode("")
        start("Connected")
        until(site, lambda: uno.engine.chip.lcd_on)
        site.page.evaluate("navigator.serial.port.disturb('FramingError')")
        site.page.keyboard.press("Escape")
        site["#text"].fill("-7.5")
        until(site, lambda: uno.report(1)["text"].strip() == "-7.5")
        site["#connect"].click()


def test_a_risk_of_damage_or_other_pins_needs_a_confirmation(plugged):
    with Uno(load_board("strip")) as uno, plugged(lambda data: uno.run(4, data), uno.reset) as site:
        site.example("Walking bit")
        site.set("rext_ohm", 150)
        site["#connect"].click()
        site["#link-start"].click()
        expect(site["#link-hold"]).to_contain_text("could damage the display")
        site.page.wait_for_timeout(500)
        assert uno.driven == 0
        site["#link-go"].click()
        until(site, lambda: lit(uno.report(1)) == {(0, 0, 0)})
        site.page.keyboard.press("Escape")
        site.board("hub08-64x16")
        expect(site["#link-hold"]).to_contain_text("has other pins")
        assert lit(uno.report(1)) == set()


def test_adalight_takes_a_baud_rate_and_a_serpentine_order(plugged, tmp_path):
    picture, sent = Image.new("RGB", (32, 16)), bytearray()
    picture.putpixel((0, 1), (1, 2, 3))
    picture.save(tmp_path / "dot.png")
    with plugged(lambda data: sent.extend(data) or b"Ada\n") as site:
        site.board("hub75-32x16")
        site.open(tmp_path / "dot.png")
        site["#connect"].click()
        site["#link-protocol"].select_option("adalight")
        site["#link-baud"].select_option("921600")
        site["#link-serpentine"].check()
        site["#link-start"].click()
        until(site, lambda: sent)
        assert site.page.evaluate("navigator.serial.port.baudRate") == 921600
    assert sent[:1542] == b"Ada\x01\xff\xab" + bytes(3 * 63) + b"\1\2\3" + bytes(3 * 448)


def test_a_browser_without_serial_ports_is_told_so(visit):
    with visit(
        before=lambda page: page.add_init_script("delete Navigator.prototype.serial")
    ) as site:
        site["#connect"].click()
        expect(site["#link-status"]).to_contain_text("cannot reach serial ports")
        site.page.keyboard.press("Escape")
        site.example("Voltmeter")
        expect(site["#caption"]).to_contain_text("HG1621B")
