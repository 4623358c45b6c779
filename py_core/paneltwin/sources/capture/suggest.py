"""Guesses the board from a capture's signals."""

from collections import Counter
from collections.abc import Generator, Iterator, Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.boards.lcd import LcdBoard, read_lcd_board
from paneltwin.boards.led import UNKNOWN_CHIP, LedBoard, read_led_board
from paneltwin.boards.loader import board_names, load_board, preset
from paneltwin.boards.scan_maps import SCAN_MAPS
from paneltwin.boards.wiring import MAX_SIDE
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.sink import Command
from paneltwin.engine.lcd.missed_start import first_whole_frame
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.outcomes.led.lighting import oe_looks_inverted
from paneltwin.patterns.segments import read_glass
from paneltwin.signals.activity import Edge
from paneltwin.signals.capture import Capture
from paneltwin.sources.capture.channels import Patch, patch
from paneltwin.sources.capture.trimming import noise_starts

_EDGES_SURVEYED = 25_000
_START_UP_PULSES = 8  # After so many pulses of LE, a command that comes only once is a glitch.


class Suggestion(NamedTuple):
    board: str
    settings: Mapping[str, object]
    reason: Message

    def settings_for(self, chosen: Mapping[str, object]) -> dict[str, object]:
        """The suggested settings, less any that the user's `chosen` ones make meaningless."""
        stale = {"chip", "revision"} if "chip" in chosen else set()
        return {key: value for key, value in self.settings.items() if key not in stale}


def survey(capture: Capture, given: Mapping[str, str]) -> Generator[float, None, Suggestion | None]:
    """Suggest a board from the capture's beginning, yielding progress. `None` if none fits."""
    rgb, glass, mono = (
        _led_preset("hub75-64x64"),
        _lcd_preset("lcd-raw"),
        _led_preset("strip", height=32),
    )
    if found := _panel_patch(capture, rgb, given):
        return _panel(rgb, found, (yield from _beginning(capture, rgb, found)))
    if found := _glass_patch(capture, glass, given):
        return _glass(glass, (yield from _beginning(capture, glass, found)))
    if found := _panel_patch(capture, mono, given):
        return _panel(mono, found, (yield from _beginning(capture, mono, found)))
    return None


def _led_preset(name: str, **settings: object) -> LedBoard:
    return read_led_board(name, preset(name).table, settings)


def _lcd_preset(name: str) -> LcdBoard:
    return read_lcd_board(name, preset(name).table, {})


def _panel_patch(capture: Capture, widest: LedBoard, given: Mapping[str, str]) -> Patch | None:
    """Match channels to an LED board's pins. A panel with fewer rows may lack address pins."""
    with suppress(InputError):
        found = patch(capture.channels, widest, given)
        if set(found.missing) <= set(widest.wiring.address):
            return found
    return None


def _glass_patch(capture: Capture, raw: LcdBoard, given: Mapping[str, str]) -> Patch | None:
    """Match channels to an LCD's pins, but only if one is named WR or the user assigned pins.

    Otherwise a clock, data and a select could just as well be an LED strip's.
    """
    with suppress(InputError):
        found = patch(capture.channels, raw, given)
        if not found.missing and (given or "WR" in found.sources["WR"].upper()):
            return found
    return None


def _beginning(capture: Capture, board: Board, found: Patch) -> Generator[float, None, list[Edge]]:
    edges: list[Edge] = []
    for chunk, done in capture.chunks(found.masks, found.idle):
        edges += chunk
        if len(edges) > _EDGES_SURVEYED:
            break
        yield done
    return edges[: noise_starts(board, edges, capture.sample_ns)]


def _glass(raw: LcdBoard, edges: Sequence[Edge]) -> Suggestion:
    module, start = LcdModule(raw), first_whole_frame(edges)
    module.start(*edges[start])
    module.edges(edges[start:])
    lit = {
        4 * n + bit
        for n, nibble in enumerate(module.chip.ram)
        for bit in range(4)
        if nibble >> bit & 1
    }
    scores = {}
    for name in board_names():
        if name.startswith("lcd"):
            board = _lcd_preset(name)
            text = read_glass(board.glass, lit)
            if "?" not in text and len(lit - set(board.glass.cells())) <= len(lit) // 10:
                scores[name] = sum(map(str.isdigit, text))
    best = max(scores, key=scores.__getitem__)
    if not scores[best]:
        return Suggestion("lcd-raw", {}, Message("reason-raw-glass"))
    return Suggestion(best, {}, Message("reason-this-glass"))


def _panel(widest: LedBoard, found: Patch, edges: Sequence[Edge]) -> Suggestion | None:
    pins, wiring = widest.pins, widest.wiring
    latch, oe = wiring.banks[0][:2]
    lengths, commands, oe_at_row_change = Counter[int](), Counter[int](), Counter[int]()
    rows, clocks, inside, ones, all_clocks = {0}, 0, 0, 0, 0
    selector, row_mask = wiring.row_driver, wiring.row_driver.mask
    row_state = selector.start(edges[0][1]) if edges else 0
    low_ns = pulses = low_le_edges = 0
    for (then_ns, old), (now_ns, new) in pairwise(edges):
        low_ns += 0 if old & oe else now_ns - then_ns
        if new & ~old & pins.clock_mask:
            clocks, all_clocks = clocks + 1, all_clocks + 1
            inside, ones = inside + bool(old & latch), ones + (old & 1)
        low_le_edges += bool((old ^ new) & latch and not (old | new) & oe)
        if old & ~new & latch:
            lengths[clocks] += clocks > 0 and inside < 2
            commands[inside] += 2 if pulses < _START_UP_PULSES else 1
            pulses += 1
            clocks = inside = 0
        if (old ^ new) & row_mask:
            rows.add(selector.row(row_state := selector.advance(row_state, old, new)))
            oe_at_row_change[bool(new & oe)] += not (old ^ new) & oe
    if not +lengths:
        return None
    usual = max(lengths, key=lambda clocks: (lengths[clocks], clocks))
    length = min(MAX_SIDE, usual + -usual % 16)
    wired = sum(pin in found.sources for pin in wiring.address)
    scan = 1 << min(wired, max(rows).bit_length())
    name, settings = _geometry(len(wiring.lanes) > 1, length, scan)
    settings |= _chip({inside for inside, weight in commands.items() if weight > 1})
    if name.startswith(("hub12", "hub08")):  # Sign modules come with and without inverters.
        toggles = len({levels & oe for _, levels in edges}) > 1
        low_share = low_ns / max(1, edges[-1][0] - edges[0][0])
        blanks_low = toggles and oe_at_row_change[False] > oe_at_row_change[True]
        invert = ["OE"] * (blanks_low and oe_looks_inverted(low_share, 2 * low_le_edges > pulses))
        settings["invert"] = invert + [load_board(name).pins.names[0]] * (2 * ones > all_clocks)
    reason = Message("reason-panel", pins=len(wiring.lanes), clocks=usual, scan=scan)
    return Suggestion(name, settings, reason)


def _chip(le_clocks: set[int]) -> dict[str, object]:
    """Settings for the chip whose commands explain the most of these counts of clocks inside LE.

    If all are plain latches, nothing shows which chip it is.
    """
    best: dict[str, object] = {"chip": UNKNOWN_CHIP}
    most = 0
    for part, chip in LED_CHIPS.items():
        for n, (revision, commands) in enumerate(chip.commands.items()):
            known = [commands[clocks] for clocks in le_clocks & commands.keys()]
            if set(known) - {Command.LATCH} and len(known) > most:
                best, most = {"chip": part, **({"revision": revision} if n else {})}, len(known)
    return best


def _geometry(rgb: bool, length: int, scan: int) -> tuple[str, dict[str, object]]:
    if rgb:
        folded = scan <= 8 and length > 4 * scan and length % 32 == 0
        width, height = (length // 2, 4 * scan) if folded else (length, 2 * scan)
        if not folded and f"hub75-{width}x{height}" in board_names():
            return f"hub75-{width}x{height}", {}
        size: dict[str, object] = {"width": min(width, 65_536 // height), "height": height}
        return "hub75-64x32", size | ({"map": "stripe"} if folded else {})
    if scan == 1:
        return "strip", {"width": length}
    if scan == 4 and length % 128 == 0:
        return "hub12-32x16", {"width": length // 4}
    return "hub08-64x16", {"width": min(length, 65_536 // scan), "height": scan}


def foldings(board: LedBoard) -> Iterator[dict[str, object]]:
    """The settings for each scan map that this board's chains and row addresses could have."""
    fold = board.height // board.scan // board.wiring.bands
    for name, scan_map in SCAN_MAPS.items():
        width, left = divmod(board.width * fold, scan_map.fold)
        if not left and (scan_map.fold == 1 or width % scan_map.block_width(width) == 0):
            height = board.height // fold * scan_map.fold
            yield {"map": name, "width": width, "height": height, "scan": board.scan}
