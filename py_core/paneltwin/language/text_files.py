"""Bytes to text, in the one place that knows how people's editors save it."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # Tested first, because its mark begins with UTF-16's.
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def encoding_of(head: bytes) -> str:
    """The encoding that a file's first bytes show. All our formats start with ASCII."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if len(head) >= 4 and head[0] and head[2] and not head[1] and not head[3]:
        return "utf-16-le"
    if len(head) >= 4 and head[1] and head[3] and not head[0] and not head[2]:
        return "utf-16-be"
    return "utf-8"


def decode(data: bytes) -> str:
    """A whole file's text with plain line ends. What is not Unicode is read as Windows-1252."""
    text = data.decode(encoding_of(data) if is_unicode(data) else "cp1252", "replace")
    return text.replace("\r\n", "\n").replace("\r", "\n")


def is_unicode(data: bytes) -> bool:
    try:
        data.decode(encoding_of(data))
    except UnicodeDecodeError:
        return False
    return True
