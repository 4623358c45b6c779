"""The HG1621B's timing table, its protocol, and whether the glass can show what it was sent."""

from collections.abc import Iterator

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.command_order import Darkness
from paneltwin.chips.lcd.hg1621b import COMMONS, RATINGS
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.lcd.waveforms import darkness, rms_share
from paneltwin.language.message import Message, both, sentences
from paneltwin.language.units import rate_text
from paneltwin.outcomes.finding import (
    Cause,
    Finding,
    Minimum,
    Severity,
    same_instant,
    seen,
    shortfall,
)
from paneltwin.outcomes.ratings import over_rating, supply_findings


def lcd_findings(module: LcdModule) -> Iterator[Finding]:
    yield from _timing(module)
    yield from _frames(module)
    yield from _clocks(module)
    yield from _glass(module) if module.chip.lcd_on else _blank_glass(module)
    yield from voltage_findings(module.board)


def voltage_findings(board: LcdBoard) -> Iterator[Finding]:
    yield from supply_findings(board, RATINGS)
    most_v, message = board.vdd_v + RATINGS.vin_over_vdd_v, Message("finding-vlcd-rating")
    yield from over_rating(board, board.vlcd_v, most_v, message, Cause.VLCD_RATING)


def _timing(module: LcdModule) -> Iterator[Finding]:
    column, tally, part = module.board.column, module.tally, module.board.part
    width, setup_hold = "pulse-width", "setup-hold"
    # Where the datasheet gives only a typical time, falling short of it is a warning.
    minimums = {
        "wr-width": Minimum(width, "error", column.wr_width_ns, Message("finding-wr-width")),
        "rd-width": Minimum(width, "error", column.rd_width_ns, Message("finding-rd-width")),
        "cs-width": Minimum(width, "warning", column.cs_width_ns, Message("finding-cs-width")),
        "data-setup": Minimum(
            setup_hold, "warning", column.data_setup_ns, Message("finding-data-setup")
        ),
        "data-hold": Minimum(
            setup_hold, "warning", column.data_hold_ns, Message("finding-data-hold")
        ),
        "cs-setup": Minimum(setup_hold, "warning", column.cs_setup_ns, Message("finding-cs-setup")),
        "cs-hold": Minimum(setup_hold, "warning", column.cs_hold_ns, Message("finding-cs-hold")),
    }
    for kind, minimum in minimums.items():
        if sighting := tally.get(kind):
            yield shortfall(sighting, minimum, part=part, supply=column.nominal_v)
    for pin, max_hz in (("WR", column.wr_max_hz), ("RD", column.rd_max_hz)):
        if sighting := tally.get(f"{pin.lower()}-period"):
            yield seen(
                "clock-rate",
                "error",
                sighting,
                Message(
                    "finding-lcd-rate",
                    pin=pin,
                    rate=rate_text(1e9 / max(sighting.least, 1)),
                    part=part,
                    limit=rate_text(max_hz),
                    supply=column.nominal_v,
                ),
                Cause.CLOCK,
            )
    if sighting := tally.get("data-instant"):
        yield same_instant(sighting, "DATA", "WR", column.data_setup_ns, module.sampling)


def _frames(module: LcdModule) -> Iterator[Finding]:
    tally = module.tally
    if sighting := tally.get("bad-id"):
        message = Message("finding-bad-id", id=f"{sighting.least:03b}")
        yield seen("lcd-frame", "error", sighting, message)
    if sighting := tally.get("write-in-read"):
        yield seen("lcd-frame", "error", sighting, Message("finding-write-in-read"))
    if sighting := tally.get("bad-command"):
        message = Message("finding-bad-command", code=f"0x{sighting.least:02X}")
        yield seen("lcd-frame", "warning", sighting, message)
    if sighting := tally.get("partial"):
        yield seen("lcd-frame", "note", sighting, Message("finding-partial", bits=sighting.most))
    if sighting := tally.get("wrap"):
        yield seen("lcd-frame", "warning", sighting, Message("finding-wrap", address=sighting.most))
    if module.chip.test_mode:
        yield Finding("lcd-frame", "warning", Message("finding-test-mode"))


def _clocks(module: LcdModule) -> Iterator[Finding]:
    chip, fitted = module.chip, module.board.oscillator
    sighting = module.tally.get(f"chose {chip.source}")
    if sighting and chip.needs_fitted not in ("rc", fitted):  # The RC oscillator is in the chip.
        message = Message("finding-lcd-clock", source=chip.source, fitted=fitted)
        yield seen("lcd-clock", "error", sighting, message, Cause.OSCILLATOR)
    for timer in ("WDT", "TIMER"):
        if sighting := module.tally.get(f"uncleared {timer}"):
            yield seen("lcd-frame", "warning", sighting, Message("finding-uncleared", timer=timer))
        elif module.order.uncleared == timer:
            yield Finding("lcd-frame", "note", Message("finding-uncleared-yet", timer=timer))


def _blank_glass(module: LcdModule) -> Iterator[Finding]:
    chip, why = module.chip, module.order.darkness
    states = (("SYS EN", chip.running), ("LCD ON", chip.bias_generator_on))
    missing, sighting = both(name for name, on in states if not on), module.tally.get("write")
    if sighting and why is Darkness.WRITTEN_ASLEEP:
        yield Finding("lcd-off", "note", Message("finding-lcd-asleep", missing=missing))
    elif sighting and why is Darkness.FORGOTTEN:
        message = sentences(
            Message("finding-lcd-off", missing=missing),
            Message("finding-maybe-running") if module.joined_late else None,
        )
        yield Finding("lcd-off", "error", message, 1, sighting.first_ns)


def _flaws(board: LcdBoard, bias: int, commons: int) -> tuple[bool, bool]:
    """Under this drive: whether segments that are on look faint, and whether the others show."""
    on, off = (darkness(board, board.vlcd_v * rms_share(bias, commons, 0, n)) for n in (1, 0))
    return on < 0.7, off > 0.2


def contrast(board: LcdBoard) -> Iterator[Finding]:
    """VLCD is judged under the glass's own drive, so that a wrong bias does not hide it."""
    glass = board.glass
    is_faint, is_murky = _flaws(board, glass.bias, glass.commons)
    if is_faint or is_murky:
        supply = "low" if glass.vop_v > board.vdd_v else "enough"
        message = Message(
            "finding-contrast",
            is_faint=is_faint,
            vlcd=board.vlcd_v,
            vop=glass.vop_v,
            supply="none" if glass.vop_v > RATINGS.vdd_v[1] else supply,
        )
        yield Finding("lcd-contrast", "warning", message, cause=Cause.CONTRAST)


def _glass(module: LcdModule) -> Iterator[Finding]:
    chip, board, glass = module.chip, module.board, module.board.glass
    send = Message("finding-send-bias", bias=glass.bias, commons=glass.commons)
    hidden = sum((nibble >> chip.commons).bit_count() for nibble in chip.ram)
    looks_wrong = any(_flaws(board, chip.bias, chip.commons))
    if not chip.bias_chosen:
        yield Finding("lcd-bias", "warning", sentences(Message("finding-no-bias"), send))
    elif hidden:
        message = Message("finding-hidden-commons", bits=hidden, commons=chip.commons)
        cause = Cause.BIAS if max(chip.ram) < 1 << glass.commons else None
        yield Finding("lcd-bias", "warning", sentences(message, send), hidden, cause=cause)
    elif (chip.bias, chip.commons) != (glass.bias, glass.commons):
        message = Message("finding-other-bias", bias=chip.bias, commons=chip.commons)
        severity: Severity = "warning" if looks_wrong else "note"
        yield Finding("lcd-bias", severity, sentences(message, send), cause=Cause.BIAS)
    if looks_wrong:
        yield from contrast(board)
    if blank := {cell // COMMONS for cell in glass.cells() if not chip.written[cell // COMMONS]}:
        yield Finding(
            "unwritten", "note", Message("finding-ram-unwritten", address=min(blank)), len(blank)
        )
