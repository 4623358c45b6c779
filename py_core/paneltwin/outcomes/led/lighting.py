"""When an LED board's outputs are on: blanking, ghosts, flicker, and light that stalls."""

from collections.abc import Iterator
from typing import NamedTuple

from paneltwin.boards.led import RECOVERY_NS
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tally import NEVER, Sighting
from paneltwin.language.message import Message
from paneltwin.language.units import rate_text, time_text
from paneltwin.outcomes.finding import Cause, Finding, seen

FLICKER_HZ = 70
_SEEN_GHOST_SHARE = 0.01
_STEADY_SHARE = 0.9


class Stall(NamedTuple):
    """A visit to one row that went on and on."""

    row: int
    start_ns: int
    lit_ns: int
    light: Light
    times: int = 1


def oe_looks_inverted(lit_share: float, latches_lit: bool) -> bool:
    """For a driver that changes rows while lit: whether it took that time for its blanking.

    If so, it also latches then, or else is lit only briefly. If not, it just changes rows late.
    """
    return lit_share < (0.95 if latches_lit else 0.02)


def blanking_findings(panel: Panel) -> Iterator[Finding]:
    board, tally = panel.board, panel.tally
    le, oe = board.chip.sheet.pins.le, board.chip.sheet.pins.oe
    lit, dark = tally.times("row-lit"), tally.times("row-dark")
    if lit > 4 * dark and 2 * tally.times("enable") * len(board.wiring.address) >= lit >= 2:
        latches_lit = 2 * tally.times("le-lit") > tally.times("latch")  # At either edge of LE.
        if board.chip.double_latch:  # It may rightly be latched at any time.
            latches_lit = latches_lit or panel.lit_share < 0.5
        if oe_looks_inverted(panel.lit_share, latches_lit):
            message = Message("finding-oe-inverted", oe=oe)
            yield seen("polarity", "warning", tally["row-lit"], message, Cause.OE_SENSE)
    elif "latch" in tally and not panel.ever_enabled:
        yield seen("polarity", "warning", tally["latch"], Message("finding-never-enabled", oe=oe))
    if sighting := tally.get("row-lit"):
        yield seen("blanking", "warning", sighting, Message("finding-row-lit", oe=oe))
    if sighting := tally.get("latch-lit"):
        yield seen("blanking", "warning", sighting, Message("finding-latch-lit", le=le, oe=oe))
    yield from _clearing(panel)
    yield from _unshown(panel)


def _clearing(panel: Panel) -> Iterator[Finding]:
    """The rules of a chip's ghost elimination hold only if its word turns that on."""
    board, tally = panel.board, panel.tally
    if not board.chip.clearing_ns or not any(
        board.chip.trim(word).ghost_level for word in panel.config_words()
    ):
        return
    values = {"part": board.part, **board.chip.sheet.pins._asdict()}
    if sighting := tally.get("clearing-order"):
        yield seen("blanking", "warning", sighting, Message("finding-clearing-order", **values))
    if sighting := tally.get("clearing-short"):
        least, limit = time_text(sighting.least), time_text(board.chip.clearing_ns)
        message = Message("finding-clearing-short", least=least, limit=limit, **values)
        yield seen("blanking", "warning", sighting, message, Cause.BLANKING)


def _unshown(panel: Panel) -> Iterator[Finding]:
    """With two latches, data reaches the outputs only when they are next turned on."""
    board, tally = panel.board, panel.tally
    if not board.chip.double_latch:
        return
    waiting = [
        gate.latch_ns
        for gate in panel.bus.gates
        if gate.latch_ns > NEVER and panel.chains.banks[gate.bank].enabled
    ]
    sighting = tally.get("latch-unshown")
    if not sighting and waiting and tally.times("latch") == len(waiting):
        sighting = Sighting(1, min(waiting), 0, 0)
    if sighting:
        message = Message("finding-unshown", part=board.part, **board.chip.sheet.pins._asdict())
        yield seen("stalled", "error" if waiting else "warning", sighting, message)


def ghost_findings(panel: Panel, light: Light) -> Iterator[Finding]:
    """A ghost that no broken rule explains. Its size is illustrative, so this is only a note."""
    sighting = panel.tally.get("row-rushed")
    is_explained = not panel.tally.keys().isdisjoint(("row-lit", "row-soon"))
    if sighting and light.ghost_share >= _SEEN_GHOST_SHARE and not is_explained:
        message = Message(
            "finding-ghost",
            least=time_text(sighting.least),
            share=f"{light.ghost_share:.0%}",
            recovery=time_text(RECOVERY_NS),
        )
        yield seen("blanking", "note", sighting, message, Cause.BLANKING)


def is_steady_light(currents: Currents, light: Light) -> bool:
    """Nothing is scanned, and each LED is off, or on but for a moment."""
    steady = _STEADY_SHARE * max(currents.gains) * light.ns
    return currents.board.scan == 1 and all(it == 0 or it >= steady for it in light.weights)


def flicker_findings(currents: Currents, light: Light, refresh_ns: int | None) -> Iterator[Finding]:
    if not refresh_ns or refresh_ns * FLICKER_HZ <= 10**9 or is_steady_light(currents, light):
        return
    message = Message("finding-flicker", rate=rate_text(1e9 / refresh_ns), limit=FLICKER_HZ)
    yield Finding("flicker", "warning", message, cause=Cause.FLICKER)


def stall_finding(currents: Currents, stall: Stall) -> Finding:
    board, leds_ma = currents.board, currents.mean_ma(stall.light)
    message = Message(
        "finding-stalled",
        row=stall.row,
        time=time_text(stall.lit_ns),
        total=f"{sum(leds_ma):.0f}",
        each=f"{max(leds_ma):.3g}",
        scan=board.scan,
        oe=board.chip.sheet.pins.oe,
    )
    return seen("stalled", "error", Sighting(stall.times, stall.start_ns, 0, 0), message)
