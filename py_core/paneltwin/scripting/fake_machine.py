"""MicroPython's `machine`."""

from collections.abc import Iterable

from paneltwin.language.message import Message
from paneltwin.scripting.gpio_map import gpio_number
from paneltwin.scripting.microcontroller import controller


class Pin:
    IN, OUT, OPEN_DRAIN = 0, 1, 2
    PULL_UP, PULL_DOWN = 1, 2

    def __init__(
        self,
        id: object,
        mode: int = -1,
        pull: int | None = -1,
        *,
        value: object = None,
        **_: object,
    ) -> None:
        self.gpio: int | None = id.gpio if isinstance(id, Pin) else gpio_number(id)
        self._mode, self._pull = -1, pull
        if mode != -1 or value is not None:
            self.init(mode, pull, value=value)

    def init(
        self, mode: int = -1, pull: int | None = -1, *, value: object = None, **_: object
    ) -> None:
        self._pull = self._pull if pull == -1 else pull
        if mode != -1:
            self._mode = mode
            controller().set_direction(self.gpio, mode == Pin.OUT, value)
        if value is not None and mode != Pin.OUT:
            self.value(value)

    def value(self, level: object = None) -> int | None:
        if level is None:
            return controller().read(self.gpio, self._pull == Pin.PULL_UP)
        if self._mode == Pin.OPEN_DRAIN:
            controller().set_direction(self.gpio, not level, 0)
        else:
            controller().write(self.gpio, level)
        return None

    def on(self) -> None:
        self.value(1)

    def off(self) -> None:
        self.value(0)

    def toggle(self) -> None:
        self.value(not controller().high.get(self.gpio))

    __call__, high, low = value, on, off


class SPI:
    MSB, LSB = 0, 1
    _DATA_LAG_NS = 0

    def __init__(self, id: object = 0, baudrate: int = 1_000_000, **settings: object) -> None:
        """`sck` and `mosi` default to the GPIOs wired to the clock and the first data pin."""
        gpio_map = controller().gpio_map
        self._settings = {"polarity": 0, "phase": 0, "bits": 8, "firstbit": SPI.MSB}
        self._pins: dict[str, int | None] = {
            "sck": gpio_map.clock,
            "mosi": gpio_map.data,
            "miso": gpio_map.answer,
        }
        self.init(baudrate, **settings)

    def init(self, baudrate: int | None = None, **settings: object) -> None:
        if baudrate is not None:
            if baudrate <= 0:
                raise ValueError("bad baudrate")
            self._half_ns = max(1, round(5e8 / baudrate))
        for key, value in settings.items():
            if key in self._pins:
                self._pins[key] = self._pins[key] if value is None else Pin(value).gpio
            elif key in self._settings and isinstance(value, int):
                self._settings[key] = value
            else:
                raise TypeError(f"unexpected keyword argument '{key}'")
        controller().set_direction(self._pins["sck"], True, self._settings["polarity"])
        controller().set_direction(self._pins["mosi"], True)

    def deinit(self) -> None:
        """The pins keep their levels."""

    def _transfer(self, words: Iterable[int], listens: bool) -> bytes:
        chip, (sck, mosi, miso) = controller(), self._pins.values()
        idle, late, bits, lsb_first = self._settings.values()
        chip.spend(chip.write_ns)
        answer, lag_ns = bytearray(), min(self._DATA_LAG_NS, self._half_ns // 2)
        for word in words:
            heard = 0
            for bit in range(bits) if lsb_first else reversed(range(bits)):
                chip.drive(sck, idle ^ late)
                if lag_ns:
                    chip.spend(lag_ns)
                chip.drive(mosi, word >> bit & 1)
                chip.spend(self._half_ns - lag_ns)
                heard |= (listens and chip.sense(miso)) << bit
                chip.drive(sck, idle ^ late ^ 1)
                chip.spend(self._half_ns)
            answer.append(heard & 0xFF)
        chip.drive(sck, idle)
        return bytes(answer)

    def write(self, buffer: bytes) -> None:
        self._transfer(memoryview(buffer).cast("B"), False)

    def read(self, count: int, write: int = 0) -> bytes:
        return self._transfer([write] * count, True)

    def readinto(self, buffer: bytearray, write: int = 0) -> None:
        buffer[:] = self.read(len(buffer), write)

    def write_readinto(self, sent: bytes, buffer: bytearray) -> None:
        buffer[:] = self._transfer(bytes(sent), True)


class SoftSPI(SPI):
    _DATA_LAG_NS = 50  # Inferred: the clock and the data are two writes, one after the other.

    def __init__(self, baudrate: int = 500_000, **settings: object) -> None:
        super().__init__(0, baudrate, **settings)


def freq(hz: int | None = None) -> int:
    return 125_000_000


def idle() -> None:
    controller().spend(1_000_000)


def disable_irq() -> int:
    return 0


def enable_irq(state: int) -> None:
    """There are no interrupts."""


def __getattr__(name: str) -> object:
    if name.startswith("_"):
        raise AttributeError(name)
    raise NotImplementedError(Message("machine-lacks", name=name))
