"""`Probe`: one chip, or a chain of them, with its pins in your hands."""

from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Mapping, Sequence

from paneltwin.boards.lcd import read_lcd_board
from paneltwin.boards.led import read_led_board
from paneltwin.boards.loader import checked_settings, known_parts, preset
from paneltwin.chips.lcd.hg1621b import HG1621B
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.sink import CHANNELS, chain_value
from paneltwin.language.errors import InputError, unknown
from paneltwin.language.message import Message
from paneltwin.outcomes.led.outcome import LedMeter
from paneltwin.outcomes.meter import Meter
from paneltwin.outcomes.report import Report, report

_STEP_NS = 10_000  # The default pause after a pin change. Slow enough for every chip.


class _Socket(ABC):
    """The part of a `Probe` that differs between LED drivers and the LCD controller."""

    meter: Meter
    inputs: Sequence[str]
    """The datasheet's names, in the order of the board's pins."""
    clock_rests_low = False

    def pins_changed(self) -> None:
        return

    @abstractmethod
    def driven_levels(self) -> Mapping[str, int]:
        """By name, the pins that the chip itself drives now."""

    @abstractmethod
    def outputs(self) -> int: ...


class _LedSocket(_Socket):
    """An LED driver's outputs lag behind its pins, so this socket keeps their recent history."""

    meter: LedMeter
    clock_rests_low = True

    def __init__(self, part: str, chips: int, settings: Mapping[str, object]) -> None:
        changes = {"chip": part, "width": CHANNELS * chips, **checked_settings(settings)}
        self._board = read_led_board("strip", preset("strip").table, changes)
        self.meter, pins = LedMeter(self._board), self._board.chip.sheet.pins
        self.inputs = pins.sdi, pins.clk, pins.le, pins.oe
        self._past = deque([(-(10**9), 0, 0)])
        """For each recent pin change: its time, and the outputs and serial output that follow."""

    def pins_changed(self) -> None:
        panel = self.meter.engine
        words = panel.chains.words("outputs", 0) if panel.chains.banks[0].enabled else []
        self._past.append((panel.now_ns, chain_value(words), panel.serial_out()))
        while self._past[1][0] < panel.now_ns - _STEP_NS:
            self._past.popleft()

    def driven_levels(self) -> Mapping[str, int]:
        return {self._board.answer_pin: self._as_it_was(self._board.column.sdo_delay_ns)[2]}

    def outputs(self) -> int:
        column, result = self._board.column, 0
        for parity, pattern in enumerate((b"\x55", b"\xaa")):
            on_ns, off_ns = column.on_delay_ns[parity], column.off_delay_ns[parity]
            on, off = self._as_it_was(on_ns)[1], self._as_it_was(off_ns)[1]
            mask = int.from_bytes(pattern * (self._board.width // 8))
            result |= (on & off if on_ns > off_ns else on | off) & mask
        return result

    def _as_it_was(self, ago_ns: int) -> tuple[int, int, int]:
        then_ns = self.meter.engine.now_ns - ago_ns
        return next(past for past in reversed(self._past) if past[0] <= then_ns)


class _LcdSocket(_Socket):
    def __init__(self, settings: Mapping[str, object]) -> None:
        from paneltwin.outcomes.lcd.outcome import LcdMeter  # Importing paneltwin stays quick.

        board = read_lcd_board("lcd-raw", preset("lcd-raw").table, checked_settings(settings))
        self.meter = meter = LcdMeter(board)
        self.inputs, self._chip = board.pins.names, meter.engine.chip

    def driven_levels(self) -> Mapping[str, int]:
        data = self._chip.data_out
        return {"IRQ": self._chip.irq} | ({} if data is None else {"DATA": data})

    def outputs(self) -> int:
        raise InputError(Message("no-led-outputs", part=HG1621B.part))


class Probe:
    """Pins go by their datasheet names. By default, a pause follows each change to meet timing."""

    def __init__(self, part: str, chips: int = 1, **settings: object) -> None:
        self._socket: _Socket
        if part.upper() in LED_CHIPS:
            self._socket = _LedSocket(part, chips, settings)
        elif part.upper() == HG1621B.part:
            self._socket = _LcdSocket(settings)
        else:
            raise unknown(Message("what-chip"), part, known_parts())
        self._engine = self._socket.meter.engine
        self._masks = {name: 1 << bit for bit, name in enumerate(self._socket.inputs)}

    def set(self, *, wait_ns: int = _STEP_NS, **levels: int) -> None:
        """Change these pins in one instant, and then wait."""
        engine, new = self._engine, self._engine.levels
        for name, level in levels.items():
            new = new | self._mask(name) if level else new & ~self._mask(name)
        engine.edges([(engine.now_ns, new)])
        self._socket.pins_changed()
        self.wait(wait_ns)

    def wait(self, ns: int) -> None:
        if ns < 0:
            raise InputError(Message("time-backwards", ns=-ns))
        self._engine.wait(ns)

    def pulse(self, pin: str) -> None:
        """Take a pin to its other level and back."""
        level = self.read(pin)
        self.set(**{pin: 1 - level})
        self.set(**{pin: level})

    def shift(self, value: int, bits: int = CHANNELS) -> None:
        """Clock in `bits` bits of `value`, the highest first."""
        data, clock = self._socket.inputs[:2]
        for bit in reversed(range(bits)):
            self.set(**{clock: 0, data: value >> bit & 1})
            self.set(**{clock: 1})
        if self._socket.clock_rests_low:
            self.set(**{clock: 0})

    def read(self, pin: str) -> int:
        """A pin's level now: an input, the last chip's serial output, or DATA or IRQ."""
        driven = self._socket.driven_levels()
        return driven[pin] if pin in driven else int(bool(self._engine.levels & self._mask(pin)))

    @property
    def outputs(self) -> int:
        """The outputs that are sinking current now. Bit 0 is OUT0 of the nearest chip."""
        return self._socket.outputs()

    def report(self) -> Report:
        """The report, with the light averaged since the last call."""
        return report(self._socket.meter.read(None, ()), 1)

    def _mask(self, pin: str) -> int:
        if pin not in self._masks:
            raise unknown(Message("what-input-pin"), pin, self._masks)
        return self._masks[pin]
