import re

import pytest
from playwright.sync_api import expect

from arduino import compile_sketch
from paneltwin.boards.loader import preset
from paneltwin.project.link import fragment
from paneltwin.project.project import Code, Project

SKETCHES = {
    "shiftOut": """
void setup() {
  Serial.begin(9600);
  for (int pin = 2; pin < 11; pin++) pinMode(pin, OUTPUT);
  shiftOut(2, 8, MSBFIRST, 0x80); shiftOut(2, 8, MSBFIRST, 0x05);
  digitalWrite(9, HIGH); digitalWrite(9, LOW);
}
void loop() { if (Serial.available()) Serial.write(toupper(Serial.read())); }
""",
    "SPI": """#include <SPI.h>
void setup() {
  pinMode(9, OUTPUT);
  SPI.begin();
  digitalWrite(10, LOW);
  SPI.beginTransaction(SPISettings(4000000, LSBFIRST, SPI_MODE0));
  SPI.transfer(0x01); SPI.transfer(0xA0);
  digitalWrite(9, HIGH); digitalWrite(9, LOW);
}
void loop() {}
""",
    "timer": """
ISR(TIMER2_COMPA_vect) {
  static uint8_t row;
  for (uint8_t x = 0; x < 64; x++) { PORTD = x == 4 * row ? 0 : 4; PINB = 1; PINB = 1; }
  digitalWrite(10, HIGH);
  digitalWrite(9, HIGH); digitalWrite(9, LOW);
  for (uint8_t n = 0; n < 4; n++) digitalWrite(11 + n, row >> n & 1);
  digitalWrite(10, LOW);
  row = (row + 1) & 15;
}
void setup() {
  digitalWrite(10, HIGH);
  for (int pin = 2; pin < 15; pin++) pinMode(pin, OUTPUT);
  TCCR2A = _BV(WGM21); TCCR2B = _BV(CS22); OCR2A = 150; TIMSK2 = _BV(OCIE2A);
}
void loop() {}
""",
}


def shows(site, words):
    expect(site["#display"]).to_have_attribute("aria-label", re.compile(words))


def write(site, source):
    site[".cm-content"].click()
    site.page.keyboard.press("Control+a")
    site.paste(source, into=".cm-content")


def test_a_starter_animates_stops_and_can_be_stepped_through(site):
    site["#write-code"].click()
    site["#code-starter"].select_option("HG1621B")
    site["#code-run"].click()
    shows(site, r"reads “([2-9]|\d\d)”")
    site["#code-stop"].click()
    expect(site["#findings-count"]).to_be_hidden()
    site.tab("inside")
    site["#back"].click()
    expect(site["#inside-sentence"]).to_contain_text("WRITE address 11")

    site["#code-wiring summary"].click()
    site["#code-cost"].fill("200")
    site["#code-run"].click()
    site.tab("findings")
    expect(site["#findings-list"]).to_contain_text("WR ran at")
    site["#code-cost"].fill("5000")
    site["#code-leave"].click()


def test_stop_always_works_and_an_error_points_at_its_line(site, tmp_path):
    site["#write-code"].click()
    write(site, "print('<b>on</b>')\nsum(iter(int, 1))")
    site["#code-run"].click()
    expect(site["#code-output"]).to_have_text("<b>on</b>\n")
    site["#code-stop"].click()
    write(site, "import my_lib\nmy_lib.go()")
    (tmp_path / "my_lib.py").write_text("def go():\n    x = 1\n    return y")
    site.offer(tmp_path / "my_lib.py", "drop", into=".cm-content")
    expect(site["#code-file"]).to_contain_text("my_lib.py")
    site["#code-run"].click()
    expect(site["#code-output"]).to_contain_text("my_lib.py, line 3: NameError")
    expect(site[".cm-activeLine"]).to_have_text("return y")
    site["#code-leave"].click()


def test_code_in_a_link_waits_for_run_and_cannot_reach_the_page(visit):
    source = (
        "import js\nfrom machine import Pin\n"
        "print('ran', [n for n in ('document', 'indexedDB', 'fetch') if hasattr(js, n)])"
    )
    link = fragment(Project(preset("strip"), {}, "", code=Code({"main.py": source})))
    with visit(at=f"#{link}") as site:
        expect(site[".cm-content"]).to_contain_text("import js")
        site.page.wait_for_timeout(3000)
        expect(site["#code-output"]).to_be_empty()
        site["#code-run"].click()
        expect(site["#code-output"]).to_contain_text("ran []")
        site.reload()
        site["#write-code"].click()
        expect(site[".cm-content"]).to_contain_text("import js")


@pytest.mark.parametrize("name", SKETCHES)
def test_a_compiled_sketch_lights_the_right_pixels(site, name):
    site.board("hub08-64x16" if name == "timer" else "strip")
    site.offer(compile_sketch(SKETCHES[name]), "drop")
    expect(site["#code-input"]).to_be_visible()
    pins = {"SDI": "D11", "CLK": "13"} if name == "SPI" else {"SDI": "2", "CLK": "8"}
    for pin, gpio in pins.items() if name != "timer" else ():
        site[f'#code-pins [name="{pin}"]'].fill(gpio)
    site["#code-run"].click()
    expected = {(4 * y, y) for y in range(16)} if name == "timer" else {(0, 0), (2, 0), (15, 0)}
    shows(site, rf"\b{len(expected)} of")
    assert set(site.lit()) == expected
    if name == "shiftOut":
        site["#code-input"].fill("hi")
        site["#code-input"].press("Enter")
        expect(site["#code-output"]).to_have_text("HI\n")
    site["#code-leave"].click()
    site.tab("waves")
    expect(site["#waves-plot .word"].first).to_be_visible()


def test_the_practice_board_runs_the_bridge_firmware(site):
    site.board("lcd-6digit")
    site["#text"].fill("8.25")
    site["#connect"].click()
    site["#link-protocol"].select_option("practice")
    site["#link-start"].click()
    expect(site["#practice"]).to_have_accessible_name("The practice board. The glass reads “8.25”.")
    site["#link-check"].click()
    expect(site["#link-result-rows"]).to_contain_text("The same")
    site.page.keyboard.press("Escape")
    site.board("hub12-32x16")
    site["#link-go"].click()
    expect(site["#practice"]).to_have_attribute(
        "aria-label", f"The practice board. {len(site.lit())} of 512 pixels are lit."
    )
    site["#link-stop"].click()
    site.page.keyboard.press("Escape")
