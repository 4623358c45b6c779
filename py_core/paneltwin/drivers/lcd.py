"""Cells to bursts, for the HG1621B."""

from collections.abc import Set

from paneltwin.boards.lcd import CELLS, LCD_PINS, LcdBoard
from paneltwin.chips.lcd.hg1621b import ID_COMMAND, ID_READ, ID_WRITE, command_code
from paneltwin.signals.activity import Burst, Hold, Inquiry, Schedule, Shift

_SELECTED = LCD_PINS.mask("RD")
_DESELECTED = LCD_PINS.mask("RD", "CS")


class LcdDriver:
    def __init__(self, board: LcdBoard) -> None:
        self.board = board
        self._half_ns = max(1, round(1e9 / board.clock_hz / 2))

    def start_up(self) -> Burst:
        """Wake the chip, and clear its RAM before the glass is driven."""
        bias = f"BIAS 1/{self.board.bias}, {self.board.commons} COM"
        return self._burst(_commands("RC 256K", "SYS EN", bias), _ram(set()), _commands("LCD ON"))

    def frame(self, cells: Set[int]) -> Burst:
        return self._burst(_ram(cells))

    def command(self, name: str) -> Burst:
        return self._burst(_commands(name))

    def read(self, address: int, nibbles: int) -> Inquiry:
        """A successive read. RD may run at half of WR's rate."""
        opening = self._burst(f"{ID_READ:03b}{address:06b}")
        *steps, closing = opening.schedule.steps
        half_ns = max(2 * self._half_ns, 10**9 // self.board.column.rd_max_hz // 2 + 1)
        listening = range(len(steps), len(steps) + 8 * nibbles, 2)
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
