"""Plays an inquiry into a board, and reads its answer off the pins."""

from paneltwin.engine.engine import Engine
from paneltwin.signals.activity import Burst, Hold, Inquiry, Schedule


def listen(engine: Engine, inquiry: Inquiry, lane: int = 0) -> list[int]:
    data, bits = inquiry.burst.data, []
    for n, step in enumerate(inquiry.burst.schedule.steps):
        if isinstance(step, Hold):
            engine.burst_as_edges(Burst(Schedule([step]), b""))
            bits += [engine.serial_out(lane)] * (n in inquiry.listening)
            continue
        one_clock = Schedule([step._replace(clocks=1)])
        for byte in data[: step.clocks]:
            if n in inquiry.listening:
                bits.append(engine.serial_out(lane))
            engine.burst_as_edges(Burst(one_clock, bytes([byte])))
        data = data[step.clocks :]
    return bits
