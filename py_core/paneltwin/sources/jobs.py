"""Long work is written as coroutines, so that the page can do it in slices and stay alive."""

from collections.abc import Coroutine
from typing import Protocol, TypeVar, cast

from paneltwin.language.message import Message

T = TypeVar("T")

Work = Coroutine[object, None, T]


class Jobs(Protocol):
    """How a host runs long work."""

    def start(self, work: Work[object]) -> None:
        """Run work that the user waits for. It takes the place of any such work before it."""

    def cancel(self) -> None:
        """End that work, unless it is the caller."""

    async def progress(self, doing: Message, done: float) -> None:
        """Say how much is done, from 0 to 1. Await it often: only here can the page react."""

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
        """Nobody is watching."""

    async def rest(self, seconds: float) -> None:
        """There is nothing else to do."""


def finish(work: Work[T]) -> T:
    """Run a coroutine that never has to wait, with no event loop."""
    try:
        work.send(None)
    except StopIteration as stop:
        return cast(T, stop.value)
    work.close()
    raise RuntimeError("This work waits for something, so it needs an event loop.")
