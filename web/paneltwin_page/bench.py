"""What is on the bench: a board, its settings, and what it is shown. No view keeps any of it."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Coroutine, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard, chip_keys
from paneltwin.boards.loader import Board, BoardFile, preset
from paneltwin.chips.led import LED_CHIPS
from paneltwin.drivers.reel import Pattern, Style, is_ram, is_text
from paneltwin.language.errors import InputError
from paneltwin.outcomes.outcome import Outcome
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.project.project import Code, Project
from paneltwin.sources.player import Player
from paneltwin_page.dom import notify
from paneltwin_page.jobs import cancel_job, start_job

if TYPE_CHECKING:
    from paneltwin.sources.capture.replay import Replay
    from paneltwin.sources.live import Live

    Played = Replay | Live

DRAWING = "drawing"
_STAND_IN = "12.34"
_LISTS = ("invert", "open", "short")


def placeless(settings: Mapping[str, object]) -> dict[str, object]:
    """Without the broken LEDs, which a board of another shape may not have."""
    return {key: value for key, value in settings.items() if key not in ("open", "short")}


class Recording(ABC):
    """Pin activity that no driver of ours makes, and that takes time to play into a board."""

    @abstractmethod
    def prepare(self, board: Board) -> Played | Coroutine[Any, Any, Played]:
        """At once if that is possible. `InputError` if it does not suit the board."""


class Setup(NamedTuple):
    file: BoardFile
    settings: Mapping[str, object]
    pattern: Pattern | Recording
    style: Style
    title: str
    """The example's key, the file's name, or nothing for typed text."""

    @property
    def is_text(self) -> bool:
        return not isinstance(self.pattern, Recording) and is_text(self.pattern)


class Bench:
    def __init__(self, style: Style) -> None:
        key, example = next(iter(EXAMPLES.items()))
        self.setup = Setup(preset(example.board), {}, example.pattern, style, key)
        self.board: Board = self.setup.file.board()
        self.player: Player | Played = Player(self.board, example.pattern, style)
        self.code = Code()
        self.opening = Project(self.setup.file, {}, example.pattern, style, key)
        self.kept = self.setup
        """The latest setup that a project can hold: a recording is too large for one."""
        self.read_back = ""
        """What the chips last said of broken LEDs."""
        self.picked = 0, 0
        """The lane and chip to look into."""
        self.frame = 0
        self.outcome: Outcome
        """What the display shows now. The transport keeps both."""
        self._coming: Setup | None = None
        self.files: dict[str, BoardFile] = {}
        """The user's own boards, by name."""
        self.watchers: list[Callable[[Setup], None]] = []
        """Each is told of a change, and given the setup from before it."""
        self._last_led, self._last_glass = self.setup.file, preset("lcd-6digit")
        self._moved_to_grid = False
        self._set_aside: Setup | None = None

    def change(self, **changes: Any) -> None:
        """All or nothing: if the new setup raises `InputError`, the old one stays."""
        setup = self.newest._replace(**changes)
        same = setup.file is self.setup.file and setup.settings is self.setup.settings
        board = self.board if same else setup.file.board(setup.settings)
        if not isinstance(setup.pattern, Recording):
            self._take(setup, Player(board, setup.pattern, setup.style, self.player))
        elif isinstance(work := setup.pattern.prepare(board), Coroutine):
            self._coming = setup
            start_job(self._take_later(setup, work))
        else:
            self._take(setup, work)

    @property
    def newest(self) -> Setup:
        """What is shown, or about to be."""
        return self._coming or self.setup

    async def _take_later(self, setup: Setup, work: Coroutine[Any, Any, Played]) -> None:
        try:
            self._take(setup, await work)
        finally:
            if self._coming is setup:  # Refused or cancelled: the controls go back.
                self._coming = None
                self.refresh()

    def refresh(self) -> None:
        self._tell(self.setup)

    def _take(self, setup: Setup, player: Player | Played) -> None:
        cancel_job()
        before, board = self.setup, player.board
        self.setup, self.board, self.player, self._coming = setup, board, player, None
        self.read_back = ""
        if not isinstance(setup.pattern, Recording):
            self.kept = setup
        if isinstance(board, LedBoard):
            self._last_led = setup.file
        elif not board.glass.grid:
            self._last_glass = setup.file
        if setup.file is not before.file:
            self._moved_to_grid = False
        if setup.pattern is not before.pattern:
            self._set_aside = None
        notify("")
        self._tell(before)

    def _tell(self, before: Setup) -> None:
        for watcher in self.watchers:
            watcher(before)

    def set(self, key: str, value: object) -> None:
        """Change one setting. An empty value gives it back to the board file."""
        settings = {**self.newest.settings, key: value}
        if key in ("height", "map"):
            settings.pop("scan", None)
        if key in ("width", "height", "map"):
            settings = placeless(settings)
        if value == "" and key not in _LISTS:
            del settings[key]
        self.change(settings=settings)

    def show(self, pattern: Pattern, title: str) -> None:
        needs_glass = is_ram(pattern) and isinstance(self.board, LedBoard)
        if needs_glass or (self._moved_to_grid and is_text(pattern)):
            self.change(pattern=pattern, title=title, file=self._last_glass, settings={})
        elif self._has_digits(self.board) and not is_text(pattern) and not is_ram(pattern):
            self._move_to_grid(pattern=pattern, title=title)
        else:
            self.change(pattern=pattern, title=title)

    def project(self) -> Project:
        file, settings, pattern, style, title = self.kept
        assert not isinstance(pattern, Recording)
        return Project(file, settings, pattern, style, title, self.code)

    def open_project(self, project: Project) -> None:
        file, settings, pattern, style, title, code = project
        style = style._replace(lettering=self.setup.style.lettering)
        files, old_code = dict(self.files), self.code
        if file.text:
            self.files[f"{file.name}.toml"] = file
        self.code = code.beside(old_code)
        try:
            self.change(file=file, settings=settings, pattern=pattern, style=style, title=title)
        except InputError:
            self.files, self.code = files, old_code
            raise

    def show_example(self, key: str) -> None:
        example = EXAMPLES[key]
        self.change(file=preset(example.board), settings={}, pattern=example.pattern, title=key)

    def choose_board(self, file: BoardFile) -> None:
        """A pattern that the new board cannot show is set aside, and comes back when one can."""
        wanted = self._set_aside or self.newest
        pattern, title = wanted.pattern, wanted.title
        if isinstance(pattern, str | Recording):
            suits = True
        elif wanted.is_text:  # An example that names one glass's icons.
            suits = file.name == EXAMPLES[title].board
        else:
            suits = is_ram(pattern) or not self._has_digits(file.board())
        if not suits:
            pattern, title = _STAND_IN, ""
        self.change(file=file, settings={}, pattern=pattern, title=title)
        self._set_aside = None if suits else wanted

    def choose_chip(self, part: str) -> None:
        if part == LcdBoard.part:
            setup = self.setup
            if setup.is_text or setup.title in EXAMPLES or isinstance(setup.pattern, Recording):
                self.choose_board(self._last_glass)
            else:
                self._move_to_grid()
            return
        if not isinstance(self.board, LedBoard):
            self.choose_board(self._last_led)
        stale = {key for chip in LED_CHIPS.values() for key in chip_keys(chip)}
        kept = {key: value for key, value in self.newest.settings.items() if key not in stale}
        self.change(settings={**kept, "chip": part})

    def _move_to_grid(self, **changes: Any) -> None:
        self.change(file=preset("lcd-raw"), settings={}, **changes)
        self._moved_to_grid = True

    @staticmethod
    def _has_digits(board: Board) -> bool:
        return isinstance(board, LcdBoard) and not board.glass.grid
