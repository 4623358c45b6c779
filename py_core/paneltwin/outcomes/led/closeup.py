"""Inside an LED driver at one moment: its registers, and what the last edge did."""

from collections.abc import Callable, Iterator, Sequence

from paneltwin.boards.led import LedBoard
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.engine.tape import Tape
from paneltwin.language.message import Message
from paneltwin.outcomes.bus_log import BusLog
from paneltwin.outcomes.led.names import log_commands
from paneltwin.outcomes.led.row_stops import RowStops
from paneltwin.outcomes.led.slow_light import SlowLight
from paneltwin.outcomes.outcome import Closeup, Outcome, Register


def word_bits(word: int) -> str:
    """A word's bits as text, from OUT0 to OUT15."""
    return f"{word:016b}"[::-1]


def led_registers(panel: Panel, lane: int, chip: int) -> list[Register]:
    model, chains, pins = panel.board.chip, panel.chains, panel.board.chip.sheet.pins
    latches = [word_bits(words[chip]) for words in chains.latch_words(lane)]
    shifted = word_bits(chains.words("register", lane)[chip])
    found = [Register(Message("shift-register"), shifted, f"{pins.sdi} → … → {pins.sdo}")]
    by_le = Message("filled-as-falls", pin=pins.le)
    if model.double_latch:
        found.append(Register(Message("first-latch"), latches[0], by_le))
        found.append(
            Register(Message("second-latch"), latches[1], Message("filled-as-falls", pin=pins.oe))
        )
    else:
        when = Message("open-while-high", pin=pins.le) if model.transparent else by_le
        found.append(Register(Message("latch"), latches[0], when))
    enabled = chains.banks[panel.board.wiring.bank_of(lane)].enabled
    state = Message("outputs-state", enabled=enabled, pin=pins.oe)
    found.append(
        Register(Message("outputs"), latches[-1] if enabled else word_bits(0), state, True)
    )
    if panel.board.has_config_word:
        word = chains.words("config", lane)[chip]
        meaning = Message("word-meaning", word=f"0x{word:04X}", meaning=model.explain(word))
        found.append(Register(Message("command-word"), word_bits(word), meaning))
    return found


class LedCloseup(Closeup):
    engine: Panel

    def __init__(
        self,
        board: LedBoard,
        tape: Tape,
        refresh_ns: int | None,
        lit: Callable[[Panel, Light], Outcome],
    ) -> None:
        """`lit` makes the outcome of a moment from its panel and its light."""
        self.engine = Panel(board, tape.sampling)
        self._slow, self._refresh_ns, self._lit = SlowLight(self.engine, tape), refresh_ns, lit
        self._row_stops = RowStops(self.engine)

    def begin_study(self, log: BusLog) -> None:
        log_commands(self.engine, log)
        self._row_stops.watch()

    def study_edge(self) -> None:
        self._slow.collect()
        self._row_stops.watch()

    def end_study(self) -> list[int]:
        self._slow.collect()
        self.engine.bus.on_command = None
        return self._row_stops.finish()

    def outcome(self, now_ns: float, exposure_ns: float) -> Outcome:
        return self._lit(self.engine, self._slow.light(now_ns, exposure_ns, self._refresh_ns))

    def effects(self, before: int, decoded: Sequence[Message]) -> Iterator[Message]:
        board, bus, moves = self.engine.board, self.engine.bus, self.moves(before)
        pins, wiring = board.pins, board.wiring
        if pins.clock in moves and bus.control & pins.clock_mask:
            yield Message(
                "edge-shifts", move=moves[pins.clock], chains=pins.data_count, bit=bus.data & 1
            )
        elif pins.clock in moves:
            yield Message("edge-idle", move=moves[pins.clock])
        if data := [moves[pin] for pin in pins.names[: pins.data_count] if pin in moves]:
            yield Message("edge-data", pins=len(data), move=data[0])
        for pin in dict.fromkeys(lane.latch for lane in wiring.lanes if lane.latch in moves):
            yield self._latching(moves[pin], bool(bus.control & pins.mask(pin)), decoded)
        for pin in (pin for pin in board.enable_pins if pin in moves):
            if bus.control & pins.mask(pin):
                yield Message("edge-outputs-off", move=moves[pin])
            else:
                yield Message(
                    "edge-outputs-on",
                    move=moves[pin],
                    double_latch=board.chip.double_latch,
                    row=bus.row if board.scan > 1 else "none",
                )
        if moves.keys() & set(wiring.address):
            yield Message(
                "edge-address", opens_sentence=moves.keys() <= set(wiring.address), row=bus.row
            )

    def _latching(self, move: Message, high: bool, decoded: Sequence[Message]) -> Message:
        model = self.engine.board.chip
        if model.transparent:
            return Message("edge-transparent", move=move, high=high)
        if high:
            return Message("edge-counting", move=move)
        command = decoded[0].values.get("command", "none") if decoded else "none"
        return Message("edge-command", move=move, command=command, double_latch=model.double_latch)
