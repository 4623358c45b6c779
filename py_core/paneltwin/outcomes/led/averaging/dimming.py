"""Finds the period of a board that is not scanned: in its words, its latches, or else in OE."""

from collections.abc import Iterator
from itertools import pairwise

from paneltwin.boards.wiring import Wiring
from paneltwin.engine.led.light import Exposure
from paneltwin.outcomes.led.averaging.periods import Period, averaged, find_period
from paneltwin.outcomes.led.averaging.rhythms import word_rhythm
from paneltwin.outcomes.led.averaging.stretches import (
    LightStep,
    LightSteps,
    Seen,
    Stretch,
    end_to_end,
)

_NOTICED_NS = 20_000_000  # Nobody sees light that stops repeating sooner than this.
_BLUR_NS = 50_000_000
_FEWEST_PULSES = 3


class _Track:
    """Steps of one kind. What comes before the first step may have been cut, and is not kept."""

    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        self.steps, self.open = LightSteps(), Stretch(wiring, start_ns)
        self._is_first = True

    def close(self, word: bytes) -> None:
        done, self.open = self.open, Stretch(self.open.exposure.wiring, self.open.end_ns)
        if done.ns and not self._is_first:
            weights, counts = (done.exposure.weight(),), (int.from_bytes(word).bit_count(),)
            self.steps.add(LightStep(done, word, weights, {0: (word,)}, counts))
        self._is_first = False


class Dimming:
    def __init__(self, wiring: Wiring, start_ns: int) -> None:
        self._words, self._pulses = _Track(wiring, start_ns), _Track(wiring, start_ns)
        self._latches = _Track(wiring, start_ns)
        self._word = self._lit_word = b""

    def add(self, exposure: Exposure, word: bytes, end_ns: int) -> None:
        """The light up to `end_ns`, during which the latches held `word`."""
        if end_ns > self._words.open.end_ns and word != self._word:
            if self._word:
                self._words.close(self._word)
            self._word = word
        if exposure.flashes:
            self._lit_word = word
        for track in (self._words, self._latches, self._pulses):
            track.open.extend(exposure, end_ns)

    def begin_latch(self) -> None:
        self._latches.close(self._word)

    def begin_pulse(self) -> None:
        self._pulses.close(self._lit_word)

    def seen(self, word: bytes, is_on: bool, longest_ns: int, has_ended: bool) -> Seen | None:
        """Whole periods, or `None` if the light is at rest. `word` is in the latches now.

        If the driver `has_ended`, the light rests unless it was still repeating at the very end.
        """
        for track, steps, seen in self._candidates(longest_ns, not has_ended):
            if 2 * track.open.ns > 3 * max(it.stretch.ns for it in steps):
                continue
            is_noticed = track.open.end_ns - seen.since_ns >= _NOTICED_NS
            is_switched_off = not is_on and self._pulses.open.ns > 2 * seen.stretch.ns
            goes_on = word in {it.content for it in steps} and not is_switched_off
            if not has_ended or (is_noticed and goes_on):
                return seen
        return None

    def _candidates(
        self, longest_ns: int, may_have_changed: bool
    ) -> Iterator[tuple[_Track, list[LightStep], Seen]]:
        """Each way that the light may repeat, the surest first, with its last period's steps."""
        words, pulses = list(self._words.steps), list(self._pulses.steps)
        own = find_period(words, longest_ns, may_have_changed)
        own = own if own and own.length > 1 and _words_repeat(words, own) else None
        if own and own.stop == len(words):
            yield self._words, words[-own.length :], averaged(words, own)
        # Bit planes keep their times under a changing picture, even where two hold the same word.
        latches = list(self._latches.steps)
        period = find_period(latches, longest_ns, may_have_changed)
        if period and len({it.content for it in latches[-period.length :]}) > 1:
            yield self._latches, latches[-period.length :], averaged(latches, period)
        if may_have_changed and (rhythm := word_rhythm(words, longest_ns)):
            whole = end_to_end([it.stretch for it in words[slice(*rhythm)]])
            if self._words.open.end_ns - whole.end_ns < 3 * whole.ns:
                yield self._words, words[rhythm[0] :], Seen(whole, whole.ns, whole.start_ns)
        if own:  # It has just changed, and its next period is not whole yet.
            yield self._words, words[-own.length :], averaged(words[: own.stop], own)
        if may_have_changed and (blur := _blur(words)):
            whole = end_to_end([it.stretch for it in blur])
            yield self._words, blur, Seen(whole, None, whole.start_ns)
        period = find_period(pulses, longest_ns, may_have_changed)
        if period and (period.length > 1 or _dims(pulses[period.start :], longest_ns)):
            yield self._pulses, pulses[-period.length :], averaged(pulses, period)


def _blur(words: list[LightStep]) -> list[LightStep]:
    """The words that the eye blends, if they have changed too fast to follow for all that time."""
    if not words or words[-1].stretch.end_ns - words[0].stretch.start_ns < _BLUR_NS:
        return []
    latest = [it for it in words if it.stretch.end_ns > words[-1].stretch.end_ns - _BLUR_NS]
    return latest if max(it.stretch.ns for it in latest) < _BLUR_NS // 10 else []


def _words_repeat(steps: list[LightStep], period: Period) -> bool:
    """The words come again, and not just their times."""
    words = [it.content for it in steps[period.start : period.stop]]
    return words[period.length :] == words[: -period.length]


def _dims(pulses: list[LightStep], longest_ns: int) -> bool:
    """Whether even pulses dim a word. If each has a new word, OE only hides the shifting."""
    held = sum(a.content == b.content for a, b in pairwise(pulses))
    is_quick = pulses[-1].stretch.ns <= longest_ns // 2
    return len(pulses) >= _FEWEST_PULSES and 2 * held >= len(pulses) - 1 and is_quick
