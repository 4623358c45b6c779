"""What the wires show: a level, or the share of the time that a fast wire is high."""

from collections import Counter
from collections.abc import Iterable, Mapping
from operator import xor
from typing import NamedTuple

from paneltwin.engine.tape import Tape
from paneltwin.signals.activity import Burst, Hold, Pins

_MOST_EDGES = 40_000
_FOLLOWED_CHANGES = 2
"""In the third of a second that the eye is shown at a time. More would flash at over 3 Hz."""
_BRIEF_SHARE, _BUSY_CHANGES = 0.1, 100
_COUNTLESS = 1 << 30


class PinLevel(NamedTuple):
    share: float
    """0 or 1 for a level. Anything between is a mean."""
    changes: int = 0


Levels = Mapping[str, PinLevel]


def level_text(share: float) -> str:
    if share in (0, 1):
        return f"{share:.0f}"
    return "<1%" if share < 0.005 else f"{min(share, 0.99):.0%}"


def level_shade(share: float | None) -> str:
    """A level, or a mean to the nearest quarter that is not a level. `None` is an unknown mean."""
    if share is None:
        return "0.5"
    return f"{share:.0f}" if share in (0, 1) else f"{min(3, max(1, round(4 * share))) / 4}"


def levels_now(pins: Pins, levels: int) -> Levels:
    return {name: PinLevel(levels >> n & 1) for n, name in enumerate(pins.names)}


def levels_on_tape(pins: Pins, tape: Tape, now_ns: float, span_ns: float, slowed: bool) -> Levels:
    """Means over the time before `now_ns`. If `slowed`, a pin that can be followed has a level."""
    times_ns, flips = Counter[int](), Counter[int]()
    for start_ns, end_ns in tape.spans_before(now_ns, span_ns):
        last = tape.index_at(end_ns)
        first = max(tape.index_at(start_ns), last - _MOST_EDGES)
        levels, from_ns = tape.levels[first : last + 1], max(int(start_ns), tape.times[first])
        flips.update(map(xor, levels, levels[1:]))
        for held, to_ns in zip(levels, (*tape.times[first + 1 : last + 1], end_ns), strict=True):
            times_ns[held] += int(to_ns) - from_ns
            from_ns = int(to_ns)
    now, found = levels_now(pins, tape.levels[tape.index_at(now_ns)]), {}
    for n, name in enumerate(pins.names):
        changes = _total(flips, n)
        is_level = changes <= (_FOLLOWED_CHANGES if slowed else 0) or not times_ns.total()
        share = now[name].share if is_level else _total(times_ns, n) / times_ns.total()
        found[name] = PinLevel(share, changes)
    return found


def levels_in_burst(pins: Pins, burst: Burst) -> Levels:
    """Means over a burst that repeats. This is much quicker than going through its edges."""
    times_ns, sent, control = Counter[int](), 0, 0
    data, by_period = burst.data[-1] if burst.data else 0, dict[int, list[bytes]]()
    clock_ns = 0
    for step in burst.schedule.steps:
        if isinstance(step, Hold):
            control = step.levels & ~(pins.data_mask | pins.clock_mask)
            times_ns[control | data] += step.ns
            continue
        period_ns = step.low_ns + step.high_ns
        by_period.setdefault(period_ns, []).append(burst.data[sent : sent + step.clocks])
        times_ns[control] += step.ns
        clock_ns += step.clocks * step.high_ns
        sent += step.clocks
        data = burst.data[sent - 1]
    times_ns[pins.clock_mask] += clock_ns  # From here on, each entry counts only for its own pins.
    for period_ns, runs in by_period.items():
        for byte, count in Counter(b"".join(runs)).items():
            times_ns[byte & pins.data_mask] += count * period_ns
    shares = (_total(times_ns, n) / burst.schedule.ns for n in range(len(pins.names)))
    return {
        name: PinLevel(share, 0 if share in (0, 1) else _COUNTLESS)
        for name, share in zip(pins.names, shares, strict=True)
    }


def at_rest(levels: Levels) -> Levels:
    """Each pin at the level that it has for most of the time, unless it is busy all of the time."""

    def is_busy(level: PinLevel) -> bool:
        return level.changes > _BUSY_CHANGES and _BRIEF_SHARE < level.share < 1 - _BRIEF_SHARE

    return {name: it if is_busy(it) else PinLevel(round(it.share)) for name, it in levels.items()}


def are_followed(levels: Levels, names: Iterable[str]) -> bool:
    """Whether these pins change seldom enough for the eye."""
    return all(levels[name].changes <= _FOLLOWED_CHANGES for name in names)


def shifts_readably(clock: PinLevel) -> bool:
    """A register can be read at four times the rate that a wire can."""
    return clock.changes <= 4 * _FOLLOWED_CHANGES


def is_one_moment(pins: Pins, levels: Levels) -> bool:
    """All but the data and the clock are slow enough to be shown as they are, and not as means."""
    return are_followed(levels, pins.names[pins.data_count + 1 :])


def _total(by_levels: Mapping[int, int], pin: int) -> int:
    return sum([amount for levels, amount in by_levels.items() if levels >> pin & 1])
