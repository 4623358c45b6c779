"""Currents and voltages at an LED driver's outputs."""

import random
from collections.abc import Sequence
from operator import itemgetter, mul
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.datasheet import RATED_VDS_V, interpolate
from paneltwin.chips.led.sink import CHANNELS, FULL_GAIN
from paneltwin.engine.led.light import Coded, Light


class Output(NamedTuple):
    """An output that is on."""

    ma: float
    vds_v: float
    knee_v: float
    """The least VDS at which the current would be regulated."""


def output(board: LedBoard, colour: str, gain: int = FULL_GAIN, fault: str = "") -> Output:
    sheet, column = board.chip.sheet, board.column
    set_ma = board.set_ma * gain / FULL_GAIN
    knee_v = max(interpolate(sheet.knee_v, set_ma), 0.1)
    spare_v = board.vled_v - board.vdrop_v - (0 if fault == "short" else board.vf_v[colour])
    if fault == "open" or spare_v <= 0:
        return Output(0, 0, knee_v)
    kohm = board.rdrop_ohm / 1000
    set_ma *= 1 + column.vdd_percent_per_v / 100 * (board.vdd_v - column.nominal_v)
    regulated_v = max(spare_v - set_ma * kohm, knee_v)
    set_ma *= 1 + sheet.vds_percent_per_v / 100 * (regulated_v - RATED_VDS_V)
    # Below the knee the output is a resistor, in series with the dropping resistor.
    ma = min(set_ma, spare_v / (knee_v / set_ma + kohm))
    return Output(ma, spare_v - ma * kohm, knee_v)


def output_volts(board: LedBoard, lane: int, row: int, gains: Sequence[int]) -> list[float]:
    """By place, the voltage on each output of a lane if it were on. `gains` are its chips'."""
    wiring = board.wiring
    kinds = [(wiring.chip_colour(lane, chip), gain) for chip, gain in enumerate(gains)][::-1]
    healthy = {kind: output(board, *kind).vds_v for kind in set(kinds)}
    volts = [healthy[kind] for kind in kinds for _ in range(CHANNELS)]
    for led, fault in board.faults.items():
        its_lane, its_row, place = wiring.locate(led)
        if (its_lane, its_row) == (lane, row):
            volts[place] = output(board, *kinds[place // CHANNELS], fault).vds_v
    return volts


class Currents:
    """Turns light into milliamps, for a board whose chips have these gains."""

    def __init__(self, board: LedBoard, gains: Sequence[int]) -> None:
        self.board, self.gains = board, gains
        wiring = board.wiring
        colours = [
            wiring.chip_colour(lane, chip)
            for lane in range(len(wiring.lanes))
            for chip in range(wiring.chips)
        ]
        kinds = list(zip(colours, gains, strict=True))
        outputs = {kind: output(board, *kind) for kind in set(kinds)}
        self.outputs = [outputs[kind] for kind in kinds]
        """For each chip, the current and voltage at an output with a healthy LED."""
        self._spread = spread = _spread(board, len(kinds))
        # A weight already counts the gain, so these are currents as if at full gain.
        self.slot_ma: list[float] = []
        for lane in range(len(wiring.lanes)):
            chips = range((lane + 1) * wiring.chips - 1, lane * wiring.chips - 1, -1)
            self.slot_ma += [
                self.outputs[chip].ma * FULL_GAIN / gains[chip] * factor
                for chip in chips
                for factor in spread[chip]
            ] * board.scan
        self.faulty: dict[int, Output] = {}
        """By slot, the output of each broken LED. A shorted one is dark, but draws current."""
        for led, fault in board.faults.items():
            lane, _, place = wiring.locate(led)
            self.faulty[wiring.slots[led]] = output(
                board, *kinds[wiring.chip_at(lane, place)], fault
            )
            self.slot_ma[wiring.slots[led]] = 0
        kinds_by_colour = [
            set(map(self.slot_ma.__getitem__, slots)) for slots in wiring.slots_by_colour
        ]
        self.even_ma = (
            [min(it) for it in kinds_by_colour] if max(map(len, kinds_by_colour)) == 1 else []
        )
        """The current of each colour, if no colour's LEDs differ in current. Otherwise empty."""
        self._tables: tuple[object, list[list[float]]] = None, []

    def chip_ma(self, chip: int) -> float:
        """The mean of a chip's sixteen currents."""
        return self.outputs[chip].ma * sum(self._spread[chip]) / CHANNELS

    def mean_ma(self, light: Light, times: float = 1) -> list[float]:
        """Each LED's mean current, by y, x and colour, multiplied by `times`."""
        wiring, weights, scale = (
            self.board.wiring,
            light.weights,
            times / (FULL_GAIN * max(light.ns, 1)),
        )
        if not (isinstance(weights, Coded) and self.even_ma):
            by_slot = list(map(mul, self.slot_ma, weights))
            return [by_slot[slot] * scale for slot in wiring.slots]
        if self._tables[0] != (scale, weights.table):
            tables = [[ma * weight * scale for weight in weights.table] for ma in self.even_ma]
            self._tables = (scale, weights.table), tables
        means = [0.0] * len(wiring.slots)
        for n, (gather, table) in enumerate(zip(wiring.planes, self._tables[1], strict=True)):
            # The extra index 0 makes itemgetter return a tuple even on a board of one LED.
            means[n :: len(self.even_ma)] = itemgetter(*gather(weights.codes), 0)(table)[:-1]
        return means


def _spread(board: LedBoard, chips: int) -> list[list[float]]:
    """A random factor on each output's current. The datasheet's limits are taken as 3 sigma."""
    if not board.spread:
        return [[1.0] * CHANNELS] * chips
    rng, sheet = random.Random(board.spread), board.chip.sheet

    def factor(limit_percent: float) -> float:
        return 1 + max(-1, min(1, rng.gauss(0, 1 / 3))) * limit_percent / 100

    return [
        [own * factor(sheet.channel_spread_percent) for _ in range(CHANNELS)]
        for own in [factor(sheet.chip_spread_percent) for _ in range(chips)]
    ]
