"""Frames to bursts, for any LED board."""

from operator import itemgetter

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import pack_words
from paneltwin.drivers import greys
from paneltwin.drivers.led_schedule import config_schedule, latch_masks, refresh_schedule
from paneltwin.signals.activity import Burst


class LedDriver:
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


_latest: list[LedDriver] = []


def led_driver(board: LedBoard) -> LedDriver:
    """The same one for the same board, so that a new pattern needs no new schedule."""
    if not _latest or _latest[0].board is not board:
        _latest[:] = [LedDriver(board)]
    return _latest[0]
