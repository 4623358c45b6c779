"""Intel HEX, as the Arduino IDE exports a compiled sketch."""

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message

FLASH_BYTES = 32_768


def read_hex(text: str) -> bytes:
    """The contents of an Uno's or Nano's flash memory, as the HEX text gives them."""
    flash, base = bytearray(), 0
    for number, line in enumerate(map(str.strip, text.splitlines()), 1):
        try:
            record = bytes.fromhex(line.removeprefix(":"))
        except ValueError:
            record = b"?"
        if not record:
            continue
        if len(record) != record[0] + 5 or sum(record) & 0xFF:
            raise InputError(Message("hex-bad-line", line=number))
        kind, data = record[3], record[4:-1]
        if kind == 0:
            end = base + int.from_bytes(record[1:3]) + len(data)
            if end > FLASH_BYTES:
                raise InputError(Message("hex-too-large"))
            flash += b"\xff" * (end - len(flash))
            flash[end - len(data) : end] = data
        elif kind in (2, 4):
            base = int.from_bytes(data) << (4 if kind == 2 else 16)
        elif kind == 1 and flash:
            return bytes(flash)
    raise InputError(Message("hex-cut-short"))
