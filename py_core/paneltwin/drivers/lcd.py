"""Frames and commands to bursts, for the HG1621B."""

from collections.abc import Iterator, Sequence, Set

from paneltwin.boards.lcd import CELLS, LCD_PINS, LcdBoard
from paneltwin.chips.lcd.hg1621b import (
    ADDRESSES,
    COMMANDS,
    COMMONS,
    ID_COMMAND,
    ID_READ,
    ID_WRITE,
    OSCILLATORS,
    command_code,
)
from paneltwin.chips.ratings import clock_period_ns
from paneltwin.drivers import greys
from paneltwin.drivers.driver import Driver, Pace, Reduction
from paneltwin.drivers.reel import Pattern, Reel, Style, is_ram
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.picture import Drawn, Picture
from paneltwin.patterns.segments import write_glass
from paneltwin.patterns.text import Banner
from paneltwin.signals.activity import Burst, Hold, Inquiry, Schedule, Shift
from paneltwin.signals.bits import nibbles

_SELECTED = LCD_PINS.mask("RD")
_DESELECTED = LCD_PINS.mask("RD", "CS")


_DELAY_MS = 350  # How long each frame of text stays. Liquid crystal is slow.


class LcdDriver(Driver):
    board: LcdBoard
    commands = tuple(COMMANDS)
    refreshes = False

    def __init__(self, board: LcdBoard) -> None:
        self.board = board
        # Half a period is the whole period of twice the rate.
        self._half_ns = clock_period_ns(2 * board.clock_hz, 2 * board.column.wr_max_hz)

    def start_up(self) -> Burst:
        """Wake the chip, and clear its RAM before the glass is driven."""
        bias = f"BIAS 1/{self.board.bias}, {self.board.commons} COM"
        waking = _commands(OSCILLATORS[self.board.oscillator], "SYS EN", bias)
        return self._burst(waking, _ram(set()), _commands("LCD ON"))

    def frame(self, rgb: bytes, dither: bool = False) -> Burst:
        """A bright pixel turns its cell on: x is the address, and y the common."""
        values = greys.channels(rgb, "R")
        if dither:
            values = greys.dithered(values, ADDRESSES, 1, 1, 1.0)
        on = (divmod(n, ADDRESSES) for n, value in enumerate(values) if value >= 128)
        return self._burst(_ram({x * COMMONS + y for y, x in on}))

    def reductions(self, pace: Pace) -> Iterator[Reduction]:
        """The chip refreshes the glass itself, so any pace will do."""
        yield Reduction(self.board, 1, len(_ram(set())))

    def reel(self, pattern: Pattern, style: Style) -> Reel:
        reel = super().reel(pattern, style)
        return reel._replace(ram=lambda n: bytes(nibbles(reel.frame(n).data[-CELLS:])))

    def _text_reel(self, pattern: Pattern, texts: Sequence[str], style: Style) -> Reel:
        if self.board.has_pixels:
            return super()._text_reel(pattern, texts, style)
        written = [write_glass(self.board.glass, text) for text in texts]
        frames = [frame for frames, _ in written for frame in frames]
        notices = list(dict.fromkeys(notice for _, notices in written for notice in notices))
        if style.font:
            notices.append(Message("glass-takes-no-font"))
        if style.invert:
            frames = [set(range(CELLS)) - cells for cells in frames]

        def frame(n: int) -> Burst:
            return self._burst(_ram(frames[n]))

        return Reel(pattern, style, self.start_up(), frame, [_DELAY_MS] * len(frames), notices)

    def _banner(self, text: str, style: Style) -> Banner:
        """Text that fits stands still, and the rest scrolls slowly."""
        banner = super()._banner(text, style)
        count = 1 if banner.fits else len(banner.pictures)
        return banner._replace(pictures=Drawn(count, _DELAY_MS / 2, banner.pictures.__getitem__))

    def _picture_reel(
        self, pattern: Pattern, pictures: Sequence[Picture], style: Style, notices: list[Message]
    ) -> Reel:
        if not self.board.has_pixels and not is_ram(pictures):
            raise InputError(Message("digits-not-pixels", board=self.board.name))
        return super()._picture_reel(pattern, pictures, style, notices)

    def command(self, name: str) -> Burst:
        return self._burst(_commands(name))

    def read(self, address: int, count: int) -> Inquiry:
        """Read `count` nibbles in a row. RD may run at half of WR's rate."""
        opening = self._burst(f"{ID_READ:03b}{address:06b}")
        *steps, closing = opening.schedule.steps
        half_ns = max(2 * self._half_ns, 10**9 // self.board.column.rd_max_hz // 2 + 1)
        listening = range(len(steps), len(steps) + 8 * count, 2)
        steps += [Hold(0, half_ns), Hold(_SELECTED, half_ns)] * len(listening)
        return Inquiry(Burst(Schedule([*steps, closing]), opening.data), frozenset(listening))

    def _burst(self, *words: str) -> Burst:
        half_ns = self._half_ns
        pause_ns = max(half_ns, self.board.column.cs_width_ns)
        steps: list[Hold | Shift] = []
        for bits in words:
            steps += Hold(_DESELECTED, pause_ns), Hold(_SELECTED, pause_ns)
            steps += Shift(len(bits), half_ns, half_ns), Hold(_SELECTED, pause_ns)
        steps.append(Hold(_DESELECTED, pause_ns))
        return Burst(Schedule(steps), bytes(map(int, "".join(words))))


def _commands(*names: str) -> str:
    return f"{ID_COMMAND:03b}" + "".join(f"{command_code(name):08b}0" for name in names)


def _ram(cells: Set[int]) -> str:
    """One successive write from address 0. Data goes D0 first, which is the order of the cells."""
    return f"{ID_WRITE:03b}{0:06b}" + "".join("01"[cell in cells] for cell in range(CELLS))
