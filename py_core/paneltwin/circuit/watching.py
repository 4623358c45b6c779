"""From what the bench is playing to what the circuit shows of it."""

from paneltwin.circuit.faults import findings_by_part
from paneltwin.circuit.levels import (
    Levels,
    at_rest,
    is_one_moment,
    levels_in_burst,
    levels_now,
    levels_on_tape,
)
from paneltwin.circuit.schematic import AnInstant, Instant, Schematic
from paneltwin.outcomes.outcome import Outcome
from paneltwin.session.bench import Bench

_GLANCE_NS = 333_000_000


def instant_of(bench: Bench, schematic: Schematic[AnInstant]) -> AnInstant:
    playback, outcome = bench.playback, bench.playback.outcome
    is_scanning = outcome.refresh_ns or (bench.source.running and bench.board.scan > 1)
    is_resting = bench.hands.are_on or not is_scanning
    holds_still = not playback.is_close and (is_resting or schematic.is_steady(outcome))
    moment = playback.moment() if holds_still or playback.is_close else None
    seen = Instant(
        _levels(bench, moment),
        findings_by_part(bench.board, outcome.findings()),
        is_known=bool(moment),
        holds_still=holds_still,
    )
    is_slowed = playback.is_close and playback.exposure_ns
    if (
        is_slowed
        and is_one_moment(bench.board.pins, seen.levels)
        and (stepper := playback.stepper())
    ):
        outcome = stepper.outcome()  # The display's light lingers, and would belie the latches.
    return schematic.instant(seen, outcome, moment or outcome)


def _levels(bench: Bench, moment: Outcome | None) -> Levels:
    playback, source, pins = bench.playback, bench.source, bench.board.pins
    refresh_ns = playback.outcome.refresh_ns
    if playback.is_close and playback.exposure_ns and (stepper := playback.stepper()):
        span_ns = min(playback.exposure_ns, refresh_ns or playback.exposure_ns)
        return levels_on_tape(pins, stepper.tape, stepper.now_ns, span_ns, slowed=True)
    if moment and not source.running:
        return levels_now(pins, moment.levels)
    if source.reel:
        return levels_in_burst(pins, source.reel.frame(playback.frame))
    tape = source.latest_tape(playback.frame)
    end_ns = min(source.frame_end_ns(tape, playback.frame), tape.end_ns)
    if moment:  # The code is running, and writes to the chips only now and then.
        return at_rest(levels_on_tape(pins, tape, end_ns, _GLANCE_NS, slowed=True))
    return levels_on_tape(pins, tape, end_ns, refresh_ns or _GLANCE_NS, slowed=not refresh_ns)
