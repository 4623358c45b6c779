"""Plays an inquiry into a board, and reads its answer off the pins."""

from paneltwin.engine.lcd.module import LcdModule
from paneltwin.engine.led.panel import Panel
from paneltwin.signals.activity import Burst, Hold, Inquiry, Schedule, expand


def answer_pin(engine: Panel | LcdModule, lane: int = 0) -> int:
    """A lane's last serial output, or DATA under a pull-up."""
    if isinstance(engine, Panel):
        return engine.serial_out(lane)
    return 1 if engine.chip.data_out is None else engine.chip.data_out


def listen(engine: Panel | LcdModule, inquiry: Inquiry, lane: int = 0) -> list[int]:
    data, bits = inquiry.burst.data, []
    for n, step in enumerate(inquiry.burst.schedule.steps):
        if isinstance(step, Hold):
            _play(engine, Burst(Schedule([step]), b""))
            bits += [answer_pin(engine, lane)] * (n in inquiry.listening)
            continue
        one_clock = Schedule([step._replace(clocks=1)])
        for byte in data[: step.clocks]:
            if n in inquiry.listening:
                bits.append(answer_pin(engine, lane))
            _play(engine, Burst(one_clock, bytes([byte])))
        data = data[step.clocks :]
    return bits


def _play(engine: Panel | LcdModule, burst: Burst) -> None:
    end_ns = engine.now_ns + burst.schedule.ns
    engine.edges(expand(burst, engine.board.pins, engine.now_ns, engine.levels))
    engine.wait(end_ns - engine.now_ns)
