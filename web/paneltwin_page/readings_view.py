"""Opens pattern files, and shows the ways in which they can be read, to pick from."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from paneltwin import InputError
from paneltwin.boards.lcd import LcdBoard
from paneltwin.language.errors import quoted
from paneltwin.outcomes.outcome import Outcome
from paneltwin.patterns.files.choices import Choices, Doubt, Loaded, ReadOptions, Target, parse_size
from paneltwin.patterns.files.headers import HEAD_BYTES
from paneltwin.patterns.files.reader import check_length, joined, name_order, read_pattern
from paneltwin.patterns.files.sheets import decoded_size, picture_choices
from paneltwin.patterns.picture import picture_format, with_alpha
from paneltwin_page.browser_file import read_slice
from paneltwin_page.dom import by_id, on, paint, select, set_text, stamp
from paneltwin_page.jobs import progress, start_job
from paneltwin_page.parts import Parts
from paneltwin_page.picture_files import read_pictures

_SAID = {
    Doubt.NONE: "If it is a sprite sheet, give the size of one frame.",
    Doubt.SOME: "The file does not say how to read it. The first looks likeliest.",
    Doubt.MUCH: "The file does not say how to read it. Choose the one that looks right.",
}


class ReadingsView:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._bench = parts, parts.bench
        self._files: Sequence[Any] = ()
        self._choices = Choices([], Doubt.NONE)
        self._shown: object = None
        on(
            by_id("readings-list"),
            "click",
            lambda event: self._pick(event.target.closest("button")),
        )
        on(by_id("readings-size"), "change", lambda event: self._resize(event.target.value))
        parts.bench.watchers.append(lambda _: self._offer())

    def update(self, outcome: Outcome) -> None:
        """Nothing here follows the display."""

    def open(self, files: Sequence[Any]) -> None:
        by_id("readings-size").value = ""
        start_job(self._read(sorted(files, key=lambda file: name_order(file.name)), ReadOptions()))

    def _resize(self, text: str) -> None:
        start_job(self._read(self._files, ReadOptions(parse_size(text) if text.strip() else None)))

    def _pick(self, button: Any) -> None:
        if button:
            choice = self._choices.readings[int(button.value)]
            if len(self._files) == 1:
                self._show(self._files, choice.load())
            else:
                start_job(self._read(self._files, choice.asked, listed=False))
            for thumb in select("#readings-list button"):
                thumb.ariaPressed = str(thumb == button).lower()

    async def _read(self, files: Sequence[Any], asked: ReadOptions, listed: bool = True) -> None:
        patterns, first = [], None
        for n, file in enumerate(files):
            await progress(f"Reading {file.name}", n / len(files))
            try:
                choices = await self._readings(file, asked)
                patterns.append(choices.readings[0].load())
            except InputError as error:
                raise InputError(f"Cannot show {quoted(file.name)}. {error}") from None
            first = first or choices
            if first.doubt is not Doubt.NONE:  # The rest are read as the first is.
                asked = first.readings[0].asked
        self._show(files, joined(patterns))
        if first and listed:
            self._list(first)

    async def _readings(self, file: Any, asked: ReadOptions) -> Choices:
        board, head = self._bench.board, await read_slice(file, 0, HEAD_BYTES)
        target = Target((board.width, board.height), isinstance(board, LcdBoard))
        if picture_format(head):
            sizer = partial(decoded_size, target=target, asked=asked)
            return picture_choices(await read_pictures(file, head, sizer), target, asked)
        check_length(head, file.size)
        return read_pattern(await read_slice(file, 0, file.size), target, asked)

    def _show(self, files: Sequence[Any], pattern: Loaded) -> None:
        self._files, self._shown = files, pattern
        name = "".join(filter(str.isprintable, files[0].name))[:120]
        self._bench.show(pattern, f"file {name}" + f" and {len(files) - 1} more" * (len(files) > 1))

    def _offer(self) -> None:
        by_id("tab-readings").hidden = self._bench.setup.pattern is not self._shown
        if by_id("tab-readings").hidden:
            self._parts.tabs.update(self._bench.outcome)

    def _list(self, choices: Choices) -> None:
        self._choices, thumbs = choices, []
        for n, choice in enumerate(choices.readings if len(choices.readings) > 1 else ()):
            thumb = stamp("thumb", name=choice.label)
            thumb.value, thumb.ariaPressed = n, str(n == 0).lower()
            if isinstance(pattern := choice.load(), str):
                thumb.firstElementChild.remove()
            else:
                first = pattern[0]
                paint(thumb.firstElementChild, first.width, first.height, with_alpha(first.rgb))
            thumbs.append(thumb)
        by_id("readings-list").replaceChildren(*thumbs)
        set_text("readings-summary", _SAID[choices.doubt])
        if choices.doubt is not Doubt.NONE:
            self._parts.tabs.open("readings")
