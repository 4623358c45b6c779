import random

import pytest
from playwright.sync_api import expect

from paneltwin import Twin
from rig import as_sigrok, as_vcd, painted, vcd_changes

DIAGONAL = {(x, x // 2): "R" for x in range(32)}


@pytest.fixture
def capture(tmp_path):
    def write(board="hub75-32x16", pattern=None, change=lambda text: text, **settings):
        twin = Twin(board, **settings)
        twin.show(pattern or painted(32, 16, lambda x, y: (255 * ((x, y) in DIAGONAL), 0, 0)))
        path = tmp_path / f"{tmp_path.name}.txt"
        data = change(twin.vcd())
        path.write_bytes(data if isinstance(data, bytes) else data.encode())
        return path

    return write


def test_a_dropped_capture_finds_its_board_and_can_be_scrubbed(site, capture):
    site.open(capture(depth=2, pulse_ns=200), by="drop")
    expect(site["#capture-reason"]).to_contain_text("32 clocks per latch and 8 row addresses")
    site.tab("findings")
    expect(site["#findings-list"]).to_contain_text("OE was low for only 200 ns")
    site.tab("log")
    expect(site["#log-lines"]).to_contain_text("LATCH after 32 clocks, address 0: R1 C000 0000")
    site.open(capture(depth=2))
    site.page.wait_for_function(
        "() => !document.getElementById('findings-count').checkVisibility()"
    )
    assert site.lit() == DIAGONAL
    site["#scrub"].fill("0")
    assert {y for _, y in site.lit()} == {0, 8}
    site.chip("MBI5124")
    expect(site["#findings-count"]).to_have_text("1")  # It was never sent its word.


def test_the_right_scan_map_is_one_click_away(site, capture):
    site.open(capture(depth=1, map="zigzag"))
    assert site.lit() != DIAGONAL
    site.tab("maps")
    expect(site[".thumb"]).to_have_count(9)
    site.page.get_by_role("button", name="zigzag").click()
    assert site.lit() == DIAGONAL


def test_it_asks_about_channels_without_names(site, capture):
    def numbered(text):
        changes = vcd_changes(text)
        return as_vcd([(ns, {f"D{n}": v for n, v in enumerate(it.values())}) for ns, it in changes])

    site.offer(capture("lcd-6digit", "42", numbered))
    expect(site["#channels-why"]).to_contain_text("D0, D1, D2, D3")
    site["#channels-board"].select_option("lcd-6digit")
    site["#channels-apply"].click()
    expect(site["#channels-why"]).to_contain_text("Choose a channel for DATA, WR, CS")
    for n, pin in enumerate(("DATA", "WR", "CS")):
        site[f'#channels select[name="{pin}"]'].select_option(f"D{n}")
    site["#channels-apply"].click()
    expect(site["#display"]).to_have_accessible_name(
        "1 × HG1621B, 48 segments. The glass reads “42”."
    )


def test_a_session_larger_than_the_window_is_streamed(site, capture):
    def session(text):
        changes, rng = vcd_changes(text), random.Random(1)
        names = "".join(f"probe{n}={pin}\n" for n, pin in enumerate(changes[0][1], 1))
        samples = [sum(v << n for n, v in enumerate(it.values())) for _, it in changes]
        # Unused probes pick up noise, so that the file does not shrink when packed.
        chunks = [
            bytes(sample | rng.getrandbits(4) << 4 for _ in range(20_000)) for sample in samples[:8]
        ]
        chunks = [
            bytes(it & 0xF0 | samples[n] for it in chunks[n % 8]) for n in range(len(samples))
        ]
        return as_sigrok(f"samplerate=100 MHz\nunitsize=1\n{names}", *chunks)

    path = capture("lcd-6digit", "42", session)
    assert path.stat().st_size > 6 << 20
    site.open(path)
    assert "“42”" in site["#display"].get_attribute("aria-label")


def test_cancel_and_damage_leave_the_display_as_it_was(site, capture):
    def long(text):
        end_ns = vcd_changes(text)[-1][0]
        return text + "".join(f"#{end_ns + 99 * n}\n{n & 1}g\n" for n in range(1, 2_000_000))

    before = site.leds()
    site.offer(capture(depth=1, change=long))
    expect(site["#busy-text"]).to_contain_text("Replaying")
    site["#busy-cancel"].click()
    expect(site["#busy"]).to_be_hidden()
    site.offer(capture(depth=1, change=lambda text: text + "#5\n"))
    expect(site["#notice"]).to_contain_text("Time runs backwards")
    assert site.leds() == before
