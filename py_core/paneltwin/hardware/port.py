"""What a protocol needs of a serial port, and what the user needs of a protocol."""

from collections.abc import Callable, Sequence
from typing import Protocol

from paneltwin.boards.loader import Board
from paneltwin.drivers.reel import Pattern, Style
from paneltwin.language.errors import InputError

BAUD = 115_200
RESET_MS = 2000
"""Opening a port resets most boards, and their bootloader must not be spoken to."""

Log = Callable[[str], None]


class LinkError(InputError):
    """The port or the board behind it has failed. The message says what to check."""


class Port(Protocol):
    def now_ms(self) -> float: ...

    async def write(self, data: bytes) -> None: ...

    async def read(self, wait_ms: float) -> bytes:
        """What has arrived, as soon as anything has; nothing after `wait_ms`."""


class Sender(Protocol):
    async def greet(self) -> str:
        """Wait for the board, and say what it is."""

    async def load(self, board: Board, pattern: Pattern, style: Style) -> Sequence[str]:
        """Get ready to show a pattern. Returns notices about what had to give."""

    async def show(self, frame: int) -> None:
        """Returns once the board has the frame, so that none can queue."""

    async def rest(self, ms: float) -> None:
        """Nothing new is to be shown for this long."""

    async def stop(self) -> None: ...


async def pause(port: Port, ms: float) -> bytes:
    """Let time pass, and return the last of what arrived."""
    end_ms, heard = port.now_ms() + ms, b""
    while (left_ms := end_ms - port.now_ms()) > 0:
        heard = heard[-200:] + await port.read(left_ms)
    return heard
