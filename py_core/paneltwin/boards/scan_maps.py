"""Scan maps: where a pixel's bit sits in its chain.

One row address may light several rows of pixels through one chain; that number is the *fold*.
The chain takes a block of pixels from each of those rows in turn. For blocks of 8, folded twice:

    upper row    8 .. 15 | 24 .. 31 | ...
    lower row    0 ..  7 | 16 .. 23 | ...       (0 is shifted first)
"""

from typing import NamedTuple


class ScanMap(NamedTuple):
    fold: int
    """The fold that panels with this map usually have."""
    block: int = 0
    """Pixels in a block, or 0 for the width divided by `blocks`."""
    blocks: int = 1
    top_first: bool = False
    top_reversed: bool = False

    def block_width(self, width: int) -> int:
        return self.block or max(1, width // self.blocks)

    def place(self, x: int, layer: int, width: int, fold: int) -> int:
        """`layer` counts the rows that share the chain, from the top."""
        if fold == 1:
            return x
        block = self.block_width(width)
        index, offset = divmod(x, block)
        if self.top_reversed:
            offset = offset if layer else block - 1 - offset
        turn = layer if self.top_first else fold - 1 - layer
        return (index * fold + turn) * block + offset


SCAN_MAPS = {
    "plain": ScanMap(1, top_first=True),
    "stripe": ScanMap(2),
    "flipped-stripe": ScanMap(2, top_first=True),
    "checkered": ScanMap(2, blocks=2),
    "coreman": ScanMap(2, blocks=2, top_first=True),
    "zigzag": ScanMap(2, block=8),
    "z-stripe": ScanMap(2, block=8, top_first=True),
    "spiral": ScanMap(2, block=8, top_first=True, top_reversed=True),
    "p10": ScanMap(4, block=8),
}
