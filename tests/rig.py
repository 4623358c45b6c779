"""What many tests need: pictures to show, and ways to read a report."""

import ast
import io
import random
import zipfile
from functools import cache
from pathlib import Path

from paneltwin import Picture
from paneltwin.families.loading import load_kit
from paneltwin.outcomes.report import report
from paneltwin.signals.capture_files import open_capture
from paneltwin.sources.capture.captured import Captured
from paneltwin.sources.capture.replay import Replay, ReplayOptions
from paneltwin.sources.jobs import AtOnce, finish
from paneltwin.sources.user_file import OpenFile

ROOT = Path(__file__).parents[1]
SAMPLES = ROOT / "tests" / "samples"
LED_PARTS = ["MBI5025", "JXI5020", "MBI5124", "MY9862"]
LED_BOARDS = {
    "strip": (16, 1),
    "hub12-32x16": (32, 16),
    "hub08-64x16": (64, 16),
    "hub75-32x16": (32, 16),
    "hub75-32x32": (32, 32),
    "hub75-64x32": (64, 32),
    "hub75-64x64": (64, 64),
}
LCD_BOARDS = ["lcd-6digit", "lcd-thermo", "lcd-14seg", "lcd-raw"]


def painted(width, height, colour_at):
    rgb = b"".join(bytes(colour_at(x, y)) for y in range(height) for x in range(width))
    return Picture(width, height, rgb)


def white(width, height):
    return Picture(width, height, b"\xff" * (3 * width * height))


def noise(width, height, seed=1):
    return Picture(width, height, random.Random(seed).randbytes(3 * width * height))


def dot(width, height, x, y, colour=(255, 255, 255)):
    return painted(width, height, lambda *at: colour if at == (x, y) else (0, 0, 0))


def flat(report):
    return [ma for row in report["led_ma"] for pixel in row for ma in pixel]


def lit(report):
    """(x, y, index of the colour) of every LED with any current at all."""
    return {
        (x, y, c)
        for y, row in enumerate(report["led_ma"])
        for x, pixel in enumerate(row)
        for c, ma in enumerate(pixel)
        if ma
    }


def codes(report, *severities):
    return {f["code"] for f in report["findings"] if f["severity"] in severities or not severities}


def faults(report):
    return codes(report, "warning", "error")


def message(report, code):
    return " ".join(f["message"] for f in report["findings"] if f["code"] == code)


def lcd_send(chip, bits):
    """One frame to an HG1621B: CS low, these bits, CS high."""
    bits = bits.replace(" ", "")
    chip.set(CS=0)
    chip.shift(int(bits, 2), len(bits))
    chip.set(CS=1)


def lcd_command(chip, *commands):
    lcd_send(chip, "100" + "".join(f"{command:08b}0" for command in commands))


def send_under(chip, le, word, le_clocks, bits=16):
    """Shift a word with LE high over its last clocks."""
    chip.shift(word >> le_clocks, bits - le_clocks)
    chip.set(**{le: 1})
    chip.shift(word, le_clocks)
    chip.set(**{le: 0})


def read_out(chip, sdo, bits=16):
    value = 0
    for _ in range(bits):
        value = value << 1 | chip.read(sdo)
        chip.shift(0, 1)
    return value


def vcd_changes(text):
    """A second, plain reader of our own VCD: (time, levels by name) at each change."""
    words = text.split()
    names = {words[n + 3]: words[n + 4] for n, word in enumerate(words) if word == "$var"}
    levels, changes = {}, []
    for word in words[words.index("$enddefinitions") + 2 :]:
        if word[0] == "#":
            levels = dict(levels)
            changes.append((int(word[1:]), levels))
        else:
            levels[names[word[1:]]] = int(word[0])
    return changes


def as_vcd(changes):
    """The reverse of `vcd_changes`."""
    codes = {name: chr(33 + n) for n, name in enumerate(changes[0][1])}
    lines = ["$timescale 1ns $end", *(f"$var wire 1 {c} {name} $end" for name, c in codes.items())]
    lines.append("$enddefinitions $end")
    for ns, levels in changes:
        lines += [f"#{ns}", *(f"{levels[name]}{code}" for name, code in codes.items())]
    return "\n".join(lines) + "\n"


def as_sigrok(metadata, *chunks):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("metadata", metadata)
        for n, chunk in enumerate(chunks, 1):
            archive.writestr(f"logic-1-{n}", chunk)
    return file.getvalue()


def opened(data):
    """A capture, from a path, text or bytes."""
    data = data.read_bytes() if isinstance(data, Path) else data
    data = data.encode() if isinstance(data, str) else data
    return open_capture(io.BytesIO(data), len(data))


def run_capture(data, board, reading=None, **settings):
    run = Replay(
        opened(data), load_kit(board, **settings), ReplayOptions(**reading or {}), 64, 5000
    )
    for _ in run.steps():
        pass
    return run


def bus_lines(run):
    return [str(message) for _, message in run.log.lines]


def suggested(data):
    """The board that a capture's signals suggest."""
    data = data.read_bytes() if isinstance(data, Path) else data.encode()
    return finish(Captured(OpenFile("a", io.BytesIO(data))).surveyed(AtOnce())).suggestion


def replayed(data, board, reading=None, **settings):
    return report(run_capture(data, board, reading, **settings).outcome, 1)


def letters(report):
    """The picture as rows of .RGYBMCW. An LED counts from 40% of the brightest."""
    least = 0.4 * max(flat(report))
    bits = [1 << "RGB".index(colour) for colour in report["colours"]]

    def letter(pixel):
        return ".RGYBMCW"[sum(bit for bit, ma in zip(bits, pixel, strict=True) if ma > least)]

    return ["".join(map(letter, row)) for row in report["led_ma"]]


@cache
def source_trees():
    """The syntax tree of every file of the core and the page."""
    paths = [*ROOT.glob("py_core/paneltwin/**/*.py"), *ROOT.glob("web/paneltwin_page/**/*.py")]
    return {path: ast.parse(path.read_bytes()) for path in sorted(paths)}
