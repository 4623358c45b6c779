"""Voltages, currents and heat against the ratings."""

from collections.abc import Iterator, Sequence

from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.led import LedBoard
from paneltwin.chips.lcd import hg1621b
from paneltwin.chips.led.sink import CHANNELS, FULL_GAIN
from paneltwin.engine.led.electrics import Currents
from paneltwin.engine.led.heat import JUNCTION_ADVISED_C, JUNCTION_MAX_C, Heat
from paneltwin.outcomes.finding import Finding


def _rating(
    part: str, what: str, value: float, limit: float, unit: str, remedy: str
) -> Iterator[Finding]:
    if value > limit + 1e-9:
        yield Finding(
            "max-rating",
            "error",
            f"{what} is {value:.4g} {unit}. The {part}'s absolute maximum is {limit:.4g} {unit}, "
            f"and more can destroy it. {remedy}.",
        )


def _supply(
    board: LedBoard | LcdBoard,
    vdd_v: tuple[float, float],
    vdd_max_v: float,
    vih_share: float,
    vin_over_v: float,
    ambient_c: tuple[float, float],
) -> Iterator[Finding]:
    part = board.part
    yield from _rating(part, "VDD", board.vdd_v, vdd_max_v, "V", "Lower it")
    if not vdd_v[0] <= board.vdd_v <= vdd_v[1]:
        yield Finding(
            "supply",
            "warning",
            f"VDD is {board.vdd_v:g} V. The {part} is specified from {vdd_v[0]:g} to "
            f"{vdd_v[1]:g} V, so none of its figures hold. Use 3.3 or 5 V.",
        )
    vih_v, vin_max_v = vih_share * board.vdd_v, board.vdd_v + vin_over_v
    if not vih_v - 1e-9 <= board.logic_v <= vin_max_v + 1e-9:
        limit = (
            f"needs {vih_v:.3g} V to be sure of a high, so it may miss bits"
            if board.logic_v < vih_v
            else f"takes {vin_max_v:.3g} V at most, so current flows through its input diodes"
        )
        yield Finding(
            "logic-level",
            "error",
            f"The controller's high level is {board.logic_v:g} V. On {board.vdd_v:g} V the {part} "
            f"{limit}. Add a level shifter, or run both from one supply.",
        )
    yield from _rating(part, "The input voltage", board.logic_v, vin_max_v, "V", "Shift it down")
    if not ambient_c[0] <= board.ambient_c <= ambient_c[1]:
        yield Finding(
            "max-rating",
            "error",
            f"The air is at {board.ambient_c:g} °C. The {part} is rated from {ambient_c[0]:g} to "
            f"{ambient_c[1]:g} °C. Keep it within that.",
        )


def lcd_electrical_findings(board: LcdBoard) -> Iterator[Finding]:
    ratings = hg1621b.VDD_MAX_V, hg1621b.VIH_SHARE, hg1621b.VIN_OVER_VDD_V, hg1621b.AMBIENT_C
    yield from _supply(board, hg1621b.VDD_V, *ratings)
    vlcd_max_v = board.vdd_v + hg1621b.VIN_OVER_VDD_V
    yield from _rating(board.part, "VLCD", board.vlcd_v, vlcd_max_v, "V", "Feed it from VDD")


def led_electrical_findings(currents: Currents, heats: Sequence[Heat]) -> Iterator[Finding]:
    board = currents.board
    sheet, part = board.chip.sheet, board.part
    ratings = sheet.vdd_max_v, sheet.vih_share, sheet.vin_over_vdd_v, sheet.ambient_c
    yield from _supply(board, sheet.vdd_v, *ratings)

    least_ma, most_ma = (board.set_ma * f(currents.gains) / FULL_GAIN for f in (min, max))
    low_ma, high_ma = board.column.iout_ma
    if least_ma < low_ma * 0.995 or most_ma > high_ma * 1.005:
        ma = most_ma if most_ma > high_ma else least_ma
        ohms = [board.rext_ohm * ma / limit_ma for limit_ma in (high_ma, low_ma)]
        yield Finding(
            "current-range",
            "warning",
            f"R-EXT of {board.rext_ohm:g} Ω sets {ma:.3g} mA. The {part} regulates from {low_ma:g} "
            f"to {high_ma:g} mA at {board.column.nominal_v:g} V, so the outputs will not match. "
            f"Use {ohms[0]:.0f} to {ohms[1]:.0f} Ω.",
        )
    more_ohms = "Use a larger R-EXT"
    yield from _rating(part, "The output current", most_ma, sheet.iout_max_ma, "mA", more_ohms)
    ground = "With all outputs on, the ground current"
    yield from _rating(part, ground, most_ma * CHANNELS, sheet.ignd_max_ma, "mA", more_ohms)
    off = "The voltage that can reach an output while it is off"
    yield from _rating(part, off, board.vled_v - board.vdrop_v, sheet.vds_max_v, "V", "Lower VLED")

    if starved := [out for out in currents.outputs if out.vds_v < out.knee_v - 1e-9]:
        out = min(starved, key=lambda out: out.vds_v - out.knee_v)
        yield Finding(
            "headroom",
            "warning",
            f"Only {out.vds_v:.2f} V is left across an output, which then sinks {out.ma:.3g} mA. "
            f"The {part} needs {out.knee_v:.2f} V to hold its current. Raise VLED, or drop less "
            "across the LED and anything in series with it.",
            len(starved),
        )
    if hot := [heat for heat in heats if heat.junction_c > JUNCTION_ADVISED_C]:
        heat = max(hot, key=lambda heat: heat.junction_c)
        yield Finding(
            "overheat",
            "error" if heat.junction_c > JUNCTION_MAX_C else "warning",
            f"The hottest chip turns {heat.power_w:.2f} W into heat and reaches "
            f"{heat.junction_c:.0f} °C. Over {JUNCTION_ADVISED_C} °C it ages fast, and over "
            f"{JUNCTION_MAX_C} °C it can fail. Lower VLED or the current, or add a dropping "
            "resistor or Zener.",
            len(hot),
        )
