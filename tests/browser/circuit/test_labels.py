"""No label touches another, a wire, an outline or the display, as Chromium sets the text."""

import pytest

from chromium import chromium
from paneltwin.boards.loader import board_names, parse_board_file, preset
from paneltwin.circuit.explorer import Explorer
from paneltwin.circuit.sheet import Room
from paneltwin.session.bench import Bench
from rig import ROOT, SAMPLES

ROOMS = Room(800, 540), Room(800, 300), Room(520, 440)
LONG_NAMES = """format = 1
kind = "led"
chip = "MY9862"
width = 40
height = 6
scan = 3
invert = ["A_VERY_LONG_NAME", "ADDRESS_0"]
pins = { clk = "SHIFT_CLOCK_WWWW", address = ["ADDRESS_0", "ADDRESS_1"] }
lane = [{ data = "A_VERY_LONG_NAME", carries = ["G"] }]
"""
LANE = '[[lane]]\ndata = "{0}{1}"\nle = "LE{2}"\ncarries = ["{0}{3}"]\n'
TWELVE_LANES = 'format = 1\nkind = "led"\nchip = "MBI5124"\nwidth = 32\nheight = 8\n' + "".join(
    LANE.format(colour, band % 2, band // 2, band + 1) for band in range(4) for colour in "RGB"
)
FLAWS = {"vdrop_v": 1.25, "rdrop_ohm": 4700, "rext_ohm": 12345, "vled_v": 12.25, "vdd_v": 3.35}
BOARDS = {
    **{name: (preset(name), {}) for name in board_names()},
    **{
        path.stem: (parse_board_file(path.read_bytes(), path.name), {})
        for path in SAMPLES.glob("*.toml")
        if "lesson" not in path.name
    },
    "long names": (parse_board_file(LONG_NAMES.encode(), "a.toml"), {}),
    "twelve lanes": (parse_board_file(TWELVE_LANES.encode(), "b.toml"), {}),
    "four chips": (preset("strip"), {"width": 64, "chip": "MY9862"}),
    "256 chips": (preset("strip"), {"width": 4096, **FLAWS}),
    "every part fitted": (preset("hub75-64x32"), {"open": "63:0", "short": "62:0", **FLAWS}),
    "crystal": (preset("lcd-6digit"), {"oscillator": "crystal", "vlcd_v": 3.25, "vdd_v": 4.75}),
}

CLASHES = """([markup, bounds, window, values]) => {
  const svg = document.getElementById("circuit-sheet");
  svg.setAttribute("viewBox", bounds.join(" "));
  const size = bounds.slice(2);
  [svg.style.width, svg.style.height] = size.map((it) => `${it}px`);
  svg.innerHTML = markup;
  const live = svg.querySelectorAll("[data-live]");
  for (const [n, name, value] of values) {
    if (name === "text") live[n].textContent = value;
    else live[n].setAttribute(name, value);
  }
  const labels = [...svg.querySelectorAll("text")].filter((it) => it.textContent.trim())
    .map((it) => [it, it.getBoundingClientRect()]);
  const meet = (a, b, slack) => Math.min(a.right, b.right) - Math.max(a.left, b.left) > slack
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > slack;
  const [left, top, width, height] = window, found = [];
  const display = { left, top, right: left + width, bottom: top + height };
  labels.forEach(([label, box], n) => {
    for (const [other, its] of labels.slice(0, n))
      if (meet(box, its, 0.5)) found.push(`${label.textContent} on ${other.textContent}`);
    if (meet(box, display, 0)) found.push(`${label.textContent} under the display`);
    if (box.left < 0 || box.top < 0 || box.right > size[0] + 1 || box.bottom > size[1] + 1)
      found.push(`${label.textContent} off the sheet`);
  });
  const lines = ".wire, .path, .symbol, .gate, .led, .body:not(.behind), .shell, .tag, .pointer";
  for (const line of svg.querySelectorAll(lines)) {
    const { x, y, width, height } = line.getBoundingClientRect();
    const around = { left: x - 1, top: y - 1, right: x + width + 1, bottom: y + height + 1 };
    const near = labels.filter(([, box]) => meet(box, around, 0));
    for (let at = 0; near.length && at < line.getTotalLength(); at += 2) {
      const { x, y } = line.getPointAtLength(at).matrixTransform(line.getScreenCTM());
      for (const [label, box] of near)
        if (x > box.left + 0.5 && x < box.right - 0.5 && y > box.top + 0.5 && y < box.bottom - 0.5)
          found.push(`${label.textContent} on ${line.getAttribute("class")}`);
    }
  }
  return [...new Set(found)];
}"""


@pytest.fixture(scope="module")
def page():
    with chromium() as browser:
        page = browser.new_page()
        page.set_content('<div id="circuit"><div><svg id="circuit-sheet"></svg></div></div>')
        for path in ("web/styles/layout.css", "web/circuit/circuit.css"):
            page.add_style_tag(path=ROOT / path)
        yield page


def sheets(file, settings):
    bench = Bench()
    bench.type_text("8")
    bench.choose_board(file)
    bench.set_all(settings)
    explorer, board = Explorer(bench), bench.board
    last = max(0, len(board.chains) - 1), board.chips_per_chain - 1
    for picked in dict.fromkeys([(0, 0), (0, last[1] // 2), last]):
        bench.view.pick(*picked)
        for depth in explorer.depths():
            bench.view.show_circuit(depth)
            for explorer.room in ROOMS:
                explorer.look()
                yield (depth.name, explorer.room.width), explorer
        bench.playback.step(False, "row")


@pytest.mark.parametrize("name", BOARDS)
def test_no_label_overlaps_another_or_a_wire(page, name):
    found = set()
    for where, explorer in sheets(*BOARDS[name]):
        sheet = explorer.sheet
        values = [
            (*it[:2], value) for it, value in zip(sheet.bindings, explorer.values, strict=True)
        ]
        window = sheet.window._replace(x=sheet.window.x + sheet.overhang)
        given = sheet.markup, sheet.bounds, window, values
        found |= {(*where, it) for it in page.evaluate(CLASHES, given)}
    assert not found, "\n".join(map(str, sorted(found)))
