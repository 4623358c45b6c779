"""Frames to bursts, for any LED board."""

from collections.abc import Iterator
from dataclasses import replace
from operator import itemgetter

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import pack_words
from paneltwin.drivers import greys
from paneltwin.drivers.driver import Driver, Pace, Reduction
from paneltwin.drivers.led_schedule import config_schedule, is_steady, latch_masks, refresh_schedule
from paneltwin.language.message import Message
from paneltwin.signals.activity import Burst


class LedDriver(Driver):
    board: LedBoard

    def __init__(self, board: LedBoard) -> None:
        self.board, wiring = board, board.wiring
        self.schedule, loads = refresh_schedule(board)
        masks = latch_masks(board)
        self._lanes = [
            [lane for bank in wiring.banks if bank.latch_mask == mask for lane in bank.lanes]
            for mask in masks
        ]
        self._lane_size = size = board.scan * wiring.length
        starts = [
            (masks.index(mask) * board.depth + plane) * size + row * wiring.length
            for row, plane, mask in loads
        ]
        self._loads = itemgetter(
            *(slice(start, start + wiring.length) for start in starts), slice(0)
        )
        levels = greys.levels(board.depth, board.gamma)
        self._level_bytes = [
            bytes(level >> low & 0xFF for level in levels) for low in range(0, board.depth, 8)
        ]
        self._ones = [int.from_bytes(bytes([1 << bit]) * size) for bit in range(8)]
        flip = wiring.invert_mask & board.pins.data_mask
        self._to_connector = bytes(byte ^ flip for byte in range(256))

    @property
    def refreshes(self) -> bool:
        return not is_steady(self.board)

    def reductions(self, pace: Pace) -> Iterator[Reduction]:
        """The board at each bit depth that can be refreshed fast enough, the deepest first."""
        board, loads = self.board, len(latch_masks(self.board))
        plane_ns = (board.wiring.length * pace.clock_ns + pace.shift_ns) * loads
        row_ns = pace.refresh_ns // board.scan
        for depth in range(board.depth, 0, -1):
            lit_ns = row_ns - pace.row_ns - board.blank_ns - depth * plane_ns
            unit_us = min(lit_ns // 1000 // ((1 << depth) - 1), pace.longest_pulse_us >> depth - 1)
            notices = []
            if unit_us < pace.shortest_pulse_us or lit_ns < row_ns // 4:
                if depth > 1:
                    continue
                unit_us = max(pace.shortest_pulse_us, row_ns // 4000)
                if board.scan > 1:
                    notices.append(Message("may-flicker"))
            if depth < board.depth:
                notices.append(Message("depth-reduced", depth=depth, wanted=board.depth))
            pulse_ns = 1000 * unit_us + board.lost_ns
            slower = replace(board, depth=depth, pulse_ns=pulse_ns, overlaps=False)
            yield Reduction(slower, depth * loads, board.wiring.length, notices)

    def as_dots(self, shades: list[bytes], dither: bool) -> list[bytes] | None:
        board = self.board
        if board.depth > 1 and any(set(it) - {0, 255} for it in shades):
            return None
        return (
            [greys.dithered(it, board.width, 1, 1, board.gamma) for it in shades]
            if dither
            else shades
        )

    def start_up(self) -> Burst:
        """Outputs off, and each chip's configuration word if it takes one."""
        board, wiring = self.board, self.board.wiring
        schedule = config_schedule(board)
        data = b"".join(
            pack_words(
                {
                    wiring.data_bit(lane): [
                        board.chip.config_word(wiring.chip_colour(lane, chip), board.options)
                        for chip in range(wiring.chips)
                    ]
                    for lane in lanes
                }
            )
            for lanes in (self._lanes if schedule.clocks else ())
        )
        return Burst(schedule, data.translate(self._to_connector))

    def frame(self, rgb: bytes, dither: bool = False) -> Burst:
        """One refresh of a picture of the board's size."""
        board = self.board
        values = greys.channels(rgb, board.colours)
        if dither:
            values = greys.dithered(
                values, board.width, len(board.colours), board.depth, board.gamma
            )
        planes = self._planes(board.wiring.in_slot_order(values + b"\0"))
        data = b"".join(self._loads(planes))
        return Burst(self.schedule, data.translate(self._to_connector))

    def _planes(self, values: bytes) -> bytes:
        """Turn a byte per LED, lane by lane, into a byte per clock, plane by plane.

        lane R1  | r7 .. r1 r0 | ...        plane 0  | .. b0 g0 r0 | ...
        lane G1  | g7 .. g1 g0 | ...   →    plane 1  | .. b1 g1 r1 | ...
        """
        size, ones, planes = self._lane_size, self._ones, []
        level_bytes = [values.translate(table) for table in self._level_bytes]
        for lanes in self._lanes:
            for low, levels in zip(range(0, self.board.depth, 8), level_bytes, strict=True):
                wide = [
                    (
                        int.from_bytes(levels[n * size : (n + 1) * size]),
                        self.board.wiring.data_bit(n),
                    )
                    for n in lanes
                ]
                for bit in range(min(8, self.board.depth - low)):
                    plane = 0
                    for lane, to in wide:
                        plane |= (lane >> bit - to if bit > to else lane << to - bit) & ones[to]
                    planes.append(plane.to_bytes(size))
        return b"".join(planes)
