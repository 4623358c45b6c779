"""What is inside one chip at this moment, and what the last edge did, in words."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paneltwin.chips.lcd.hg1621b import HG1621B, ID_COMMAND, ID_READ, ID_WRITE, Phase
from paneltwin.chips.led.sink import Command
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.panel import Panel
from paneltwin.language.units import rate_text

_MODES = {ID_COMMAND: "command", ID_WRITE: "write", ID_READ: "read"}


class Register(NamedTuple):
    name: str
    bits: str
    """From the end at which they come in. A space is one that has not come yet."""
    note: str = ""
    lights: bool = False


def led_registers(panel: Panel, lane: int, chip: int) -> list[Register]:
    """Each from OUT0 to OUT15."""
    model, chains = panel.board.chip, panel.chains
    sdi, _, le, oe, sdo = model.sheet.pins
    bank = next(n for n, it in enumerate(panel.board.wiring.banks) if lane in it.lanes)

    def bits(register: str) -> str:
        return f"{chains.words(register, lane)[chip]:016b}"[::-1]

    enabled = chains.banks[bank].enabled
    found = [Register("Shift register", bits("register"), f"{sdi} → … → {sdo}")]
    if model.double_latch:
        found.append(Register("First latch", bits("first_latch"), f"filled as {le} falls"))
        found.append(Register("Second latch", bits("outputs"), f"filled as {oe} falls"))
    else:
        when = f"open while {le} is high" if model.transparent else f"filled as {le} falls"
        found.append(Register("Latch", bits("outputs"), when))
    state = f"{'enabled' if enabled else 'switched off'} by {oe}"
    found.append(Register("Outputs", bits("outputs") if enabled else "0" * 16, state, True))
    if Command.WRITE_CONFIG in panel.bus.commands.values():
        word = chains.words("config", lane)[chip]
        found.append(
            Register("Command word", bits("config"), f"0x{word:04X}: {model.explain(word)}")
        )
    return found


def lcd_registers(chip: HG1621B, selected: bool) -> list[Register]:
    field = f"{chip.bits:0{chip.bit_count}b}" * bool(chip.bit_count)
    mode = "" if chip.phase is Phase.ID else f"{chip.mode:03b}"
    waiting = "waiting for 3 bits" if selected else "waiting for CS to fall"
    found = [
        Register(
            "ID", (mode or field).ljust(3), _MODES.get(chip.mode, "unknown") if mode else waiting
        )
    ]
    if chip.phase is Phase.COMMAND:
        found.append(Register("Command", field.ljust(9), "8 bits, and one that is ignored"))
    elif chip.phase is Phase.ADDRESS:
        found.append(Register("Address", field.ljust(6), "high bit first"))
    elif chip.phase is Phase.DATA:
        found.append(Register("Address", f"{chip.address % 64:06b}", f"SEG{chip.address % 32}"))
        found.append(Register("Data", field.ljust(4), "COM0 first"))
    ram = ("".join(str(nibble >> common & 1) for nibble in chip.ram) for common in range(4))
    return found + [Register(f"RAM, COM{n}", bits, lights=True) for n, bits in enumerate(ram)]


def lcd_state(chip: HG1621B) -> str:
    clock = f"{chip.source} clock running" if chip.running else "Clock stopped"
    bias = f"1/{chip.bias} bias, {chip.commons} commons" if chip.bias_chosen else "no bias chosen"
    time_base = rate_text(chip.clock_hz * chip.time_base_rate / 32_768)
    watchdog = "timed out" if chip.watchdog_flag else f"at {chip.watchdog_share:.0%}"
    return (
        f"{clock}; LCD {'on' if chip.bias_generator_on else 'off'}; {bias}. "
        f"Time base {time_base}; watchdog {watchdog}; IRQ {'high' if chip.irq else 'low'}."
    )


def edge_sentence(engine: Panel | LcdModule, before: int, decoded: Sequence[str]) -> str:
    """`decoded` are the bus log's lines for this edge."""
    if isinstance(engine, Panel):
        clauses = list(_led_clauses(engine, before, decoded))
    else:
        clauses = list(_lcd_clauses(engine, before, decoded))
    return "; ".join(clauses) + "." if clauses else "No pin has changed yet."


def _moves(engine: Panel | LcdModule, before: int) -> dict[str, str]:
    changed, names = before ^ engine.levels, engine.board.pins.names
    verbs = "fell", "rose"
    return {
        pin: f"{pin} {verbs[engine.levels >> n & 1]}"
        for n, pin in enumerate(names)
        if changed >> n & 1
    }


def _led_clauses(panel: Panel, before: int, decoded: Sequence[str]) -> Iterator[str]:
    wiring, pins, bus = panel.board.wiring, panel.board.pins, panel.bus
    moves, clock = _moves(panel, before), pins.names[pins.data_count]
    if clock in moves and bus.control & pins.clock_mask:
        came = f"a {bus.data & 1} came in" if pins.data_count == 1 else "each chain took a new one"
        yield f"{moves[clock]}, so every bit moved one place on and {came}"
    elif clock in moves:
        yield f"{moves[clock]}, which moves nothing"
    if data := [moves[pin] for pin in pins.names[: pins.data_count] if pin in moves]:
        yield f"{data[0] if len(data) == 1 else 'the data pins changed'}, ready for the next clock"
    for pin in dict.fromkeys(lane.latch for lane in wiring.lanes if lane.latch in moves):
        yield f"{moves[pin]}, so {_latching(panel, bool(bus.control & pins.mask(pin)), decoded)}"
    for pin in dict.fromkeys(lane.oe for lane in wiring.lanes if lane.oe in moves):
        on = "the second latch took the first one's bits and " * panel.board.chip.double_latch
        effect = (
            "the outputs went off" if bus.control & pins.mask(pin) else f"{on}the outputs came on"
        )
        yield f"{moves[pin]}, so {effect}"
    if moves.keys() & set(wiring.address):
        the = "the" if moves.keys() - set(wiring.address) else "The"
        yield f"{the} address changed to row {bus.row}"


def _latching(panel: Panel, high: bool, decoded: Sequence[str]) -> str:
    model = panel.board.chip
    if model.transparent:
        return "the latch follows the shift register" if high else "the latch keeps what it has"
    if high:
        return "the chip counts clocks, to learn what is wanted"
    effects = {
        "LATCH": f"the {'first ' * model.double_latch}latch took the shift register's bits",
        "WRITE": "the command word took the shift register's bits",
        "READ": "the shift register took the command word, to be read out",
    }
    return effects.get(
        decoded[0].split()[0] if decoded else "",
        "nothing happened: that count of clocks is no command",
    )


def _lcd_clauses(module: LcdModule, before: int, decoded: Sequence[str]) -> Iterator[str]:
    moves, levels, pins = _moves(module, before), module.levels, module.board.pins
    selected = not levels & pins.mask("CS")
    if "CS" in moves:
        yield f"{moves['CS']}, so the frame {'begins' if selected else 'is over'}"
    if "WR" in moves and not selected:
        yield f"{moves['WR']}, but the chip is not selected"
    elif "WR" in moves:
        yield f"{moves['WR']}, " + (
            f"so the chip took a {before & 1}"
            if levels & pins.clock_mask
            else "which moves nothing"
        )
    if "DATA" in moves:
        yield f"{moves['DATA']}, ready for the next clock"
    if "RD" in moves:
        out = module.chip.data_out
        yield moves["RD"] + f", so the chip put a {out} on DATA" * (
            out is not None and not levels & pins.mask("RD")
        )
    yield from (f"that makes {line}" for line in decoded)
