"""A stand-in for `time` and `utime`. Outside a run, its functions use the real clock."""

import time as real

from paneltwin.scripting.microcontroller import wired_controller

_TICKS = 1 << 30


def sleep(seconds: float) -> None:
    if chip := wired_controller():
        chip.spend(round(seconds * 1e9))
    else:
        real.sleep(seconds)


def sleep_ms(ms: float) -> None:
    sleep(ms / 1e3)


def sleep_us(us: float) -> None:
    sleep(us / 1e6)


def monotonic_ns() -> int:
    """Each reading takes simulated time, so that a loop that polls the clock comes to an end."""
    if not (chip := wired_controller()):
        return real.monotonic_ns()
    chip.spend(chip.write_ns)
    return chip.now_ns


def monotonic() -> float:
    return monotonic_ns() / 1e9


def time_ns() -> int:
    return monotonic_ns() if wired_controller() else real.time_ns()


def time() -> float:
    return time_ns() / 1e9


def ticks_us() -> int:
    return monotonic_ns() // 1000 % _TICKS


def ticks_ms() -> int:
    return monotonic_ns() // 10**6 % _TICKS


def ticks_add(ticks: int, delta: int) -> int:
    return (ticks + delta) % _TICKS


def ticks_diff(later: int, earlier: int) -> int:
    return (later - earlier + _TICKS // 2) % _TICKS - _TICKS // 2


perf_counter, perf_counter_ns, ticks_cpu = monotonic, monotonic_ns, ticks_us


def __getattr__(name: str) -> object:
    return getattr(real, name)
