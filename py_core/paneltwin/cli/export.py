"""`--png`, `--vcd` and `--export`."""

import sys
from pathlib import Path

from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message, words
from paneltwin.outcomes.outcome import Outcome
from paneltwin.project.exports import Export, ExportTools
from paneltwin.session.bench import Bench
from paneltwin.sources.jobs import finish
from paneltwin.sources.source import Source

_FIRMWARE = "paneltwin_bridge.ino"


class _Tools(ExportTools):
    """The command line's export tools. Pillow is slow to import, so it is imported on first use."""

    async def png(self, outcome: Outcome) -> bytes:
        from paneltwin.cli.png import png_bytes

        return png_bytes(outcome)

    async def gif(self, source: Source) -> bytes:
        from paneltwin.cli.png import gif_bytes

        return gif_bytes(source)

    async def firmware(self) -> str:
        from paneltwin.cli.serve import find_site

        in_checkout = Path(__file__).parents[3].glob(f"web/firmware/*/{_FIRMWARE}")
        return (next(in_checkout, None) or next(find_site().rglob(_FIRMWARE))).read_text("utf-8")


def refuse_to_overwrite(source: Path, *targets: Path | None) -> None:
    """Refuse to write over a file that is being read."""
    for target in filter(None, targets):
        if target.exists() and source.exists() and target.samefile(source):
            raise InputError(Message("being-read", path=quoted(str(target))))


def save(bench: Bench, export: Export, path: Path) -> None:
    chunks, notices = finish(bench.export(export, _Tools()))
    for notice in notices:
        print(words(Message("console-note", note=notice)), file=sys.stderr)
    try:
        with path.open("wb") as file:
            file.writelines(chunks)
    except OSError as error:
        raise InputError(
            Message("cannot-write", path=quoted(str(path)), reason=error.strerror or str(error))
        ) from None
