"""The bus, decoded into lines that can be read beside the datasheet."""

from bisect import bisect_left

from paneltwin.chips.lcd.hg1621b import Event, command_name
from paneltwin.chips.led.sink import Command, unpack_words
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.panel import Panel
from paneltwin.language.units import counted
from paneltwin.outcomes.words import segment_names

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

    def at(self, ns: int) -> list[str]:
        first, last = (bisect_left(self.lines, (it, "")) for it in (ns, ns + 1))
        return [text for _, text in self.lines[first:last]]

    def text(self) -> str:
        lines = [f"{ns / 1000:13.3f} µs  {text}" for ns, text in self.lines]
        return "\n".join(lines + [f"and {self.left_out} more lines"] * bool(self.left_out))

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
            names = ", ".join(segment_names(self._engine.board.glass, address, value))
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
