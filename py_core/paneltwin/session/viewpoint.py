"""What the user is looking at, and the message that they are being shown."""

from enum import Enum, auto
from typing import NamedTuple

from paneltwin.boards.board import Board
from paneltwin.language.message import Message
from paneltwin.session.signal import Signal


class Mode(Enum):
    """What stands beside the display."""

    PATTERNS = auto()
    LESSON = auto()
    CODE = auto()


class Look(Enum):
    """The values are those of `mode` in a link."""

    USUAL = ""
    PROJECTOR = "projector"
    EMBED = "embed"


class Notice(NamedTuple):
    message: Message
    is_calm: bool = False
    """The notice is only information, and not an error."""


class Viewpoint:
    def __init__(self) -> None:
        self.mode, self.look, self.tab = Mode.PATTERNS, Look.USUAL, "chips"
        self.picked = 0, 0
        """The chain and the chip to look into."""
        self.tabs_are_folded = False
        """Only the row of tabs is shown, to leave the display more room."""
        self.notice: Notice | None = None
        self._standing: Notice | None = None
        self.changed, self.tab_opened, self.notice_changed = Signal(), Signal(), Signal()

    @property
    def is_presenting(self) -> bool:
        """The stage gets all the room that it can, and a presenter's remote steps."""
        return self.look is Look.PROJECTOR

    def set_mode(self, mode: Mode) -> None:
        self.mode = mode
        self.changed.send()

    def set_look(self, look: Look) -> None:
        if look is not self.look:
            self.look = look
            self.tabs_are_folded = self.is_presenting and self.mode is not Mode.LESSON
        self.changed.send()

    def open_tab(self, tab: str) -> None:
        self.tab, self.tabs_are_folded = tab, False
        self.tab_opened.send()

    def click_tab(self, tab: str) -> None:
        """Where room is short, a click on the open tab folds it away."""
        if tab == self.tab and self.is_presenting and not self.tabs_are_folded:
            self.tabs_are_folded = True
            self.changed.send()
        else:
            self.open_tab(tab)

    def pick(self, chain: int, chip: int) -> None:
        self.picked = chain, chip
        self.changed.send()

    def picked_on(self, board: Board) -> tuple[int, int]:
        """The chain and the chip to look into, or the first if the board has no such chip."""
        chain, chip = self.picked
        return self.picked if chain < len(board.chains) and chip < board.chips_per_chain else (0, 0)

    def tell(self, message: Message | None, calm: bool = False) -> None:
        """`None` takes the message away, unless it was told to stay until it is closed."""
        self.notice = Notice(message, calm) if message else self._standing
        self.notice_changed.send()

    def tell_until_closed(self, message: Message) -> None:
        """For what is said only once, and so must not vanish with the user's next click."""
        self._standing = Notice(message, is_calm=True)
        self.tell(None)

    def close_notice(self) -> None:
        if self.notice is self._standing:
            self._standing = None
        self.tell(None)
