"""A file that is picked, dropped or pasted goes where its contents belong."""

import re
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import js

from paneltwin import InputError
from paneltwin.boards.loader import MAX_FILE_BYTES, parse_board_file
from paneltwin.errors import quoted
from paneltwin.patterns.picture import picture_format
from paneltwin.text_files import decode
from paneltwin_page.bench import Bench
from paneltwin_page.browser_file import read_slice
from paneltwin_page.dom import by_id, notify, on
from paneltwin_page.picture_files import can_animate, read_pictures

if TYPE_CHECKING:
    from paneltwin_page.captures import Captures

_HEAD_BYTES = 16_384
_BOARD_MARK = re.compile(r"^\s*(format\s*=|\[\[lane\]\]|\[glass\])", re.IGNORECASE | re.MULTILINE)


class Files:
    def __init__(self, bench: Bench, captures: Callable[[], "Captures"]) -> None:
        self._bench, self._captures = bench, captures
        self._turn = 0
        on(by_id("file"), "change", self._picked)
        on(js.window, "paste", lambda event: self._take(event.clipboardData.files))
        on(js.window, "drop", self._dropped)
        on(js.window, "dragenter", lambda e: self._cover("Files" in list(e.dataTransfer.types)))
        on(
            js.window,
            "dragleave",
            lambda event: None if event.relatedTarget else self._cover(False),
        )

    def _cover(self, shown: bool) -> None:
        by_id("drop-cover").hidden = not shown

    def _picked(self, event: Any) -> object:
        work = self._take(event.target.files)
        event.target.value = ""  # So that the same file can be picked again.
        return work

    def _dropped(self, event: Any) -> object:
        self._cover(False)
        return self._take(event.dataTransfer.files)

    def _take(self, files: Any) -> object:
        """The list is only good during its event, so the file is taken out at once."""
        return self._open(files.item(0)) if files.length else None

    async def _open(self, file: Any) -> None:
        turn = self._turn = self._turn + 1
        try:
            head = await read_slice(file, 0, _HEAD_BYTES)
        except InputError as error:
            raise InputError(f"Cannot read {quoted(file.name)}. {error}") from None
        is_board = file.name.lower().endswith(".toml") or _BOARD_MARK.search(decode(head))
        if is_board and not picture_format(head):
            board = parse_board_file(await read_slice(file, 0, MAX_FILE_BYTES + 1), file.name)
            self._bench.files[file.name] = board
            self._bench.choose_board(board)
            return
        if not picture_format(head):
            from paneltwin.signals.capture_files import capture_format

            if capture_format(head):
                self._captures().open(file)
                return
        notify(f"Reading {file.name}…", calm=True)
        try:
            pictures = await read_pictures(file, head)
        except InputError as error:
            raise InputError(f"Cannot show {quoted(file.name)}. {error}") from None
        if turn == self._turn:  # Or else a later file has overtaken this one.
            self._bench.show(pictures, f"file {file.name}")
            if picture_format(head) == "GIF" and not can_animate():
                notify(
                    "This browser hands over only a GIF’s first frame. Chrome and Edge play it.",
                    calm=True,
                )
