"""Inside the HG1621B at one moment: the frame being received, the RAM, and what an edge did."""

from collections.abc import Callable, Iterator, Sequence

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.hg1621b import (
    ADDRESSES,
    COMMONS,
    HG1621B,
    ID_COMMAND,
    ID_READ,
    ID_WRITE,
    Phase,
)
from paneltwin.engine.lcd.module import CS, DATA, RD, WR, LcdModule
from paneltwin.engine.tape import Tape
from paneltwin.language.message import Message, sentences
from paneltwin.language.units import rate_text
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.lcd.names import log_events
from paneltwin.outcomes.outcome import Closeup, Outcome, Register

_MODES = {ID_COMMAND: "command", ID_WRITE: "write", ID_READ: "read"}


def ram_row(chip: HG1621B, common: int) -> str:
    """One COM's bit of every address, as text."""
    return "".join(str(nibble >> common & 1) for nibble in chip.ram)


def field_bits(chip: HG1621B, phase: Phase) -> str:
    """One field of the frame, in the order sent. A space is a bit that has not arrived."""
    bits = ""
    if chip.phase is phase:
        bits = f"{chip.bits:0{chip.bit_count}b}" * bool(chip.bit_count)
    elif phase is Phase.ID:
        bits = f"{chip.mode:03b}"
    elif phase is Phase.ADDRESS and chip.phase is Phase.DATA:
        bits = f"{chip.address % 64:06b}"
    return bits.ljust(phase.value)


def lcd_registers(chip: HG1621B, levels: int) -> list[Register]:
    rows = (
        Register(Message("ram-row", common=n), ram_row(chip, n), lights=True)
        for n in range(COMMONS)
    )
    return [*_frame(chip, not levels & CS), *rows]


def _frame(chip: HG1621B, selected: bool) -> Iterator[Register]:
    name, address = Message("frame-id"), Message("frame-address")
    arrived = field_bits(chip, chip.phase)
    if chip.phase is Phase.ID:
        yield Register(name, arrived, Message("frame-waiting", selected=selected))
        return
    yield Register(
        name,
        field_bits(chip, Phase.ID),
        Message("frame-mode", mode=_MODES.get(chip.mode, "unknown")),
    )
    if chip.phase is Phase.COMMAND:
        yield Register(Message("frame-command"), arrived, Message("frame-command-note"))
    elif chip.phase is Phase.ADDRESS:
        yield Register(address, arrived, Message("frame-address-note"))
    elif chip.phase is Phase.DATA:
        yield Register(address, field_bits(chip, Phase.ADDRESS), f"SEG{chip.address % ADDRESSES}")
        yield Register(Message("frame-data"), arrived, Message("frame-data-note"))


def lcd_state(chip: HG1621B) -> Message:
    return sentences(
        Message(
            "lcd-state",
            running=chip.running,
            source=chip.source,
            on=chip.bias_generator_on,
            bias_chosen=chip.bias_chosen,
            bias=chip.bias,
            commons=chip.commons,
        ),
        Message(
            "lcd-timers",
            rate=rate_text(chip.time_base_hz),
            timed_out=chip.watchdog_flag,
            share=f"{chip.watchdog_share:.0%}",
            irq=chip.irq,
        ),
    )


class LcdCloseup(Closeup):
    engine: LcdModule

    def __init__(
        self, board: LcdBoard, tape: Tape, showing: Callable[[LcdModule], Outcome]
    ) -> None:
        """`showing` makes the outcome of a moment from the module as it is then."""
        self.engine, self._showing = LcdModule(board, tape.sampling), showing
        self._was_selected = False
        self._frame_ends_ns: list[int] = []

    @property
    def _selected(self) -> bool:
        return not self.engine.levels & CS

    def begin_study(self, log: BusLog) -> None:
        log_events(self.engine, log)
        self._was_selected = self._selected

    def study_edge(self) -> None:
        if self._was_selected and not self._selected:
            self._frame_ends_ns.append(self.engine.now_ns)
        self._was_selected = self._selected

    def end_study(self) -> list[int]:
        self.engine.on_event = None
        return self._frame_ends_ns

    def outcome(self, now_ns: float, exposure_ns: float) -> Outcome:
        return self._showing(self.engine)

    def effects(self, before: int, decoded: Sequence[Message]) -> Iterator[Message]:
        moves, levels, out = self.moves(before), self.engine.levels, self.engine.chip.data_out
        if move := moves.get("CS"):
            yield Message("edge-cs", move=move, selected=self._selected)
        if move := moves.get("WR"):
            if not self._selected:
                yield Message("edge-unselected", move=move)
            elif levels & WR:
                yield Message("edge-took-bit", move=move, bit=before & DATA)
            else:
                yield Message("edge-idle", move=move)
        if move := moves.get("DATA"):
            yield Message("edge-data", pins=1, move=move)
        if move := moves.get("RD"):
            yield (
                move if out is None or levels & RD else Message("edge-gave-bit", move=move, bit=out)
            )
        yield from (Message("edge-completes", line=line) for line in decoded)
