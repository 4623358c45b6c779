"""A powered board that is sent whole frames, and read after each."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from paneltwin.engine.engine import Engine
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome


class Meter(ABC):
    engine: Engine

    @abstractmethod
    def reset(self) -> None:
        """Forget the light so far, such as that of the start-up."""

    @abstractmethod
    def read(self, refresh_ns: int | None, remarks: Sequence[Finding]) -> Outcome:
        """What the board has shown since it was last read or reset."""
