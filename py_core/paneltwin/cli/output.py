"""What a command prints and writes once a board has run."""

import json
import shutil
import sys
import textwrap
from argparse import Namespace
from collections.abc import Callable, Iterable
from pathlib import Path

from paneltwin.language.errors import InputError, quoted
from paneltwin.language.units import rate_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.outcome import LedOutcome, Outcome, report
from paneltwin.outcomes.words import board_words


def deliver(
    options: Namespace,
    outcome: Outcome,
    frames: int,
    vcd: Callable[[], Iterable[str]],
    log: BusLog | None = None,
) -> int:
    """Write the files asked for, print the result, and return the exit status."""
    if options.png:
        from paneltwin.cli.png import png_bytes

        write_file(options.png, [png_bytes(outcome)])
    if options.vcd:
        write_file(options.vcd, (line.encode() for line in vcd()))
    if options.json:
        lines = {"log": [{"ns": ns, "text": text} for ns, text in log.lines]} if log else {}
        print(json.dumps(report(outcome, frames) | lines))
    else:
        if log and log.lines:
            print(log.text())
        _print_summary(outcome)
    return int(options.strict and any(f.severity == "error" for f in outcome.findings()))


def spare(source: Path, *targets: Path | None) -> None:
    for target in filter(None, targets):
        if target.exists() and source.exists() and target.samefile(source):
            raise InputError(f"{quoted(str(target))} is being read. Write to another file.")


def write_file(path: Path, chunks: Iterable[bytes]) -> None:
    try:
        with path.open("wb") as file:
            file.writelines(chunks)
    except OSError as error:
        raise InputError(f"Cannot write {quoted(str(path))}: {error.strerror}.") from None


def _print_summary(outcome: Outcome) -> None:
    board = outcome.board
    refresh_ns = outcome.refresh_ns if isinstance(outcome, LedOutcome) else None
    rate = f", refreshed at {rate_text(1e9 / refresh_ns)}" if refresh_ns else ""
    print(f"{board.name}: {board_words(board)}{rate}")
    columns = shutil.get_terminal_size((132, 24)).columns
    if isinstance(outcome, LedOutcome):
        lines = _led_lines(outcome.rgba, board.width) if board.width <= columns else []
    elif outcome.board.glass.grid:
        dark = outcome.darkness()
        lines = ["".join(".#"[shade > 0.5] for shade in dark[y::4]) for y in range(4)]
    else:
        lines = [f"[{line}]" for line in outcome.text().splitlines()]
    print(*lines, outcome.words() + ".", sep="\n")
    for finding in outcome.findings():
        line = f"{finding.severity} [{finding.code}]: {finding.message}"
        print(textwrap.fill(line, columns, subsequent_indent="  ") if sys.stdout.isatty() else line)


def _led_lines(rgba: bytes, width: int) -> list[str]:
    """A letter for each pixel's colour, in lower case where it is dim."""
    letters = ""
    for pixel in zip(rgba[0::4], rgba[1::4], rgba[2::4], strict=True):
        top = max(pixel)
        letter = ".RGYBMCW"[sum((2 * shade > top >= 48) << n for n, shade in enumerate(pixel))]
        letters += letter if top >= 144 else letter.lower()
    return [letters[n : n + width] for n in range(0, len(letters), width)]
