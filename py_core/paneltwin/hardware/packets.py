"""The bridge's packets: framed, checksummed, numbered, and sent one at a time.

00 | COBS( number | request or status | payload | CRC-16 ) | 00
"""

from binascii import crc_hqx
from collections.abc import Iterator
from enum import IntEnum

from paneltwin.hardware.port import RESET_MS, LinkError, Log, Port, read_until
from paneltwin.language.message import Message, verbatim

MAX_PAYLOAD = 56
"""With its framing, a packet is then 63 bytes, which is all that a 64-byte ring buffer holds."""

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
        super().__init__(Message("board-restarted"))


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
        """Send nothing until the firmware announces itself, or the bootloader must be over."""
        await read_until(self._port, RESET_MS, lambda data: any(self._bodies(data)))

    async def ask(self, request: Request, payload: bytes = b"", work_ms: float = 0) -> bytes:
        """Send a request until it is answered. `work_ms` is how long the board needs to obey."""
        self._number = self._number % 255 + 1  # Number 0 is the firmware's start-up packet.
        for attempt in range(_TRIES):
            if attempt:
                self._log(Message("sending-again", request=request.name))
            await self._port.write(framed(bytes([self._number, request]) + payload))
            if body := await read_until(self._port, _WAIT_MS + work_ms, self._answer):
                if self._trace:
                    self._trace(
                        verbatim(f"{request.name} {payload[:8].hex(' ')} → {body[1:9].hex(' ')}")
                    )
                return _checked(request, body)
        raise SilenceError(Message("stopped-answering"))

    def _answer(self, data: bytes) -> bytes | None:
        return next((body for body in self._bodies(data) if body[0] == self._number), None)

    def _bodies(self, data: bytes) -> Iterator[bytes]:
        self.heard = (self.heard + data)[-200:]
        *frames, self._partial = (self._partial[-200:] + data).split(b"\0")
        return filter(None, map(unframed, frames))


def _checked(request: Request, body: bytes) -> bytes:
    if body[1] == Status.NOT_SET_UP:
        raise RestartError
    if body[1] != Status.DONE:
        raise LinkError(Message("request-refused", request=request.name))
    return body[2:]
