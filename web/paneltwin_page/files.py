"""A file that is picked, dropped or pasted goes where its contents belong."""

import re
from collections.abc import Sequence
from typing import Any

from paneltwin import InputError
from paneltwin.boards.loader import MAX_FILE_BYTES, parse_board_file
from paneltwin.language.errors import quoted
from paneltwin.language.text_files import decode
from paneltwin.lessons.lesson import is_lesson
from paneltwin.patterns.picture import picture_format
from paneltwin.project.project import MAX_BYTES, is_project, read_project
from paneltwin.signals.capture_files import HEAD_BYTES, capture_format
from paneltwin_page.browser_file import read_slice
from paneltwin_page.jobs import start_job
from paneltwin_page.parts import Parts

_BOARD_MARK = re.compile(
    r"^\s*(format\s*=\s*\d+\s*(#|$)|\[\[lane\]\]|\[glass\])", re.IGNORECASE | re.MULTILINE
)
_HEX_MARK = re.compile(r"\s*:[0-9A-Fa-f]{10,}\s")
_CODE_MARK = re.compile(r"(?m)^(import \w[\w., ]*$|from [\w.]+ import |def \w+\(|class \w+[:(])")


class Files:
    def __init__(self, parts: Parts) -> None:
        self._parts = parts

    def open(self, files: Sequence[Any]) -> None:
        if files:
            start_job(self._open(files))

    async def _open(self, files: Sequence[Any]) -> None:
        parts, bench, patterns = self._parts, self._parts.bench, []
        capture = None
        for file in files:
            head = await self._read(file, HEAD_BYTES)
            text = decode(head)
            if picture_format(head):
                patterns.append(file)
            elif is_project(head):
                try:
                    bench.open_project(read_project(await self._read(file, MAX_BYTES + 1)))
                except InputError as error:
                    raise InputError(f"Cannot open {quoted(file.name)}. {error}") from None
            elif is_lesson(text):
                parts.classroom.open_file(await self._read(file, MAX_FILE_BYTES + 1), file.name)
            elif _HEX_MARK.match(text) or _CODE_MARK.search(text):
                await parts.coding.open_file(await self._read(file, MAX_FILE_BYTES + 1), file.name)
            elif file.name.lower().endswith(".toml") or _BOARD_MARK.search(text):
                board = parse_board_file(await self._read(file, MAX_FILE_BYTES + 1), file.name)
                bench.files[file.name] = board
                bench.choose_board(board)
            elif capture_format(head):
                capture = file
            else:
                patterns.append(file)
        if capture:
            parts.captures.open(capture)
        elif patterns:
            parts.readings_view.open(patterns)

    async def _read(self, file: Any, most: int) -> bytes:
        try:
            return await read_slice(file, 0, most)
        except InputError as error:
            raise InputError(f"Cannot read {quoted(file.name)}. {error}") from None
