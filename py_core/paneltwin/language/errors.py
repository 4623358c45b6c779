"""The one exception that bad input raises."""

from collections.abc import Iterable


class InputError(ValueError):
    """A file, setting or text cannot be used. The message names the cause and the way out."""


def quoted(value: object) -> str:
    """Users' text as it may stand in a message: short, and with control characters escaped."""
    text = repr(value)
    return text if len(text) <= 60 else text[:56] + "…" + text[-1]


def unknown(what: str, given: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not on a list, with the nearest one that is."""
    import difflib  # Only a mistake pays for this import.

    names = {name.lower(): name for name in known}
    near = difflib.get_close_matches(str(given).lower()[:60], names, n=1)
    hint = f" Did you mean {names[near[0]]}?" if near else ""
    return InputError(
        f"There is no {what} {quoted(given)}.{hint} Choose from: {', '.join(names.values())}."
    )
