"""What a protocol needs of a serial port, and what the user needs of a protocol."""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeVar

from paneltwin.drivers.reel import Pattern, Style
from paneltwin.families.kit import Kit
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message

BAUD = 115_200
RESET_MS = 2000
"""How long to stay silent after opening a port, which resets most boards into their bootloader."""

Log = Callable[[Message], None]

T = TypeVar("T")


class LinkError(InputError):
    """The port or the board behind it has failed. The message says what to check."""


class Port(Protocol):
    def now_ms(self) -> float: ...

    async def write(self, data: bytes) -> None: ...

    async def read(self, wait_ms: float) -> bytes:
        """What has arrived, as soon as anything has; nothing after `wait_ms`."""


class Sender(Protocol):
    works_the_pins: bool
    """The sender drives the display's chips directly, so what harms the twin could harm them."""

    async def greet(self) -> Message:
        """Wait for the board, and say what it is."""

    async def load(self, kit: Kit, pattern: Pattern, style: Style) -> Sequence[Message]:
        """Get ready to show a pattern. Returns notices about whatever had to be reduced."""

    async def show(self, frame: int) -> None:
        """Returns once the board has the frame, so that frames never queue up."""

    async def rest(self, ms: float) -> None:
        """Nothing new is to be shown for this long."""

    async def stop(self) -> None: ...


async def read_until(port: Port, ms: float, take: Callable[[bytes], T | None]) -> T | None:
    """Hand all that arrives to `take`, until it gives a result or the time is up."""
    end_ms = port.now_ms() + ms
    while (left_ms := end_ms - port.now_ms()) > 0:
        if result := take(await port.read(left_ms)):
            return result
    return None


async def pause(port: Port, ms: float) -> None:
    """Let time pass, and drop whatever arrives."""
    await read_until(port, ms, lambda _: None)
