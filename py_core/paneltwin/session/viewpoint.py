"""What the user is looking at, and the message that they are being shown."""

from collections.abc import Mapping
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


class Depth(Enum):
    """How far into the circuit one looks. The values are those of `view` in a link."""

    BOARD = "circuit"
    CHAIN = "chain"
    CHIP = "chip"


class Notice(NamedTuple):
    message: Message
    is_calm: bool = False
    """The notice is only information, and not an error."""


class Viewpoint:
    def __init__(self) -> None:
        self.mode, self.look, self.tab = Mode.PATTERNS, Look.USUAL, "chips"
        self.picked = 0, 0
        """The chain and the chip to look into."""
        self.depth: Depth | None = None
        """`None` while the circuit is closed."""
        self.wire = ""
        """The pin that is picked in the waveform."""
        self.wire_picked = Signal()
        self.tabs_are_folded = False
        """Only the row of tabs is shown, to leave the display more room."""
        self.notice: Notice | None = None
        self._standing: Notice | None = None
        self.changed, self.tab_opened, self.notice_changed = Signal(), Signal(), Signal()

    @property
    def is_presenting(self) -> bool:
        """The stage gets all the room that it can, and a presenter's remote steps."""
        return self.look is Look.PROJECTOR or self.depth is not None

    def set_mode(self, mode: Mode) -> None:
        self.mode = mode
        self.changed.send()

    def set_look(self, look: Look) -> None:
        if look is not self.look:
            self.look = look
            self._make_room()
        self.changed.send()

    def show_circuit(self, depth: Depth | None) -> None:
        was_open, self.depth = self.depth is not None, depth
        if was_open != (depth is not None):
            self._make_room()
        self.changed.send()

    def _make_room(self) -> None:
        """A lesson keeps the tab that it talks about."""
        self.tabs_are_folded = self.is_presenting and self.mode is not Mode.LESSON

    def link_pairs(self) -> dict[str, str]:
        """The keys of a link that open the page with this look."""
        pairs = {"mode": self.look.value, "view": self.depth.value if self.depth else ""}
        return {key: value for key, value in pairs.items() if value}

    def follow_link(self, pairs: Mapping[str, str]) -> None:
        looks, depths = {it.value: it for it in Look}, {it.value: it for it in Depth}
        self.set_look(looks.get(pairs.get("mode", ""), Look.USUAL))
        self.show_circuit(depths.get(pairs.get("view", "").lower()))

    def pick_wire(self, pin: str) -> None:
        self.wire = pin
        self.wire_picked.send()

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
