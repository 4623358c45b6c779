"""The bridge's packets: framed, checksummed, numbered, and sent one at a time.

00 | COBS( number | request or status | payload | CRC-16 ) | 00
"""

from binascii import crc_hqx
from collections.abc import Iterator
from enum import IntEnum

from paneltwin.hardware.port import RESET_MS, LinkError, Log, Port

MAX_PAYLOAD = 56
"""Framed, that makes 63 bytes, which is what a 64-byte ring buffer holds."""

_TRIES = 10
_WAIT_MS = 250


class Request(IntEnum):
    HELLO = 0
    SETUP = 1
    WRITE = 2
    READ = 3
    RUN = 4
    LOOP = 5
    STOP = 6


class Status(IntEnum):
    DONE = 0
    NOT_SET_UP = 1
    REFUSED = 2
    STARTED = 3


class RestartError(LinkError):
    """The board has forgotten all that it was sent."""

    def __init__(self) -> None:
        super().__init__("The board restarted. Check that the display has a supply of its own.")


class SilenceError(LinkError):
    pass


def framed(body: bytes) -> bytes:
    blocks = (body + crc_hqx(body, 0xFFFF).to_bytes(2)).split(b"\0")
    return b"\0" + b"".join(bytes([len(block) + 1]) + block for block in blocks) + b"\0"


def unframed(frame: bytes) -> bytes | None:
    """The body of what stood between two zeros, unless it is damaged."""
    blocks = []
    while frame:
        if frame[0] > len(frame):
            return None
        blocks.append(frame[1 : frame[0]])
        frame = frame[frame[0] :]
    packet = b"\0".join(blocks)
    return packet[:-2] if len(packet) >= 4 and not crc_hqx(packet, 0xFFFF) else None


class Packets:
    def __init__(self, port: Port, log: Log, trace: Log | None) -> None:
        self._port, self._log, self._trace = port, log, trace
        self._number = 0
        self._partial = self.heard = b""

    async def wait_for_start(self) -> None:
        """Keep quiet until the firmware announces itself, or surely runs."""
        end_ms = self._port.now_ms() + RESET_MS
        while (left_ms := end_ms - self._port.now_ms()) > 0:
            if any(self._bodies(await self._port.read(left_ms))):
                return

    async def ask(self, request: Request, payload: bytes = b"", work_ms: float = 0) -> bytes:
        """Send until it is acknowledged. `work_ms` is how long the board needs to obey."""
        self._number = self._number % 255 + 1  # 0 is the announcement's.
        for attempt in range(_TRIES):
            if attempt:
                self._log(f"No answer to {request.name}; sending it again")
            await self._port.write(framed(bytes([self._number, request]) + payload))
            end_ms = self._port.now_ms() + _WAIT_MS + work_ms
            while (left_ms := end_ms - self._port.now_ms()) > 0:
                for body in self._bodies(await self._port.read(left_ms)):
                    if body[0] == self._number:
                        if self._trace:
                            self._trace(
                                f"{request.name} {payload[:8].hex(' ')} → {body[1:9].hex(' ')}"
                            )
                        return _checked(request, body)
        raise SilenceError("The board stopped answering. Check the cable, then connect again.")

    def _bodies(self, data: bytes) -> Iterator[bytes]:
        self.heard = (self.heard + data)[-200:]
        *frames, self._partial = (self._partial[-200:] + data).split(b"\0")
        return filter(None, map(unframed, frames))


def _checked(request: Request, body: bytes) -> bytes:
    if body[1] == Status.NOT_SET_UP:
        raise RestartError
    if body[1] != Status.DONE:
        raise LinkError(f"The board refused {request.name}. Upload the bridge firmware again.")
    return body[2:]
