"""A stand-in for `RPi.GPIO`. Channel numbers are used as given, in BOARD and BCM mode alike."""

from collections.abc import Sequence

from paneltwin.language.message import Message
from paneltwin.scripting.microcontroller import controller, wired_controller

LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
VERSION = "0.7.1"

Channels = int | Sequence[int]


def _each(channels: Channels) -> Sequence[int]:
    return [channels] if isinstance(channels, int) else channels


def setmode(mode: int) -> None:
    if chip := wired_controller():  # A library may call `setmode` on import, before any run.
        chip.numbering = mode


def getmode() -> int | None:
    return chip.numbering if (chip := wired_controller()) else None


def setwarnings(on: bool) -> None:
    """Does nothing, because the stand-in gives no warnings."""


def setup(
    channel: Channels, direction: int, pull_up_down: int = PUD_OFF, initial: int = -1
) -> None:
    chip = controller()
    for gpio in _each(channel):
        (chip.pulled_up.add if pull_up_down == PUD_UP else chip.pulled_up.discard)(gpio)
        chip.set_direction(gpio, direction == OUT, None if initial == -1 else initial)


def output(channel: Channels, value: Channels) -> None:
    gpios = _each(channel)
    for gpio, level in zip(
        gpios, value if isinstance(value, Sequence) else [value] * len(gpios), strict=True
    ):
        if gpio not in controller().outputs:
            raise RuntimeError(Message("gpio-not-output", gpio=gpio))
        controller().write(gpio, level)


def input(channel: int) -> int:
    return controller().read(channel, channel in controller().pulled_up)


def cleanup(channel: Channels | None = None) -> None:
    """Make the GPIOs inputs. Outside a run this does nothing: libraries call it as Python exits."""
    if chip := wired_controller():
        for gpio in list(chip.outputs) if channel is None else _each(channel):
            chip.set_direction(gpio, False)


def __getattr__(name: str) -> object:
    if name.startswith("_"):
        raise AttributeError(name)
    raise NotImplementedError(Message("gpio-lacks", name=name))
