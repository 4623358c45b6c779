"""The circuit on a bench with no page: what its sheets show, and what its parts do."""

import re

import pytest

from paneltwin import Twin
from paneltwin.boards.loader import preset
from paneltwin.circuit.explorer import Explorer
from paneltwin.circuit.faults import SUBJECTS
from paneltwin.circuit.levels import levels_in_burst, levels_on_tape
from paneltwin.language.message import catalogue
from paneltwin.project.link import link_pairs
from paneltwin.project.project import Origin
from paneltwin.session.bench import Bench
from paneltwin.session.setup import Piece
from paneltwin.session.viewpoint import Depth
from rig import dot, noise, white
from visits import drop, lit_pixels


class Circuit(Explorer):
    def __init__(self, board, pattern="8", depth=Depth.CHAIN, **settings):
        self.bench = bench = Bench()
        bench.type_text("")
        bench.choose_board(preset(board))
        bench.set_all(settings)
        bench.show(pattern, Piece(Origin.FILE))
        bench.view.show_circuit(depth)
        super().__init__(bench)
        self.look()

    def live(self, attribute, within=""):
        """The values of an attribute, on the live elements in the parts whose name so begins."""
        self.look()
        owners, open_parts = [], [""]
        for tag in re.findall(r"<[^>]*>", self.sheet.markup):
            part = re.search(r'data-part="([^"]*)"', tag)
            if tag.startswith("</"):
                open_parts.pop()
                continue
            open_parts.append(part[1] if part else open_parts[-1])
            owners += [open_parts[-1]] * ("data-live" in tag)
        return [
            (owners[it.element], value)
            for it, value in zip(self.sheet.bindings, self.values, strict=True)
            if it.attribute == attribute and f"{owners[it.element]} ".startswith(within)
        ]

    def registers(self):
        labels = [label.split(": ") for _, label in self.live("aria-label")]
        return [(name, bits.replace(" ", "")) for name, bits in labels]

    def glowing(self, kind):
        return {part for part, glow in self.live("data-glow", f"{kind} ") if glow != "0"}

    def marked(self):
        found = self.live("data-finding", "finding")
        return {part.removeprefix("finding ") for part, severity in found if severity}

    def press(self, *pins):
        for pin in pins:
            self.click(("pin", pin))
            self.look()


def test_a_bit_goes_out_of_one_chip_into_the_next_then_to_the_latch_and_the_light():
    circuit = Circuit("strip", width=32)
    circuit.press("SDI", "CLK", "CLK", "SDI", *["CLK"] * 30)
    assert circuit.registers()[1] == ("Shift register", "0" * 15 + "1")
    assert circuit.live("data-level", "link 0 0") == [("link 0 0", "1")]
    circuit.press("CLK")
    assert [bits for _, bits in circuit.registers()[1::2]] == ["0" * 16, "1" + "0" * 15]
    circuit.press("LE", "LE")
    assert circuit.registers()[2] == ("Latch", "1" + "0" * 15)
    assert not circuit.glowing("feed")
    circuit.press("OE")
    assert lit_pixels(circuit.bench) == {(16, 0)}
    assert [circuit.glowing(it) for it in ("feed", "led", "output")] == [
        {"feed"},
        {"led 16"},
        {"output 0 1 0"},
    ]


def test_bits_are_seen_to_move_on_back_and_up():
    circuit = Circuit("strip", depth=Depth.CHIP)
    circuit.press("SDI", "CLK")
    ((_, dx, dy),) = circuit.motions
    assert dx < dy == 0
    circuit.press("CLK")
    assert not circuit.motions
    circuit.press("LE")
    ((_, dx, dy),) = circuit.motions
    assert dy > dx == 0
    for _ in range(3):
        circuit.bench.playback.step(False, "edge")
        circuit.look()
    assert circuit.motions[0].dx > 0


def test_only_the_lit_row_s_path_glows_and_the_sheet_follows_that_row():
    circuit = Circuit("hub08-64x16", dot(64, 16, 60, 9))
    for _ in range(10):
        circuit.bench.playback.step(True, "row")
    assert [circuit.glowing(it) for it in ("row", "led", "output")] == [
        {"row 9"},
        {f"led {9 * 64 + 60}"},
        {"output 0 0 3"},
    ]


@pytest.mark.parametrize(
    ("fault", "shines", "conducts"), [("", 1, 1), ("short", 0, 1), ("open", 0, 0)]
)
def test_a_broken_led_is_dark_and_only_a_shorted_one_conducts(fault, shines, conducts):
    circuit = Circuit("strip", dot(16, 1, 2, 0), **({fault: "2:0"} if fault else {}))
    assert [glow != "0" for _, glow in circuit.live("data-glow", "led 2 ")] == [conducts, shines]
    assert bool(circuit.glowing("feed")) == conducts


def test_an_inverter_turns_the_level_over():
    circuit = Circuit("hub12-32x16")
    circuit.press("OE")
    assert [level for _, level in circuit.live("data-level", "wire OE")] == ["1", "0"]


@pytest.mark.parametrize("board", ["hub75-32x16", "hub12-32x16", "strip"])
def test_the_quick_means_are_those_of_the_edges(board):
    source = Circuit(board, noise(32, 16), depth=Depth.BOARD).bench.source
    pins, tape = source.board.pins, source.tape(0)
    by_edges = levels_on_tape(pins, tape, tape.end_ns, tape.end_ns - tape.loop_ns, slowed=False)
    for name, level in levels_in_burst(pins, source.reel.frame(0)).items():
        assert level.share == pytest.approx(by_edges[name].share, abs=0.005), name


def test_at_full_speed_a_capture_shows_the_means_that_its_pattern_does():
    circuit, twin = Circuit("hub08-64x16", white(64, 16)), Twin("hub08-64x16")
    shown = circuit.live("text", "pin")
    assert dict(shown)["pin A"] == "50%"
    assert {bits for _, bits in circuit.registers()} == {"changingtoofasttoread"}
    twin.show(white(64, 16))
    drop(circuit.bench, "a.vcd", twin.vcd())
    assert not circuit.bench.source.reel
    assert circuit.live("text", "pin") == shown


@pytest.mark.parametrize("speed", [75, 60, 45, 30, 15])
def test_no_wire_flashes_between_its_levels_more_than_three_times_a_second(speed):
    circuit, seen = Circuit("hub08-64x16", noise(64, 16), depth=Depth.BOARD), {}
    circuit.bench.playback.set_speed(speed)
    for now_ms in range(0, 2000, 62):
        circuit.bench.playback.tick(now_ms)
        for pin, level in circuit.live("data-level", "pin"):
            seen.setdefault(pin, []).append(level)
    for pin, levels in seen.items():
        assert " ".join(levels).count("0 1") <= 6, pin


@pytest.mark.parametrize("speed", [45, 35])
def test_in_slow_motion_current_flows_only_where_the_bits_and_switches_shown_let_it(speed):
    circuit, checked = Circuit("hub08-64x16", noise(64, 16), depth=Depth.CHIP), 0
    circuit.bench.playback.set_speed(speed)
    for now_ms in range(0, 9000, 90):
        circuit.bench.playback.tick(now_ms)
        latch = circuit.registers()[0][1]
        if latch.isdigit():
            lit = {int(part.split()[-1]) for part in circuit.glowing("output")}
            assert lit in (set(), {n for n, bit in enumerate(latch) if bit == "1"})
            checked += bool(lit)
    assert checked > 5


def test_code_that_writes_now_and_then_shows_levels_that_do_not_flicker():
    circuit, shown = Circuit("lcd-6digit"), set()
    live = circuit.bench.workshop.start().live
    for n in range(12):
        if n % 5 == 0:
            live.send(live.kit.driver.command("LCD ON"))
        live.feed([(live.engine.now_ns + 200_000_000, live.engine.levels)])
        circuit.bench.playback.go_to(0)
        shown.add((str(circuit.live("text", "pin")), str(circuit.trace().message)))
    assert len(shown) == 1


def test_a_running_walking_bit_is_always_shown_as_bits():
    circuit = Circuit("strip", depth=Depth.CHIP)
    live = circuit.bench.workshop.start().live
    live.toggle("OE")
    for n in range(40):
        if n % 3 == 0:
            live.send_bit(int(n % 12 == 0))
            for _ in range(2):
                live.toggle("LE")
        live.feed([(live.engine.now_ns + 25_000_000, live.engine.levels)])
        if n % 2:
            circuit.bench.playback.go_to(0)
            assert all(bits.isdigit() for _, bits in circuit.registers())
            assert {level for _, level in circuit.live("data-level", "pin")} <= {"0", "1"}


def test_a_setting_s_box_stays_while_it_is_set_and_closes_with_its_board():
    circuit = Circuit("strip")
    circuit.click(("setting", "rext_ohm"))
    circuit.bench.set("rext_ohm", 900)
    circuit.look()
    assert circuit.editing == "rext_ohm"
    circuit.bench.choose_board(preset("hub08-64x16"))
    circuit.look()
    assert not circuit.editing


def test_labels_claim_no_more_than_is_known_or_wired():
    markup = Circuit("strip", depth=Depth.BOARD, chip="unknown", width=20).sheet.markup
    assert "20 outputs" in markup
    assert "MBI5025" not in markup


def test_an_led_leads_to_its_chip_and_an_output_to_its_leds():
    circuit = Circuit("hub75-64x32", white(64, 32))
    circuit.click(("pixel", 40, 20))
    circuit.look()
    message, parts, _ = circuit.trace()
    assert "chip 2 on R2, OUT7, row address 4, bit 41 of 64" in str(message)
    traced = {("output", 3, 1, 7), ("row", 4), ("led", 3 * (20 * 64 + 40))}
    assert traced <= parts & set(circuit.sheet.parts.values())
    circuit.point_at(("output", 3, 1, 7))
    assert circuit.trace().pixels == {(40, y) for y in range(16, 32)}


def test_a_segment_leads_to_its_lines_and_a_bit_of_ram_to_its_segment():
    circuit = Circuit("lcd-6digit")
    circuit.point_at(("pixel", 1, 2))
    assert {("seg", 1), ("com", 2), ("cell", 6)} <= circuit.trace().parts
    circuit.point_at(("cell", 6))
    assert circuit.trace().pixels == {(1, 2)}
    circuit.point_at(("cell", 127))
    assert "no segment" in str(circuit.trace().message)


@pytest.mark.parametrize("board", ["hub75-32x32", "strip", "hub12-32x16", "lcd-thermo"])
def test_every_part_of_every_sheet_can_be_pointed_at_and_clicked(board):
    for depth in Depth:
        circuit = Circuit(board, depth=depth)
        kinds = {
            part[:2] if part[0] == "setting" else part[0]: part
            for part in circuit.sheet.parts.values()
        }
        for part in kinds.values():
            circuit.bench.view.show_circuit(depth)
            circuit.look()
            circuit.point_at(part)
            assert str(circuit.trace().message)
            circuit.click(part)


@pytest.mark.parametrize(
    ("board", "settings", "marked"),
    [
        ("hub75-32x16", {}, set()),
        ("hub75-32x16", {"clock_hz": "28M"}, {"wire CLK"}),
        ("hub75-32x16", {"pulse_ns": 100}, {"wire OE"}),
        ("strip", {"rext_ohm": 20_000}, {"setting rext_ohm"}),
        ("strip", {"vled_v": 2.1}, {"setting vled_v"}),
        ("strip", {"vled_v": 15}, {"chips"}),
        ("strip", {"logic_v": 2}, {"setting logic_v"}),
        ("lcd-raw", {"clock_hz": "400k"}, {"wire WR"}),
        ("lcd-raw", {"vlcd_v": 2}, {"setting vlcd_v"}),
    ],
)
def test_a_finding_marks_what_it_is_about(board, settings, marked):
    assert Circuit(board, white(16, 1), Depth.BOARD, **settings).marked() == marked


def test_each_finding_that_has_a_subject_is_in_the_catalogue():
    keys = {f"finding-{key}" for keys in SUBJECTS.values() for key in keys.split()}
    assert keys <= set(catalogue("en"))


def test_a_link_keeps_the_depth():
    circuit, other = Circuit("strip", "8", Depth.CHIP), Bench()
    other.open_link(link_pairs(circuit.bench.link()[0]))
    assert (other.view.depth, other.board.name) == (Depth.CHIP, "strip")
