"""The opening steps that all our TOML files share: size, encoding, syntax and format version."""

import tomllib

from paneltwin.boards.fields import Fields
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.language.text_files import decode, is_unicode

MAX_TOML_BYTES = 1 << 20


def read_toml(data: bytes, newest_format: int) -> dict[str, object]:
    """The file's table without its format line, and with its top keys in lower case."""
    if len(data) > MAX_TOML_BYTES:
        raise InputError(Message("toml-too-large"))
    try:
        # Text that was copied from a web page or a document has no-break spaces in it.
        parsed = tomllib.loads(decode(data).replace("\xa0", " "))
    except (ValueError, RecursionError) as error:
        raise InputError(
            Message("toml-invalid", reason=str(error), is_unicode=is_unicode(data))
        ) from None
    table = {key.strip().lower(): value for key, value in parsed.items()}
    if "format" not in table:
        raise InputError(Message("toml-no-format", format=newest_format))
    if (version := Fields(table).whole("format", 1, 10**6)) > newest_format:
        raise InputError(Message("toml-newer", format=version, newest=newest_format))
    del table["format"]
    return table
