"""Long work is written as coroutines, so that the page can do it in slices and stay alive."""

from collections.abc import Coroutine
from typing import Protocol, TypeVar, cast

from paneltwin.language.message import Message

T = TypeVar("T")

Work = Coroutine[object, None, T]


class Jobs(Protocol):
    """How a host runs long work."""

    def start(self, work: Work[object]) -> None:
        """Run work that the user waits for. Any work from an earlier `start` is cancelled."""

    def cancel(self) -> None:
        """Cancel the work from the last `start`, unless that work is itself the caller."""

    async def progress(self, doing: Message, done: float) -> None:
        """Report progress, from 0 to 1. Long work must await this often, or the page freezes."""

    def launch(self, work: Work[object]) -> None:
        """Run work in the background, beside any other."""

    async def rest(self, seconds: float) -> None:
        """Let the host get on with other things."""


class AtOnce(Jobs):
    """For a host that can simply wait, as the command line does."""

    def start(self, work: Work[object]) -> None:
        finish(work)

    launch = start

    def cancel(self) -> None:
        """Nothing is ever left running."""

    async def progress(self, doing: Message, done: float) -> None:
        """Progress is not shown."""

    async def rest(self, seconds: float) -> None:
        """Returns at once, because no other work is waiting."""


def finish(work: Work[T]) -> T:
    """Run a coroutine that never has to wait, with no event loop."""
    try:
        work.send(None)
    except StopIteration as stop:
        return cast(T, stop.value)
    work.close()
    raise RuntimeError("This work waits for something, so it needs an event loop.")
