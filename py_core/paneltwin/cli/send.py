"""`paneltwin send`."""

import asyncio
import errno
import time
from argparse import Namespace
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import accumulate

import serial

from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.check import check, hazards
from paneltwin.hardware.jumpers import jumpers
from paneltwin.hardware.pixel_streams import FRAMINGS, PixelStream
from paneltwin.hardware.port import BAUD, LinkError, Port, Sender
from paneltwin.language.errors import InputError, quoted
from paneltwin.language.units import counted
from paneltwin.sources.player import Player

_POLL_S = 0.02


@contextmanager
def _unplugged() -> Iterator[None]:
    try:
        yield
    except OSError:
        raise LinkError("The port has gone. Check the cable, then send again.") from None


class _SerialPort:
    def __init__(self, device: str, baud: int) -> None:
        try:
            self.serial = serial.Serial(device, baud, timeout=_POLL_S, exclusive=True)
        except (OSError, ValueError, OverflowError) as error:
            from serial.tools.list_ports import comports

            ports = ", ".join(port.device for port in comports()) or "none"
            cause = {
                errno.ENOENT: f"There is no such port. This computer has: {ports}",
                errno.EACCES: "You may not use it. On Linux, join the dialout group",
                errno.EAGAIN: "Another program has it open. Close that one",
                errno.EBUSY: "Another program has it open. Close that one",
            }.get(getattr(error, "errno", 0), f"{error}. Check its name, and that it is not in use")
            raise LinkError(f"Cannot open the port {quoted(device)}. {cause}.") from None

    def now_ms(self) -> float:
        return 1000 * time.monotonic()

    async def write(self, data: bytes) -> None:
        with _unplugged():
            self.serial.write_timeout = 5 + 20 * len(data) / self.serial.baudrate
            self.serial.write(data)

    async def read(self, wait_ms: float) -> bytes:
        await asyncio.sleep(0)  # Ctrl+C takes effect here.
        with _unplugged():
            return bytes(self.serial.read(self.serial.in_waiting or 1))


def send(options: Namespace, player: Player) -> int:
    is_bridge = options.protocol == "bridge"
    if is_bridge and (options.baud != BAUD or options.serpentine):
        raise InputError("--baud and --serpentine are for --protocol adalight or tpm2.")
    if options.check and not is_bridge:
        raise InputError("Only the bridge firmware can read a board back. Leave --check out.")
    if options.baud < 300:
        raise InputError("--baud must be 300 or more, such as 115200.")
    outcome = player.play(options.frame or 0)
    if is_bridge and not options.force:
        frames = range(0, player.frames, player.frames // 20 + 1) if options.frame is None else ()
        risks = hazards(outcome) or next(
            filter(None, (hazards(player.play(n)) for n in frames)), []
        )
        if risks:
            said = " ".join(finding.message for finding in risks)
            raise InputError(f"This could damage the display. {said} To send anyway, add --force.")
    port = _SerialPort(options.port, options.baud)
    with port.serial:
        sender: Sender = Bridge(port, print)
        if not is_bridge:
            sender = PixelStream(port, FRAMINGS[options.protocol], options.baud, options.serpentine)
        return asyncio.run(_send(options, port, sender, player))


async def _send(options: Namespace, port: Port, sender: Sender, player: Player) -> int:
    print(f"{options.port}: {await sender.greet()}", flush=True)
    for notice in (
        *(it.message for it in player.remarks),
        *await sender.load(player.board, player.pattern, player.style),
    ):
        print(f"note: {notice}", flush=True)
    frame = options.frame or 0
    if isinstance(sender, Bridge):
        wiring = (
            f"{it.pin} to {it.own}" + f" ({it.note})" * bool(it.note)
            for it in jumpers(sender.controller, player.board)
        )
        print("Wiring:", ", ".join(wiring), flush=True)
        if options.check:
            results = await check(sender, frame)
            for it in results:
                differs = f"{it.board} on the board, {it.twin} on the twin. {it.advice}"
                print(f"{it.what}: {f'{it.board}, as on the twin' if it.agrees else differs}")
            return int(not all(it.agrees for it in results))
    await sender.show(frame)
    sent = 1
    if options.frame is None and player.frames > 1:
        sent += await _play(port, sender, player.delays_ms, options.loop)
    while options.loop:
        await sender.rest(1000)
    print(f"Sent {counted(sent, 'frame')}.")
    return 0


async def _play(port: Port, sender: Sender, delays_ms: Sequence[float], loop: bool) -> int:
    """The clock picks each frame, so a slow link drops some. It ends on the first again."""
    ends_ms, start_ms, shown, sent = list(accumulate(delays_ms)), port.now_ms(), 0, 1
    while (at_ms := port.now_ms() - start_ms) < ends_ms[-1] or loop:
        if (frame := bisect_right(ends_ms, at_ms % ends_ms[-1])) == shown:
            await sender.rest(min(100, ends_ms[frame] - at_ms % ends_ms[-1]))
        else:
            await sender.show(shown := frame)
            sent += 1
    await sender.show(0)
    return sent
