"""A microcontroller, as far as a display can tell: GPIOs and a clock."""

import sys
from collections.abc import Callable, Sequence

from paneltwin.engine.engine import Engine
from paneltwin.language.message import Message
from paneltwin.scripting.gpio_map import GpioMap
from paneltwin.signals.activity import Edge

RUN_MODULE = "paneltwin_run"
"""While a run lasts, a module of this name in `sys.modules` holds its microcontroller.

A driver that has imported `machine` keeps it for the next run, and may call it from any thread.
So the stand-ins hold nothing themselves, and look the run up each time.
"""

_FLUSH_EDGES, _FLUSH_NS = 2000, 30_000_000


class TimeIsUp(BaseException):
    """Ends the user's code at the time limit. An `except Exception` there cannot catch it."""


class Microcontroller:
    def __init__(
        self,
        engine: Engine,
        sink: Callable[[Sequence[Edge]], None],
        gpio_map: GpioMap,
        write_ns: int,
        limit_ns: int | None = None,
    ) -> None:
        """`sink` gets the edges, and must pass them on to `engine`, which answers the reads."""
        self._engine, self._sink, self.gpio_map, self.write_ns = engine, sink, gpio_map, write_ns
        self._masks = {gpio: engine.board.pins.mask(pin) for pin, gpio in gpio_map.gpios.items()}
        self._limit_ns, self._due_ns = limit_ns, 0
        self.now_ns, self._levels = 0, gpio_map.resting
        self._edges: list[Edge] = [(0, gpio_map.resting)]
        self.high: dict[int | None, int] = {}
        """What each GPIO drives when it is an output."""
        self.outputs: set[int | None] = set()
        self._listening = gpio_map.listening(engine)
        self.numbering: int | None = None
        """What the code gave `RPi.GPIO.setmode`."""
        self.pulled_up: set[int] = set()
        """The inputs for which the code asked `RPi.GPIO` for a pull-up."""

    def spend(self, ns: int) -> None:
        end_ns = self.now_ns + max(0, ns)
        while end_ns >= self._due_ns or len(self._edges) > _FLUSH_EDGES:
            self.now_ns = min(end_ns, self._due_ns)
            self.flush()
            if self._limit_ns is not None and self.now_ns >= self._limit_ns:
                raise TimeIsUp
            self._due_ns = min(self.now_ns + _FLUSH_NS, self._limit_ns or self.now_ns + _FLUSH_NS)
        self.now_ns = end_ns

    def flush(self) -> None:
        edges, self._edges = self._edges, []
        self._sink([*edges, (self.now_ns, self._levels)])

    def drive(self, gpio: int | None, level: object) -> None:
        """Change a GPIO without letting time pass. The caller calls `spend` for that."""
        self.high[gpio] = 1 if level else 0
        if gpio in self._masks:
            mask = self._masks[gpio]
            high = level if gpio in self.outputs else self.gpio_map.resting & mask
            levels = self._levels | mask if high else self._levels & ~mask
            if levels != self._levels:
                self._levels = levels
                self._edges.append((self.now_ns, levels))

    def write(self, gpio: int | None, level: object) -> None:
        self.spend(self.write_ns)
        self.drive(gpio, level)

    def set_direction(self, gpio: int | None, is_output: bool, level: object = None) -> None:
        self.spend(self.write_ns)
        (self.outputs.add if is_output else self.outputs.discard)(gpio)
        self.drive(gpio, self.high.get(gpio) if level is None else level)

    def sense(self, gpio: int | None, pulled_up: bool = False) -> int:
        if gpio in self.outputs:
            return self.high[gpio]
        if gpio is None or gpio not in self._listening:
            return int(pulled_up)
        self.flush()
        return self._engine.driven_levels()[self._listening[gpio]]

    def read(self, gpio: int | None, pulled_up: bool = False) -> int:
        self.spend(self.write_ns)
        return self.sense(gpio, pulled_up)


def wired_controller() -> Microcontroller | None:
    """The microcontroller of the present run, or `None` outside a run."""
    return getattr(sys.modules.get(RUN_MODULE), "controller", None)


def controller() -> Microcontroller:
    if not (found := wired_controller()):
        raise RuntimeError(Message("not-wired"))
    return found
