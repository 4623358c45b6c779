"""What a command prints and writes once a board has run."""

import json
import shutil
import sys
import textwrap
from argparse import Namespace

from paneltwin.cli.export import save_outputs
from paneltwin.language.message import Message, sentences, words
from paneltwin.language.units import rate_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.report import report
from paneltwin.session.bench import Bench


def deliver(options: Namespace, bench: Bench, log: BusLog | None = None) -> int:
    """Write the files asked for, print the result, and return the exit status."""
    outcome = bench.playback.outcome
    save_outputs(options, bench)
    if options.json:
        lines = {"log": [{"ns": ns, "text": words(line)} for ns, line in log.lines]} if log else {}
        print(json.dumps(report(outcome, bench.source.frames) | lines))
    else:
        for line in log.listing() if log else ():
            print(words(line))
        _print_summary(outcome)
    return int(options.strict and any(f.severity == "error" for f in outcome.findings()))


def _print_summary(outcome: Outcome) -> None:
    board, refresh_ns = outcome.board, outcome.refresh_ns
    rate = rate_text(1e9 / refresh_ns) if refresh_ns else "none"
    print(words(Message("console-board", name=board.name, board=board.summary(), rate=rate)))
    columns = shutil.get_terminal_size((132, 24)).columns
    print(*outcome.as_text(columns), words(outcome.description()), sep="\n")
    for code, severity, message, *_, advice in outcome.findings():
        if advice:
            flags = " ".join(f"--set {key}={_as_typed(value)}" for key, value in advice)
            message = sentences(message, Message("console-advice", flags=flags))
        line = words(Message("console-finding", severity=severity, code=code, finding=message))
        print(textwrap.fill(line, columns, subsequent_indent="  ") if sys.stdout.isatty() else line)


def _as_typed(value: str | float) -> str:
    return value if isinstance(value, str) else f"{value:.10g}"
