"""What is on the bench: a board, its settings, and what it is shown. No view keeps any of it."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard, chip_keys
from paneltwin.boards.loader import Board, BoardFile, preset
from paneltwin.drivers.reel import Pattern, Style, is_text
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.player import Player
from paneltwin_page.dom import notify

_STAND_IN = "12.34"


class Setup(NamedTuple):
    file: BoardFile
    settings: Mapping[str, object]
    pattern: Pattern
    style: Style
    title: str
    """The example's key, the file's name, or nothing for typed text."""


class Bench:
    def __init__(self, style: Style) -> None:
        key, example = next(iter(EXAMPLES.items()))
        self.setup = Setup(preset(example.board), {}, example.pattern, style, key)
        self.board: Board = self.setup.file.board()
        self.player = Player(self.board, example.pattern, style)
        self.files: dict[str, BoardFile] = {}
        """The user's own boards, by name."""
        self.watchers: list[Callable[[Setup], None]] = []
        """Each is told of a change, and given the setup from before it."""
        self._last_led, self._last_glass = self.setup.file, preset("lcd-6digit")
        self._moved_to_grid = False
        self._set_aside: Setup | None = None

    def change(self, **changes: Any) -> None:
        """All or nothing: if the new setup raises `InputError`, the old one stays."""
        setup = self.setup._replace(**changes)
        board = setup.file.board(setup.settings)
        self.player = Player(board, setup.pattern, setup.style)
        before, self.setup, self.board = self.setup, setup, board
        if isinstance(board, LedBoard):
            self._last_led = setup.file
        elif not board.glass.grid:
            self._last_glass = setup.file
        if setup.file is not before.file:
            self._moved_to_grid = False
        if "pattern" in changes:
            self._set_aside = None
        notify("")
        for watcher in self.watchers:
            watcher(before)

    def set(self, key: str, value: object) -> None:
        """Change one setting. An empty value gives it back to the board file."""
        settings = {k: v for k, v in self.setup.settings.items() if k != key}
        if key in ("height", "map"):
            settings.pop("scan", None)
        self.change(
            settings=settings if value == "" and key != "invert" else {**settings, key: value}
        )

    def show(self, pattern: Pattern, title: str) -> None:
        if self._moved_to_grid and is_text(pattern):
            self.change(pattern=pattern, title=title, file=self._last_glass, settings={})
        elif self._has_digits(self.board) and not is_text(pattern):
            self._move_to_grid(pattern=pattern, title=title)
        else:
            self.change(pattern=pattern, title=title)

    def show_example(self, key: str) -> None:
        example = EXAMPLES[key]
        self.change(file=preset(example.board), settings={}, pattern=example.pattern, title=key)

    def choose_board(self, file: BoardFile) -> None:
        """A pattern that the new board cannot show is set aside, and comes back when one can."""
        wanted = self._set_aside or self.setup
        pattern, title = wanted.pattern, wanted.title
        if isinstance(pattern, str):
            suits = True
        elif is_text(pattern):  # An example that names one glass's icons.
            suits = file.name == EXAMPLES[title].board
        else:
            suits = not self._has_digits(file.board())
        if not suits:
            pattern, title = _STAND_IN, ""
        self.change(file=file, settings={}, pattern=pattern, title=title)
        self._set_aside = None if suits else wanted

    def choose_chip(self, part: str) -> None:
        if part == LcdBoard.part:
            if is_text(self.setup.pattern) or self.setup.title in EXAMPLES:
                self.choose_board(self._last_glass)
            else:
                self._move_to_grid()
            return
        if not isinstance(self.board, LedBoard):
            self.choose_board(self._last_led)
        assert isinstance(self.board, LedBoard)
        stale = chip_keys(self.board.chip)
        kept = {key: value for key, value in self.setup.settings.items() if key not in stale}
        self.change(settings={**kept, "chip": part})

    def _move_to_grid(self, **changes: Any) -> None:
        self.change(file=preset("lcd-raw"), settings={}, **changes)
        self._moved_to_grid = True

    @staticmethod
    def _has_digits(board: Board) -> bool:
        return isinstance(board, LcdBoard) and not board.glass.grid
