"""Times, rates and counts as people read them."""


def _scaled(value: float, units: tuple[str, ...]) -> str:
    for unit in units[:-1]:
        if abs(value) < 999.5:
            return f"{value:.3g} {unit}"
        value /= 1000
    return f"{value:.3g} {units[-1]}" if abs(value) < 999.5 else f"{value:.0f} {units[-1]}"


def time_text(ns: float) -> str:
    return _scaled(ns, ("ns", "µs", "ms", "s"))


def rate_text(hz: float) -> str:
    return _scaled(hz, ("Hz", "kHz", "MHz", "GHz"))


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"
