"""What the bus would tell the chains to do, noted down so that it can be done many times."""

from collections.abc import Callable
from functools import partial

from paneltwin.engine.led.chains import Chains


class Orders:
    def __init__(self, chains: Chains) -> None:
        self._chains, self._shifted = chains, 0
        self._actions: list[Callable[[], None]] = []
        self.clocks = 0
        """The number of clocks so far. The clocks between two actions become one shift."""

    def add(self, action: Callable[..., None], *details: object) -> None:
        self.actions().append(partial(action, *details) if details else action)

    def actions(self) -> list[Callable[[], None]]:
        if self.clocks > self._shifted:
            self._actions.append(partial(self._chains.shift_from_burst, self._shifted, self.clocks))
            self._shifted = self.clocks
        return self._actions
