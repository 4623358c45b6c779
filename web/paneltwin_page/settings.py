"""The right side: the board, its chip and its settings."""

from paneltwin import InputError, board_names
from paneltwin.boards.lcd import LcdBoard
from paneltwin.boards.loader import Board, preset
from paneltwin.boards.scan_maps import SCAN_MAPS
from paneltwin.chips.lcd.hg1621b import HG1621B
from paneltwin.chips.led import LED_CHIPS
from paneltwin_page.bench import Bench, Recording
from paneltwin_page.dom import by_id, on, select, set_choices, set_text, stamp
from paneltwin_page.setting_row import SettingRow

_SUMMARIES = {part: chip.sheet.summary for part, chip in LED_CHIPS.items()} | {
    HG1621B.part: HG1621B.summary
}
_DRIVER_KEYS = {
    *("depth", "gamma", "clock_hz", "pulse_ns", "blank_ns", "bias", "commons"),
    *(key for chip in LED_CHIPS.values() for key in chip.options),
}
"""A recording brings its own driver, so these do nothing to it."""


def _value(board: Board, key: str) -> tuple[object, list[str]]:
    """A setting's value and its choices. The value is `None` if this board has no such setting."""
    if isinstance(board, LcdBoard):
        return vars(board).get(key), []
    layout = board.wiring.layout
    match key:
        case "map":
            return layout.map, [*SCAN_MAPS, *["table"] * bool(layout.table)]
        case "revision":
            return board.revision if len(board.chip.commands) > 1 else None, [*board.chip.commands]
        case "package":
            return board.package, [*board.chip.sheet.rth_c_per_w]
        case "invert":
            return ", ".join(board.wiring.inverted), []
        case "open" | "short":
            leds = (led for led, fault in board.faults.items() if fault == key)
            return ", ".join(map(board.wiring.led_name, leds)), []
        case "step_ns" if not board.chip.compensates:
            return None, []
        case "vf_v":
            return ", ".join(f"{volts:g}" for volts in board.vf_v.values()), []
    return board.options.get(key, getattr(board, key, None)), []


class Settings:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench
        for part in _SUMMARIES:
            choice = stamp("chip", part=part)
            choice.firstElementChild.value = part
            by_id("chip").append(choice)
        on(by_id("chip"), "change", lambda event: self._choose_chip(event.target.value))
        on(by_id("board"), "change", lambda event: self._choose_board(event.target.value))
        on(by_id("reset"), "click", lambda _: bench.change(settings={}))
        self._rows = [SettingRow(holder, bench.set) for holder in select(".setting")]
        bench.watchers.append(lambda _: self._update())
        self._update()

    def _choose_chip(self, part: str) -> None:
        try:
            self._bench.choose_chip(part)
        except InputError:
            self._update()
            raise

    def _choose_board(self, name: str) -> None:
        kind, _, file_name = name.partition(" ")
        try:
            self._bench.choose_board(
                self._bench.files[file_name] if kind == "file" else preset(name)
            )
        except InputError:
            self._update()
            raise

    def _update(self) -> None:
        board, file = self._bench.board, self._bench.setup.file
        own = {f"file {name}": it for name, it in self._bench.files.items()}
        choices = {name: name for name in board_names()}
        choices |= {key: f"{it.name} (yours)" for key, it in own.items()}
        chosen = next((key for key, it in own.items() if it is file), file.name)
        set_choices(by_id("board"), choices, chosen)
        set_text("board-hint", board.description)
        for radio in select('[name="chip"]'):
            radio.checked = radio.value == board.part
        set_text("chip-hint", f"{board.part}: {_SUMMARIES[board.part]}")
        recorded = isinstance(self._bench.setup.pattern, Recording)
        for row in self._rows:
            row.update(
                *(None, []) if recorded and row.key in _DRIVER_KEYS else _value(board, row.key)
            )
        for fold in select("#settings details"):
            fold.hidden = not select(".setting:not([hidden])", fold)
        by_id("reset").hidden = not self._bench.setup.settings
