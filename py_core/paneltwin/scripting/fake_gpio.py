"""`RPi.GPIO`. A channel is the number that the code uses, in either numbering."""

from collections.abc import Sequence

from paneltwin.scripting.microcontroller import active, controller

LOW, HIGH = 0, 1
OUT, IN = 0, 1
BOARD, BCM = 10, 11
PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22
VERSION = "0.7.1"

Channels = int | Sequence[int]

_pulls: dict[int, int] = {}
_modes: list[int | None] = [None]


def _each(channels: Channels) -> Sequence[int]:
    return [channels] if isinstance(channels, int) else channels


def setmode(mode: int) -> None:
    _modes[0] = mode


def getmode() -> int | None:
    return _modes[0]


def setwarnings(on: bool) -> None:
    """There are none to give."""


def setup(
    channel: Channels, direction: int, pull_up_down: int = PUD_OFF, initial: int = -1
) -> None:
    for gpio in _each(channel):
        _pulls[gpio] = pull_up_down
        controller().set_direction(gpio, direction == OUT, None if initial == -1 else initial)


def output(channel: Channels, value: Channels) -> None:
    gpios = _each(channel)
    for gpio, level in zip(
        gpios, value if isinstance(value, Sequence) else [value] * len(gpios), strict=True
    ):
        if gpio not in controller().outputs:
            raise RuntimeError(
                f"GPIO {gpio} is not an output. Call GPIO.setup({gpio}, GPIO.OUT) first"
            )
        controller().write(gpio, level)


def input(channel: int) -> int:
    return controller().read(channel, _pulls.get(channel) == PUD_UP)


def cleanup(channel: Channels | None = None) -> None:
    """Libraries call it as Python exits, when no twin is wired any more."""
    for chip in active[-1:]:
        for gpio in list(chip.outputs) if channel is None else _each(channel):
            chip.set_direction(gpio, False)


def __getattr__(name: str) -> object:
    if name.startswith("_"):
        raise AttributeError(name)
    raise NotImplementedError(f"PanelTwin's RPi.GPIO has setup, output and input, but no {name}")
