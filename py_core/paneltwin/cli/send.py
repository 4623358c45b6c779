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
from paneltwin.hardware.check import check
from paneltwin.hardware.guard import DamageGuard
from paneltwin.hardware.jumpers import Jumper, jumpers
from paneltwin.hardware.port import BAUD, LinkError, Port, Sender
from paneltwin.hardware.senders import make_sender
from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message, listed, sentences, words
from paneltwin.session.bench import Bench
from paneltwin.sources.source import Source

_POLL_S = 0.02


@contextmanager
def _unplugged() -> Iterator[None]:
    try:
        yield
    except OSError:
        raise LinkError(Message("port-gone")) from None


class _SerialPort:
    def __init__(self, device: str, baud: int) -> None:
        try:
            self.serial = serial.Serial(device, baud, timeout=_POLL_S, exclusive=True)
        except (OSError, ValueError, OverflowError) as error:
            from serial.tools.list_ports import comports

            ports = [port.device for port in comports()]
            in_use = Message("port-in-use")
            cause = {
                errno.ENOENT: Message("no-such-port", count=len(ports), ports=listed(ports)),
                errno.EACCES: Message("port-forbidden"),
                errno.EAGAIN: in_use,
                errno.EBUSY: in_use,
            }.get(getattr(error, "errno", 0), Message("port-failed", reason=str(error)))
            raise LinkError(
                sentences(Message("cannot-open-port", port=quoted(device)), cause)
            ) from None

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


class _Guarded:
    """Checks each frame with the damage guard, once, before it is first sent."""

    def __init__(self, source: Source, applies: bool) -> None:
        self._source, self._guard = source, DamageGuard()
        self._unchecked = set(range(source.frames) if applies else ())

    def check(self, frame: int) -> None:
        if frame in self._unchecked:
            if objection := self._guard.objection(self._source.play(frame)):
                raise InputError(sentences(objection, Message("use-force")))
            self._unchecked.remove(frame)


def _say(message: Message) -> None:
    print(words(message), flush=True)


def send(options: Namespace, bench: Bench) -> int:
    is_bridge = options.protocol == "bridge"
    if is_bridge and (options.baud != BAUD or options.serpentine):
        raise InputError(Message("stream-flags-only"))
    if options.check and not is_bridge:
        raise InputError(Message("check-needs-bridge"))
    if options.baud < 300:
        raise InputError(Message("baud-too-low"))
    source, frame = bench.source, bench.playback.frame
    source.play(frame)  # A frame that is not there is refused before the port is touched.
    guarded = _Guarded(source, is_bridge and not options.force)
    spread = range(0, source.frames, source.frames // 20 + 1) if options.frame is None else ()
    for n in (frame, *spread):  # Check a sample of frames before the port is opened.
        guarded.check(n)
    port = _SerialPort(options.port, options.baud)
    with port.serial:
        sender = make_sender(options.protocol, port, options.baud, options.serpentine, _say)
        return asyncio.run(_send(options, port, sender, source, guarded))


async def _send(
    options: Namespace, port: Port, sender: Sender, source: Source, guarded: _Guarded
) -> int:
    print(f"{options.port}: {words(await sender.greet())}", flush=True)
    reel, frame = source.need_reel(), options.frame or 0
    notices = await sender.load(source.kit, reel.pattern, reel.style)
    for notice in (*(it.message for it in source.remarks), *notices):
        _say(Message("send-note", note=notice))
    if isinstance(sender, Bridge):
        _say(
            Message(
                "send-wiring",
                jumpers=listed(map(_jumper, jumpers(sender.controller, source.board))),
            )
        )
        if options.check:
            results = await check(sender, frame)
            for it in results:
                _say(
                    Message(
                        "send-comparison",
                        agrees=it.agrees,
                        what=it.what,
                        board=it.board,
                        twin=it.twin,
                        advice=it.advice,
                    )
                )
            return int(not all(it.agrees for it in results))
    await sender.show(frame)
    sent = 1
    if options.frame is None and source.frames > 1:
        sent += await _play(port, sender, source.delays_ms, options.loop, guarded)
    while options.loop:
        await sender.rest(1000)
    _say(Message("send-done", count=sent))
    return 0


def _jumper(it: Jumper) -> Message:
    return Message(
        "send-jumper", pin=it.pin, own=it.own, has_note=bool(it.note), note=it.note or ""
    )


async def _play(
    port: Port, sender: Sender, delays_ms: Sequence[float], loop: bool, guarded: _Guarded
) -> int:
    """Play in real time, dropping frames on a slow link. Returns the count of frames sent.

    The display is left on the first frame.
    """
    ends_ms, start_ms, shown, sent = list(accumulate(delays_ms)), port.now_ms(), 0, 1
    while (at_ms := port.now_ms() - start_ms) < ends_ms[-1] or loop:
        if (frame := bisect_right(ends_ms, at_ms % ends_ms[-1])) == shown:
            await sender.rest(min(100, ends_ms[frame] - at_ms % ends_ms[-1]))
        else:
            guarded.check(frame)
            await sender.show(shown := frame)
            sent += 1
    await sender.show(0)
    return sent
