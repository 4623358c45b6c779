"""How the bench tells its views that something has changed."""

from collections.abc import Callable


class Signal:
    """A signal carries no data: a listener reads the new state from the bench."""

    def __init__(self) -> None:
        self._listeners: list[Callable[[], object]] = []

    def listen(self, listener: Callable[[], object]) -> None:
        self._listeners.append(listener)

    def send(self) -> None:
        for listener in tuple(self._listeners):
            listener()
