"""Adalight and TPM2, for boards that drive their LEDs themselves, such as WLED's."""

from collections.abc import Callable, Sequence

from paneltwin.drivers.reel import Pattern, Reel, Style
from paneltwin.families.kit import Kit
from paneltwin.hardware.port import RESET_MS, Port, pause, read_until
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message

_REPEAT_MS = 1000  # These boards go back to their own show when frames stop coming.
_TPM2_PIXELS = 0xFFFF // 3


def adalight(rgb: bytes) -> bytes:
    high, low = divmod(len(rgb) // 3 - 1, 256)
    return b"Ada" + bytes([high, low, high ^ low ^ 0x55]) + rgb


def tpm2(rgb: bytes) -> bytes:
    if len(rgb) > 3 * _TPM2_PIXELS:
        raise InputError(Message("tpm2-too-large", most=f"{_TPM2_PIXELS:,}"))
    return b"\xc9\xda" + len(rgb).to_bytes(2) + rgb + b"\x36"


FRAMINGS = {"adalight": adalight, "tpm2": tpm2}


def snaked(rgb: bytes, width: int) -> bytes:
    """Every second row runs from the right."""
    pixels = [rgb[n : n + 3] for n in range(0, len(rgb), 3)]
    rows = (pixels[n : n + width] for n in range(0, len(pixels), width))
    return b"".join(b"".join(row[::-1] if y % 2 else row) for y, row in enumerate(rows))


class PixelStream:
    works_the_pins = False

    def __init__(
        self, port: Port, framing: Callable[[bytes], bytes], baud: int, serpentine: bool
    ) -> None:
        self._port, self._framing, self._baud, self._serpentine = port, framing, baud, serpentine
        self._reel: Reel | None = None
        self._width, self._frame, self._sent_ms = 0, -1, 0.0

    async def greet(self) -> Message:
        heard = b""

        def is_greeted(data: bytes) -> bool:
            nonlocal heard
            heard = heard[-3:] + data
            return b"Ada\n" in heard

        await read_until(self._port, RESET_MS, is_greeted)
        return Message("stream-greeting", baud=str(self._baud))

    async def load(self, kit: Kit, pattern: Pattern, style: Style) -> Sequence[Message]:
        board = kit.board
        if not board.colours:
            raise InputError(Message("stream-needs-leds"))
        fps = self._baud / 10 / len(self._framing(bytes(3 * board.width * board.height)))
        self._reel, self._width, self._frame = kit.driver.reel(pattern, style), board.width, -1
        slow = fps < 10 and len(self._reel.delays_ms) > 1
        return [Message("stream-slow", fps=f"{fps:.2g}")] * slow

    async def show(self, frame: int) -> None:
        """Send a frame. Nothing is acknowledged, so wait for as long as the transmission takes."""
        assert self._reel
        assert self._reel.rgb
        rgb = self._reel.rgb(frame)
        packet = self._framing(snaked(rgb, self._width) if self._serpentine else rgb)
        self._frame, self._sent_ms = frame, self._port.now_ms()
        await self._port.write(packet)
        wire_ms = 10_000 * len(packet) / self._baud + 5
        await pause(self._port, self._sent_ms + wire_ms - self._port.now_ms())

    async def rest(self, ms: float) -> None:
        await pause(self._port, ms)
        if self._frame >= 0 and self._port.now_ms() - self._sent_ms > _REPEAT_MS:
            await self.show(self._frame)

    async def stop(self) -> None:
        self._frame = -1
