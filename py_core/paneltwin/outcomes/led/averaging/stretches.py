"""Stretches of a recording's light, and the latest of them in a row."""

from collections import deque
from collections.abc import Hashable, Mapping, Sequence
from typing import NamedTuple

from paneltwin.boards.wiring import Wiring
from paneltwin.engine.led.light import Exposure, Light

LONGEST_PERIOD_NS = 250_000_000
"""Light that repeats more slowly than this is seen to move, and is not averaged."""
QUICK_PERIOD_NS = 100_000_000
"""A longer period is taken for a film, unless it has the look of PWM or of a few sweeps."""
JITTER = 0.25
"""Two times that differ by less than this share count as the same."""
MOST_PLANES = 12

_MOST_STEPS = 2048  # Two periods of 8-bit software PWM, with a sweep for each colour.
_FEWEST_STEPS = 24
_MOST_GREY_STEPS = 64  # Passes with bit planes in each row make their own greys, and are large.


class Stretch:
    """Some of a recording's light."""

    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        self.exposure = Exposure(wiring)
        self.start_ns = self.end_ns = start_ns

    @property
    def ns(self) -> int:
        return self.end_ns - self.start_ns

    def extend(self, exposure: Exposure, end_ns: int) -> None:
        self.exposure.absorb(exposure)
        self.end_ns = end_ns

    def light(self) -> Light:
        return self.exposure.light(self.ns)


def end_to_end(stretches: Sequence[Stretch]) -> Stretch:
    whole = Stretch(stretches[0].exposure.wiring, stretches[0].start_ns)
    for stretch in stretches:
        whole.extend(stretch.exposure, stretch.end_ns)
    return whole


class LightStep(NamedTuple):
    """One of the things that may repeat: a pass over the rows, a word held, or a pulse of OE."""

    stretch: Stretch
    content: Hashable
    """Equal for two steps that showed the same words, however long for."""
    weights: tuple[int, ...]
    """How long each row was on."""
    picture: Mapping[int, tuple[bytes, ...]]
    """The chief words of each row that was on."""
    counts: tuple[int, ...]
    """How many LEDs those words light: on a scanned board, for each data pin."""


class LightSteps(deque[LightStep]):
    """The latest steps: enough to see the longest period three times."""

    def add(self, step: LightStep) -> None:
        self.append(step)
        oldest_ns = step.stretch.end_ns - 3 * LONGEST_PERIOD_NS
        has_planes = len(step.stretch.exposure.flashes) > 5 * len(step.weights) > 5
        most = _MOST_GREY_STEPS if has_planes else _MOST_STEPS
        while len(self) > (_FEWEST_STEPS if self[0].stretch.end_ns < oldest_ns else most):
            self.popleft()


class Seen(NamedTuple):
    """The light of whole periods."""

    stretch: Stretch
    refresh_ns: int | None
    since_ns: int
    """When the light began to repeat."""
