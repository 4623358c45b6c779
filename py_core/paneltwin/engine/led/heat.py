"""Power and junction temperature, from the light that was really shown."""

from collections.abc import Sequence
from operator import mul
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.datasheet import interpolate
from paneltwin.chips.led.sink import CHANNELS, FULL_GAIN
from paneltwin.engine.led.electrics import Currents, output
from paneltwin.engine.led.light import Light


class Heat(NamedTuple):
    """One chip's currents, power and temperature, averaged over time."""

    idd_ma: float
    sink_ma: float
    power_w: float
    junction_c: float


def rth_c_per_w(board: LedBoard) -> float:
    return board.chip.sheet.rth_c_per_w[board.package]


def allowed_w(board: LedBoard, ambient_c: float) -> float:
    """The derating curve: the power that takes the junction to its limit."""
    return max(0, (board.chip.sheet.junction_max_c - ambient_c) / rth_c_per_w(board))


def hottest(board: LedBoard, gains: Sequence[int]) -> Heat:
    """The most that any picture can heat a chip: with every output on all the time."""
    sheet, gain = board.chip.sheet, max(gains)
    shorts = min(CHANNELS, [*board.faults.values()].count("short"))
    spread = (1 + sheet.chip_spread_percent / 100) * (1 + sheet.channel_spread_percent / 100)
    outputs = [output(board, colour, gain) for colour in board.colours]
    short = output(board, board.colours[0], gain, "short")
    each_mw = max(it.ma * it.vds_v for it in outputs) * (spread if board.spread else 1)
    power_mw = each_mw * CHANNELS + shorts * max(0, short.ma * short.vds_v - each_mw)
    curves = board.column.idd_off_ma, board.column.idd_on_ma
    idd_ma = max(interpolate(it, board.set_ma) for it in curves)
    power_w = (power_mw + idd_ma * board.vdd_v) / 1000
    sink_ma = CHANNELS * max(it.ma for it in outputs)
    return Heat(idd_ma, sink_ma, power_w, board.ambient_c + power_w * rth_c_per_w(board))


def chip_heat(currents: Currents, light: Light) -> list[Heat]:
    """Each chip's heat: lane by lane, and within a lane from the controller outwards."""
    board = currents.board
    wiring, column = board.wiring, board.column
    whole = FULL_GAIN * max(light.ns, 1)
    count = len(currents.outputs)
    sink_ma, on_share = [0.0] * count, [0.0] * count
    weights = list(light.weights)
    charges = list(map(mul, currents.slot_ma, weights))
    for start in range(0, len(charges), CHANNELS):
        chip = wiring.chip_at(start // wiring.length // board.scan, start % wiring.length)
        sink_ma[chip] += sum(charges[start : start + CHANNELS]) / whole
        on_share[chip] += sum(weights[start : start + CHANNELS]) / whole / CHANNELS
    power_mw = [ma * out.vds_v for ma, out in zip(sink_ma, currents.outputs, strict=True)]
    for slot, out in currents.faulty.items():
        chip = wiring.chip_at(slot // wiring.length // board.scan, slot % wiring.length)
        ma = out.ma * weights[slot] / whole * FULL_GAIN / currents.gains[chip]
        sink_ma[chip] += ma
        power_mw[chip] += ma * out.vds_v
    off_ma = interpolate(column.idd_off_ma, board.set_ma)
    on_ma = max(off_ma, interpolate(column.idd_on_ma, board.set_ma))
    heats = []
    for chip in range(count):
        idd_ma = off_ma + (on_ma - off_ma) * min(
            1, on_share[chip] * FULL_GAIN / currents.gains[chip]
        )
        power_w = (power_mw[chip] + idd_ma * board.vdd_v) / 1000
        junction_c = board.ambient_c + power_w * rth_c_per_w(board)
        heats.append(Heat(idd_ma, sink_ma[chip], power_w, junction_c))
    return heats
