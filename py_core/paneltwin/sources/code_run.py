"""One run of the user's own driver, wherever it runs: page, worker, test or command line."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.outcomes.recorder import Progress
from paneltwin.scripting.gpio_map import read_gpio_map
from paneltwin.scripting.microcontroller import Microcontroller
from paneltwin.scripting.running import run_script, standing_in
from paneltwin.signals.activity import Edge
from paneltwin.sources.live import Live


class CodeRun:
    def __init__(
        self, live: Live, gpios: Mapping[str, str], write_ns: int, limit_ns: int | None = None
    ) -> None:
        """`gpios` gives each board pin's GPIO. If it is empty, the pins get GPIO 2, 3 and so on."""
        if write_ns < 1 or (limit_ns is not None and limit_ns < 1):
            raise InputError(Message("run-too-short"))
        self.live, self.gpios, self.gpio_map = live, gpios, read_gpio_map(live.board, gpios)
        self._write_ns, self._limit_ns = write_ns, limit_ns
        self._listening = self.gpio_map.listening(live.engine)
        self._controller: Microcontroller | None = None
        live.remarks += self.gpio_map.notes

    @contextmanager
    def wired(self, relay: Callable[[Sequence[Edge]], None] | None = None) -> Iterator[None]:
        """Within the block, the stand-in modules work the board's pins.

        With a `relay`, the edges go to a twin elsewhere, and this board is only kept up to date
        if the code could read from it.
        """

        def sink(edges: Sequence[Edge]) -> None:
            if self._listening or not relay:
                self.live.feed(edges)
            if relay:
                relay(edges)

        engine = self.live.engine
        self._controller = Microcontroller(
            engine, sink, self.gpio_map, self._write_ns, self._limit_ns
        )
        try:
            with standing_in(self._controller):
                yield
        finally:
            self._controller = None
            if self._limit_ns is not None and engine.now_ns >= self._limit_ns:
                self.live.ending = Progress.CUT_OFF

    def execute(
        self, files: Mapping[str, str], relay: Callable[[Sequence[Edge]], None] | None = None
    ) -> None:
        """Run a project's code. The first file is the script, and can import the others."""
        from tempfile import TemporaryDirectory  # Imported late: only the worker needs it.

        with TemporaryDirectory() as folder:
            for name, text in files.items():
                Path(folder, name).write_text(text, "utf-8")
            name, text = next(iter(files.items()))
            with self.wired(relay):
                run_script(Path(folder, name), text)

    def catch_up(self) -> None:
        """Within `wired`: pass on the edges that are still waiting."""
        if self._controller:
            self._controller.flush()

    def pulled_low(self) -> int:
        """For an emulator: a bit for each GPIO that the chips hold low now."""
        levels = self.live.engine.driven_levels()
        return sum(1 << gpio for gpio, pin in self._listening.items() if not levels[pin])
