"""`paneltwin replay`."""

import sys
from argparse import Namespace
from collections.abc import Mapping
from dataclasses import replace
from typing import BinaryIO

from paneltwin.boards.loader import Board, open_board_file
from paneltwin.cli.output import deliver, spare
from paneltwin.language.errors import InputError, quoted
from paneltwin.language.units import parse_time
from paneltwin.outcomes.finding import Finding
from paneltwin.signals.capture import Capture, RateError, parse_rate
from paneltwin.signals.capture_files import open_capture
from paneltwin.sources.capture.channels import ChannelError, listed
from paneltwin.sources.capture.replay import Replay, ReplayOptions
from paneltwin.sources.capture.suggest import suggest

_LOG_LINES = 100_000
_WAYS_OUT: dict[type[InputError], str] = {
    ChannelError: " Name the board with --board, and say which channel is which with "
    "--pin PIN=CHANNEL (or =low, =high).",
    RateError: " That is done with --sample-rate.",
}


def replay(options: Namespace, settings: Mapping[str, str], pins: Mapping[str, str]) -> int:
    path = options.capture
    times = (None if text is None else parse_time(text) for text in (options.start, options.end))
    reading = ReplayOptions(pins, next(times), next(times), options.new_data, options.running)
    rate_hz = parse_rate(options.sample_rate) if options.sample_rate else 0
    board = open_board_file(options.board).board(settings) if options.board else None
    try:
        file: BinaryIO = path.open("rb")
    except OSError as error:
        raise InputError(f"Cannot open {quoted(str(path))}: {error.strerror}.") from None
    with file:
        spare(path, options.vcd, options.png)
        try:
            capture = open_capture(file, path.stat().st_size, rate_hz)
            board, remarks = (board, []) if board else _guess(capture, settings, pins)
            run = Replay(capture, board, reading, log=_LOG_LINES if options.log else 0)
            _run(run)
        except InputError as error:
            how = _WAYS_OUT.get(type(error), "")
            raise InputError(f"Cannot replay {quoted(path.name)}. {error}{how}") from None
        outcome = replace(run.outcome, remarks=[*remarks, *run.outcome.remarks])
        return deliver(options, outcome, 1, run.vcd, run.log if options.log else None)


def _guess(
    capture: Capture, settings: Mapping[str, str], pins: Mapping[str, str]
) -> tuple[Board, list[Finding]]:
    if not (guess := suggest(capture, pins)):
        raise ChannelError(
            f"Its signals do not show what board it drives. {listed(capture.channels)}"
        )
    kept = guess.settings_for(settings)
    flags = "".join(
        f" --set {key}={','.join(value) if isinstance(value, list) else value}"
        for key, value in kept.items()
    )
    message = f"No board was named, so it ran as --board {guess.board}{flags}: {guess.reason}."
    return open_board_file(guess.board).board({**kept, **settings}), [
        Finding("board", "note", message)
    ]


def _run(run: Replay) -> None:
    """Ctrl+C cancels it."""
    watched, shown = sys.stderr.isatty() and run.capture.size > 2_000_000, -1
    try:
        for done in run.steps():
            if watched and (percent := int(100 * done)) != shown:
                print(f"\rReplaying: {(shown := percent)}%", end="", file=sys.stderr, flush=True)
    finally:
        if watched:
            print("\r" + " " * 16, end="\r", file=sys.stderr)
