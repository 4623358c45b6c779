"""An LED board's voltages, currents and heat against the ratings."""

from collections.abc import Iterator, Sequence

from paneltwin.chips.led.sink import CHANNELS, FULL_GAIN
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.heat import Heat
from paneltwin.language.message import Message
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.ratings import over_rating, supply_findings


def electrical_findings(currents: Currents, heats: Sequence[Heat]) -> Iterator[Finding]:
    board = currents.board
    sheet, part = board.chip.sheet, board.part
    yield from supply_findings(board, sheet.ratings)

    least_ma, most_ma = (board.set_ma * f(currents.gains) / FULL_GAIN for f in (min, max))
    low_ma, high_ma = board.column.iout_ma
    if least_ma < low_ma * 0.995 or most_ma > high_ma * 1.005:
        ma = most_ma if most_ma > high_ma else least_ma
        ohms = [f"{board.rext_ohm * ma / limit_ma:.0f}" for limit_ma in (high_ma, low_ma)]
        yield Finding(
            "current-range",
            "warning",
            Message(
                "finding-current-range",
                rext=board.rext_ohm,
                ma=f"{ma:.3g}",
                part=part,
                low=low_ma,
                high=high_ma,
                supply=board.column.nominal_v,
                least_ohm=ohms[0],
                most_ohm=ohms[1],
            ),
        )
    for value, limit, message in (
        (most_ma, sheet.iout_max_ma, Message("finding-output-rating")),
        (most_ma * CHANNELS, sheet.ignd_max_ma, Message("finding-ground-rating")),
        (board.vled_v - board.vdrop_v, sheet.vds_max_v, Message("finding-vds-rating")),
    ):
        yield from over_rating(board, value, limit, message)

    if starved := [out for out in currents.outputs if out.vds_v < out.knee_v - 1e-9]:
        out = min(starved, key=lambda out: out.vds_v - out.knee_v)
        message = Message(
            "finding-headroom",
            vds=f"{out.vds_v:.2f}",
            ma=f"{out.ma:.3g}",
            part=part,
            knee=f"{out.knee_v:.2f}",
        )
        yield Finding("headroom", "warning", message, len(starved))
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
        yield Finding("overheat", "error" if can_fail else "warning", message, len(hot))
