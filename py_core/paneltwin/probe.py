"""`Probe`: one chip, or a chain of them, with its pins in your hands."""

from collections import deque
from typing import Any

from paneltwin.boards.loader import load_board
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import new_engine
from paneltwin.language.errors import InputError, unknown
from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome, report

_LCD = "HG1621B"
_STEP_NS = 10_000  # Slow enough for every chip.


class Probe:
    """Pins have their datasheet's names. Each change is followed by a legal pause."""

    def __init__(self, part: str, chips: int = 1, **settings: object) -> None:
        self._engine: Panel | LcdModule
        if part.upper() == _LCD:
            board = load_board("lcd-raw", **settings)
            names: tuple[str, ...] = board.pins.names
        elif part.upper() in LED_CHIPS:
            board = load_board("strip", chip=part, width=CHANNELS * chips, **settings)
            names = LED_CHIPS[part.upper()].sheet.pins[:4]
        else:
            raise unknown("chip", part, [*LED_CHIPS, _LCD])
        self._engine = new_engine(board)
        self._masks = {name: 1 << bit for bit, name in enumerate(names)}
        self._past = deque([(-(10**9), 0, 0)])
        """(time, outputs, serial output) as they will be once the chip has caught up."""

    def set(self, *, wait_ns: int = _STEP_NS, **levels: int) -> None:
        """Change these pins in one instant, and then wait."""
        engine, new = self._engine, self._engine.levels
        for name, level in levels.items():
            new = new | self._mask(name) if level else new & ~self._mask(name)
        engine.edges([(engine.now_ns, new)])
        if isinstance(engine, Panel):
            words = engine.chains.words("outputs", 0) if engine.chains.banks[0].enabled else []
            outputs = sum(word << CHANNELS * n for n, word in enumerate(words))
            self._past.append((engine.now_ns, outputs, engine.serial_out(0)))
            while self._past[1][0] < engine.now_ns - _STEP_NS:
                self._past.popleft()
        self.wait(wait_ns)

    def wait(self, ns: int) -> None:
        if ns < 0:
            raise InputError(f"Time cannot run backwards by {-ns} ns. Wait 0 ns or more.")
        self._engine.wait(ns)

    def pulse(self, pin: str) -> None:
        """Take a pin to its other level and back."""
        level = self.read(pin)
        self.set(**{pin: 1 - level})
        self.set(**{pin: level})

    def shift(self, value: int, bits: int = CHANNELS) -> None:
        """Clock in `bits` bits of `value`, the highest first."""
        data, clock = list(self._masks)[:2]
        for bit in reversed(range(bits)):
            self.set(**{clock: 0, data: value >> bit & 1})
            self.set(**{clock: 1})
        if isinstance(self._engine, Panel):
            self.set(**{clock: 0})

    def read(self, pin: str) -> int:
        """A pin's level now: an input, the last chip's serial output, or DATA or IRQ."""
        engine = self._engine
        if isinstance(engine, Panel):
            if pin == engine.board.chip.sheet.pins[4]:
                return self._as_it_was(engine.board.column.sdo_delay_ns)[2]
        elif pin == "IRQ":
            return engine.chip.irq
        elif pin == "DATA" and engine.chip.data_out is not None:
            return engine.chip.data_out
        return int(bool(engine.levels & self._mask(pin)))

    @property
    def outputs(self) -> int:
        """The outputs that are sinking current now. Bit 0 is OUT0 of the nearest chip."""
        if not isinstance(self._engine, Panel):
            raise InputError(f"The {_LCD} has no LED outputs. Read its RAM from report().")
        column, result = self._engine.board.column, 0
        for parity, pattern in enumerate((b"\x55", b"\xaa")):
            on_ns, off_ns = column.on_delay_ns[parity], column.off_delay_ns[parity]
            on, off = self._as_it_was(on_ns)[1], self._as_it_was(off_ns)[1]
            mask = int.from_bytes(pattern * (self._engine.board.width // 8))
            result |= (on & off if on_ns > off_ns else on | off) & mask
        return result

    def report(self) -> dict[str, Any]:
        """The report, with the light averaged since the last call."""
        engine = self._engine
        outcome: Outcome
        if isinstance(engine, Panel):
            currents = Currents(engine.board, engine.gains())
            outcome = LedOutcome(engine, currents, engine.take_light(), None)
        else:
            outcome = LcdOutcome(engine, engine.chip)
        return report(outcome, 1)

    def _as_it_was(self, ago_ns: int) -> tuple[int, int, int]:
        return next(
            past for past in reversed(self._past) if past[0] <= self._engine.now_ns - ago_ns
        )

    def _mask(self, pin: str) -> int:
        if pin not in self._masks:
            raise unknown("input pin", pin, self._masks)
        return self._masks[pin]
