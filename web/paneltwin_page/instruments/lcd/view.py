"""What the LCD family's views share."""

from typing import cast

from paneltwin.outcomes.lcd.outcome import LcdOutcome
from paneltwin.session.bench import Bench


def lcd_outcome(bench: Bench) -> LcdOutcome:
    """The bench's outcome. The cast is safe: `FAMILIES` shows these views only for an LCD board."""
    return cast(LcdOutcome, bench.playback.outcome)
