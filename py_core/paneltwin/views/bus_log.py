"""The bus, decoded into lines that can be read beside the datasheet."""

from collections.abc import Iterator

from paneltwin.boards.lcd import Glass
from paneltwin.chips.hg1621b import COMMONS, Event, command_name
from paneltwin.chips.sink import Command, unpack_words
from paneltwin.engine.lcd_module import LcdModule
from paneltwin.engine.panel import Panel
from paneltwin.units import counted

_WORDS_SHOWN = 32


class BusLog:
    """Listens to an engine that runs on edges, and keeps the first `room` lines."""

    def __init__(self, engine: Panel | LcdModule, room: int) -> None:
        self.lines: list[tuple[int, str]] = []
        self.left_out = 0
        self._engine, self._room = engine, room
        if room and isinstance(engine, Panel):
            engine.bus.on_command = self._led_command
        elif room and isinstance(engine, LcdModule):
            engine.on_event = self._lcd_event

    def _has_room(self) -> bool:
        self.left_out += len(self.lines) >= self._room
        return not self.left_out

    def _led_command(
        self, now_ns: int, bank: int, command: Command | None, clocks: int, inside: int
    ) -> None:
        panel = self._engine
        assert isinstance(panel, Panel)
        if not self._has_room():
            return
        wiring, register = panel.board.wiring, panel.chains.banks[bank].register
        lanes = wiring.banks[bank].lanes
        pin = wiring.lanes[lanes[0]].latch
        if command is None:
            self.lines.append((now_ns, f"{pin} over {counted(inside, 'clock')}: ignored"))
            return
        words = []
        for lane in lanes:  # In the order in which they were sent.
            sent = [f"{word:04X}" for word in unpack_words(register, wiring.data_bit(lane))[::-1]]
            shown = " ".join(sent[:_WORDS_SHOWN]) + " …" * (len(sent) > _WORDS_SHOWN)
            words.append(f"{wiring.lanes[lane].data} {shown}")
        name = command.name.replace("_", " ") + (f" ({pin})" if len(wiring.banks) > 1 else "")
        row = f", address {panel.bus.row}" if panel.board.scan > 1 else ""
        self.lines.append(
            (now_ns, f"{name} after {counted(clocks, 'clock')}{row}: {', '.join(words)}")
        )

    def _lcd_event(self, now_ns: int, event: Event, value: int, address: int) -> None:
        assert isinstance(self._engine, LcdModule)
        if not self._has_room():
            return
        if event in (Event.WRITE, Event.READ):
            names = ", ".join(_segments(self._engine.board.glass, address, value))
            line = f"{event.name} address {address} = {value:04b}" + f": {names}" * bool(names)
        else:
            line = {
                Event.COMMAND: f"{command_name(value)} (0x{value:02X})",
                Event.BAD_COMMAND: f"Unknown command 0x{value:02X}",
                Event.BAD_ID: f"Unknown ID {value:03b}: frame ignored",
                Event.PARTIAL: f"CS rose: {counted(value, 'bit')} dropped",
                Event.WRAP: f"Address {value} wraps round",
            }[event]
        self.lines.append((now_ns, line))


def _segments(glass: Glass, address: int, nibble: int) -> Iterator[str]:
    commons = [common for common in range(COMMONS) if nibble >> common & 1]
    cells = {address * COMMONS + common for common in commons}
    for n, digit in enumerate(glass.digits, 1):
        names = [name for name, cell in digit.segments.items() if cell in cells]
        if names := names + ["point"] * (digit.point in cells):
            yield f"digit {n} {' '.join(names)}"
    yield from {mark.name: None for mark in glass.marks if mark.cell in cells}
    named = set() if glass.grid else set(glass.cells())
    yield from (f"SEG{address} COM{cell % COMMONS}" for cell in sorted(cells - named))
