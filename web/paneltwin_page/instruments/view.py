"""The base classes of the tabs' views and of the card that a click on the display opens."""

from abc import ABC, abstractmethod
from collections.abc import Callable

from paneltwin.families.kit import Pixel
from paneltwin.session.bench import Bench
from paneltwin_page.browser.tasks import Tasks


class View(ABC):
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench = bench
        self.listen(tasks)

    def listen(self, tasks: Tasks) -> None:
        """Called once, to set up its controls."""
        return

    @abstractmethod
    def update(self) -> None:
        """Called only while its tab is open."""


class CardView(View):
    """What the card says of a pixel or segment that has been clicked."""

    def update(self) -> None:
        """Nothing to update, because the card closes when the bench changes."""

    @abstractmethod
    def fill(self, pixel: Pixel, stay_open: Callable[[Callable[[], None]], None]) -> None:
        """`stay_open` runs a command without closing the card."""
