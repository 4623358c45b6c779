"""An LED board's voltages, currents and heat against the ratings."""

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import partial

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS, FULL_GAIN
from paneltwin.engine.led.electrics import Output
from paneltwin.engine.led.heat import Heat, hottest
from paneltwin.engine.led.resistors import safe_ohms
from paneltwin.language.message import Message, sentences
from paneltwin.outcomes.finding import Cause, Finding
from paneltwin.outcomes.ratings import over_rating, supply_findings


def electrical_findings(
    board: LedBoard, gains: Sequence[int], outputs: Sequence[Output]
) -> Iterator[Finding]:
    sheet, part = board.chip.sheet, board.part
    yield from supply_findings(board, sheet.ratings)
    yield from _current_findings(board, gains)
    off_v, message = board.vled_v - board.vdrop_v, Message("finding-vds-rating")
    yield from over_rating(board, off_v, sheet.vds_max_v, message, Cause.VLED_RATING)
    if starved := [out for out in outputs if out.vds_v < out.knee_v - 1e-9]:
        out = min(starved, key=lambda out: out.vds_v - out.knee_v)
        message = Message(
            "finding-headroom",
            vds=f"{out.vds_v:.2f}",
            ma=f"{out.ma:.3g}",
            part=part,
            knee=f"{out.knee_v:.2f}",
        )
        yield Finding("headroom", "warning", message, len(starved), cause=Cause.HEADROOM)


def _is_cool(board: LedBoard, gains: Sequence[int], ohm: int) -> bool:
    heat = hottest(board.altered({"rext_ohm": ohm}), gains)
    return heat.junction_c <= board.chip.sheet.junction_advised_c


def cool_ohms(board: LedBoard, gains: Sequence[int]) -> tuple[int, int]:
    """The safe R-EXTs, less those with which a picture could overheat a chip, if any are left."""
    least_ohm, most_ohm = safe_ohms(board, gains)
    ohms = range(least_ohm, most_ohm + 1)
    cool_ohm = least_ohm + bisect_left(ohms, True, key=partial(_is_cool, board, gains))
    return cool_ohm if cool_ohm <= most_ohm else least_ohm, most_ohm


def _current_findings(board: LedBoard, gains: Sequence[int]) -> Iterator[Finding]:
    """Each of these names the resistors to use, which are searched for only if one is due."""
    sheet, (low_ma, high_ma) = board.chip.sheet, board.column.iout_ma
    least_ma, most_ma = (board.set_ma * f(gains) / FULL_GAIN for f in (min, max))
    peak_ma, peak = most_ma, Message("finding-output-rating")
    if most_ma <= sheet.iout_max_ma + 1e-9:
        peak_ma, peak = board.set_ma, Message("finding-power-on-rating")
    ground, cause = Message("finding-ground-rating"), Cause.CURRENT_RATING
    ratings = [
        *over_rating(board, peak_ma, sheet.iout_max_ma, peak, cause),
        *over_rating(board, most_ma * CHANNELS, sheet.ignd_max_ma, ground, cause),
    ]
    is_high, is_low = most_ma > high_ma + 1e-9, least_ma < low_ma - 1e-9
    if not (ratings or is_high or is_low):
        return
    least_ohm, most_ohm = cool_ohms(board, gains)
    heat = None if _is_cool(board, gains, least_ohm) else Message("finding-lower-vled-too")
    if is_high or is_low:
        message = _out_of_range(board, max(gains) if is_high else min(gains), least_ohm, most_ohm)
        yield Finding(
            "current-range", "warning", sentences(message, heat), cause=Cause.CURRENT_RANGE
        )
    for it in ratings:
        yield it._replace(message=sentences(it.message.with_values(least_ohm=least_ohm), heat))


def _out_of_range(board: LedBoard, gain: int, least_ohm: int, most_ohm: int) -> Message:
    low_ma, high_ma = board.column.iout_ma
    if least_ohm <= most_ohm:
        way_out = Message(
            "finding-use-rext", least=least_ohm, most=most_ohm, dimmed=gain < FULL_GAIN
        )
    else:
        way_out = Message("finding-raise-gain", least=least_ohm)
    message = Message(
        "finding-current-range",
        rext=board.rext_ohm,
        gain=gain,
        ma=f"{board.set_ma * gain / FULL_GAIN:.4g}",
        part=board.part,
        low=low_ma,
        high=high_ma,
        supply=board.column.nominal_v,
    )
    return sentences(message, way_out)


def overheating(board: LedBoard, heats: Sequence[Heat]) -> Iterator[Finding]:
    sheet = board.chip.sheet
    if hot := [heat for heat in heats if heat.junction_c > sheet.junction_advised_c]:
        heat = max(hot, key=lambda heat: heat.junction_c)
        message = Message(
            "finding-overheat",
            watts=f"{heat.power_w:.2f}",
            junction=f"{heat.junction_c:.0f}",
            advised=sheet.junction_advised_c,
            limit=sheet.junction_max_c,
        )
        can_fail = heat.junction_c > sheet.junction_max_c
        yield Finding(
            "overheat", "error" if can_fail else "warning", message, len(hot), cause=Cause.HEAT
        )
