"""The one exception that bad input raises."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

from paneltwin.language.message import Message, Value, listed, sentences, verbatim, words


class InputError(ValueError):
    """A file, setting or text cannot be used. The message names the cause and the way out."""

    def __init__(self, message: object = "", *more: object) -> None:
        """`str(error)` gives the English text. `error.message` keeps the key and the values."""
        super().__init__(str(message), *more)
        self.message = message if isinstance(message, Message) else verbatim(str(message))


@contextmanager
def explained_by(opening: Message) -> Iterator[None]:
    """Put a sentence, such as which file it is about, before any `InputError` of the block."""
    try:
        yield
    except InputError as error:
        error.message = sentences(opening, error.message)
        error.args = (words(error.message),)
        raise


def quoted(value: object) -> str:
    """Users' text as it may stand in a message: short, and with control characters escaped."""
    text = repr(value)
    return text if len(text) <= 60 else text[:56] + "…" + text[-1]


def unknown(what: Value, given: object, known: Iterable[str]) -> InputError:
    """The error for a name that is not on a list, with the nearest one that is."""
    import difflib  # Imported here, because only an error needs it.

    names = {name.lower(): name for name in known}
    near = difflib.get_close_matches(str(given).lower()[:60], names, n=1)
    return InputError(
        sentences(
            Message("unknown-name", what=what, given=quoted(given)),
            Message("did-you-mean", name=names[near[0]]) if near else None,
            Message("choose-from", names=listed(names.values())),
        )
    )


def some_of(items: Sequence[Value], most: int) -> Message:
    """The first `most` items as a list, with a count of any that are left out."""
    more = max(0, len(items) - most)
    return Message("some-of", items=listed(items[:most]), more=more)
