"""Guesses the board from a capture's signals."""

from collections import Counter
from collections.abc import Generator, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard
from paneltwin.boards.loader import board_names, load_board
from paneltwin.boards.scan_maps import SCAN_MAPS
from paneltwin.boards.wiring import MAX_SIDE
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.sink import Command
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.language.errors import InputError
from paneltwin.language.units import counted
from paneltwin.patterns.segments import read_glass
from paneltwin.signals.activity import Edge
from paneltwin.signals.capture import Capture
from paneltwin.sources.capture.channels import Patch, patch
from paneltwin.sources.capture.trimming import lcd_frames_start, noise_starts

_EDGES_SURVEYED = 25_000


class Suggestion(NamedTuple):
    board: str
    settings: Mapping[str, object]
    reason: str

    def settings_for(self, chosen: Mapping[str, object]) -> dict[str, object]:
        """Those that still hold beside the user's own."""
        stale = {"revision"} if "chip" in chosen else set()
        return {key: value for key, value in self.settings.items() if key not in stale}


def survey(capture: Capture, given: Mapping[str, str]) -> Generator[float, None, Suggestion | None]:
    """Reads the capture's beginning, in steps. `None` if its channels fit no preset."""
    for name, settings in (("hub75-64x64", {}), ("lcd-raw", {}), ("strip", {"height": 32})):
        board = load_board(name, **settings)
        try:
            found = patch(capture.channels, board, given)
        except InputError:
            continue
        if isinstance(board, LedBoard):
            if set(found.missing) - set(board.wiring.address):
                continue
        elif found.missing or not found.sources["WR"].upper().count("WR") + len(given):
            continue
        edges: list[Edge] = []
        for piece, done in capture.pieces(found.masks, found.idle):
            edges += piece
            if len(edges) > _EDGES_SURVEYED:
                break
            yield done
        del edges[noise_starts(board, edges, capture.sample_ns) :]
        return _panel(board, found, edges) if isinstance(board, LedBoard) else _glass(board, edges)
    return None


def suggest(capture: Capture, given: Mapping[str, str]) -> Suggestion | None:
    steps = survey(capture, given)
    while True:
        try:
            next(steps)
        except StopIteration as stop:
            result: Suggestion | None = stop.value
            return result


def _glass(raw: LcdBoard, edges: Sequence[Edge]) -> Suggestion:
    module, start = LcdModule(raw), lcd_frames_start(edges)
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
        if name.startswith("lcd") and isinstance(board := load_board(name), LcdBoard):
            text = read_glass(board.glass, lit)
            if "?" not in text and len(lit - set(board.glass.cells())) <= len(lit) // 10:
                scores[name] = sum(map(str.isdigit, text))
    best = max(scores, key=scores.__getitem__)
    reason = "CS, WR and DATA are an HG1621B's pins"
    if not scores[best]:
        return Suggestion(
            "lcd-raw", {}, f"{reason}, and its RAM spells no number on any glass here"
        )
    return Suggestion(best, {}, f"{reason}, and its RAM reads best on this glass")


def _panel(widest: LedBoard, found: Patch, edges: Sequence[Edge]) -> Suggestion | None:
    pins, wiring = widest.pins, widest.wiring
    latch, oe = wiring.banks[0][:2]
    lengths, commands, oe_at_row_change = Counter[int](), Counter[int](), Counter[int]()
    rows, clocks, inside, ones, all_clocks = {0}, 0, 0, 0, 0
    for (_, old), (_, new) in pairwise(edges):
        if new & ~old & pins.clock_mask:
            clocks, all_clocks = clocks + 1, all_clocks + 1
            inside, ones = inside + bool(old & latch), ones + (old & 1)
        if old & ~new & latch:
            lengths[clocks] += clocks > 0 and inside < 2
            commands[inside] += 1
            clocks = inside = 0
        if (old ^ new) >> wiring.address_shift:
            rows.add(new >> wiring.address_shift)
            oe_at_row_change[bool(new & oe)] += not (old ^ new) & oe
    if not +lengths:
        return None
    usual = max(lengths, key=lambda clocks: (lengths[clocks], clocks))
    length = min(MAX_SIDE, usual + -usual % 16)
    wired = sum(pin in found.sources for pin in wiring.address)
    scan = 1 << min(wired, max(rows).bit_length())
    name, settings = _geometry(len(wiring.lanes) > 1, length, scan)
    settings |= _chip(set(commands))
    if name.startswith(("hub12", "hub08")):  # Sign modules come with and without inverters.
        toggles = len({levels & oe for _, levels in edges}) > 1
        invert = ["OE"] * (toggles and oe_at_row_change[False] > oe_at_row_change[True])
        settings["invert"] = invert + [load_board(name).pins.names[0]] * (2 * ones > all_clocks)
    parts = counted(len(wiring.lanes), "data pin"), f"{counted(usual, 'clock')} per latch"
    addresses = f"{scan} row addresses" if scan > 1 else "no row address"
    return Suggestion(name, settings, f"it has {', '.join(parts)} and {addresses}")


def _chip(le_clocks: set[int]) -> dict[str, object]:
    """The first that knows the most of these counts of clocks inside LE.

    With no command among them, that is the first plain chip, whose limits are the tightest.
    """
    best: dict[str, object] = {"chip": next(iter(LED_CHIPS))}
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
