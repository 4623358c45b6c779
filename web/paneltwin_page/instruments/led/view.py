"""What the LED family's views share."""

from collections.abc import Sequence
from typing import cast

from paneltwin.boards.led import LedBoard
from paneltwin.language.message import Message, Value
from paneltwin.outcomes.led.outcome import LedOutcome
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import stamp
from paneltwin_page.browser.javascript import Element

SHOWN_PER_LANE = 32

ChipLabel = tuple[str, Value, Value]
"""A chip's label: the colour of its LEDs, and two lines of text."""


def led_outcome(bench: Bench) -> LedOutcome:
    """The bench's outcome. The cast is safe: `FAMILIES` shows these views only for an LED board."""
    return cast(LedOutcome, bench.playback.outcome)


def lane_elements(board: LedBoard, labels: Sequence[ChipLabel]) -> list[Element]:
    """A row of chips for each chain. `labels` run chain by chain, from the controller outwards."""
    elements, count = [], board.chips_per_chain
    for n, name in enumerate(board.chains):
        lane, shown = stamp("lane", name=name), list(labels[n * count : (n + 1) * count])
        if count > SHOWN_PER_LANE:
            shown[SHOWN_PER_LANE:] = [("", Message("more-chips", count=count - SHOWN_PER_LANE), "")]
        for colour, first, second in shown:
            chip = stamp("lane-chip", first=first, second=second)
            chip.dataset.colour = colour
            lane.lastElementChild.append(chip)
        elements.append(lane)
    return elements
