"""The host's side of the bridge firmware."""

import struct
from collections.abc import Sequence
from typing import TypeVar

from paneltwin.drivers.read_back import Asking
from paneltwin.drivers.reel import Pattern, Style
from paneltwin.families.kit import Kit
from paneltwin.hardware.fitting import UNO, BridgeBoard, Fitted, fit
from paneltwin.hardware.packets import MAX_PAYLOAD, Packets, Request, RestartError, SilenceError
from paneltwin.hardware.port import LinkError, Log, Port, pause
from paneltwin.hardware.program import stored_burst
from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message
from paneltwin.signals.activity import Hold, Inquiry

VERSION = 1

T = TypeVar("T")

_CHUNK = MAX_PAYLOAD - 2
_CHECK_MS = 1000
_RESTARTS = 3


class Bridge:
    works_the_pins = True

    def __init__(self, port: Port, log: Log, trace: Log | None = None) -> None:
        """`log` is told of retries and restarts, and `trace` of each packet's first bytes."""
        self._port, self._log, self._packets = port, log, Packets(port, log, trace)
        self.controller: BridgeBoard = UNO
        self.fitted: Fitted | None = None
        self._held: list[int | None] = []
        """What the board's memory is known to hold."""
        self._ready = False
        self._program, self._buffer, self._frame = b"", 0, -1
        self._spoken_ms = 0.0

    async def greet(self) -> Message:
        await self._packets.wait_for_start()
        try:
            self.controller = _controller(await self._packets.ask(Request.HELLO))
        except SilenceError:
            raise LinkError(_stranger(self._packets.heard)) from None
        self._forget()
        return Message("bridge-greeting", version=VERSION, memory=f"{self.controller.memory:,}")

    async def load(self, kit: Kit, pattern: Pattern, style: Style) -> Sequence[Message]:
        before, self.fitted = self.fitted, fit(self.controller, kit, pattern, style)
        program = self.fitted.program()
        same = before and _needs(before) == _needs(self.fitted) and program == self._program
        self._ready, self._program, self._frame = self._ready and bool(same), program, -1
        return self.fitted.notices

    async def show(self, frame: int) -> None:
        for restarts_left in reversed(range(_RESTARTS)):
            try:
                await self._show(frame)
                return
            except RestartError:
                if not restarts_left:
                    raise
                self._log(Message("resending"))
                self._forget()

    async def _show(self, frame: int) -> None:
        assert self.fitted
        fitted, data = self.fitted, self.fitted.frame(frame)
        if not self._ready:
            await self._packets.ask(Request.SETUP, fitted.setup())
            await self._run(*fitted.start_up(), fitted.reel.start_up.schedule.ns)
            await self._write(0, self._program)
            self._ready = True
        self._buffer = (self._buffer + 1) % fitted.buffers
        at = len(self._program) + self._buffer * len(data)
        await self._write(at, data)
        if fitted.loops:
            await self._packets.ask(Request.LOOP, struct.pack("<HH", 0, at))
        else:
            work_ms = _work_ms(fitted.reel.frame(frame).schedule.ns)
            await self._packets.ask(Request.RUN, struct.pack("<HHH", 0, at, 0), work_ms)
        self._frame, self._spoken_ms = frame, self._port.now_ms()

    async def rest(self, ms: float) -> None:
        """Wait, and check about once a second that the board is there and has not restarted."""
        await pause(self._port, ms)
        if self._port.now_ms() - self._spoken_ms > _CHECK_MS:
            is_set_up = (await self._packets.ask(Request.HELLO))[3]
            self._spoken_ms = self._port.now_ms()
            if self._ready and not is_set_up:
                self._forget()
            if not self._ready and self._frame >= 0:
                await self.show(self._frame)

    async def stop(self) -> None:
        if self._ready:
            self._ready, self._frame = False, -1
            try:
                await self._packets.ask(Request.STOP)
            except RestartError:
                self._forget()

    async def inquire(self, asking: Asking[T]) -> T:
        """Run a read-back. That overwrites the board's memory, so the next frame sets up again."""
        assert self.fitted
        self._ready = False
        try:
            inquiry = next(asking)
            while True:
                inquiry = asking.send(await self._answer(inquiry))
        except StopIteration as stop:
            result: T = stop.value
            return result

    async def _answer(self, inquiry: Inquiry) -> list[int]:
        assert self.fitted
        (burst, listening), pins = inquiry, self.fitted.board.pins
        steps = (burst.schedule.steps[n] for n in listening)
        bits = sum(1 if isinstance(step, Hold) else step.clocks for step in steps)
        size = -(-bits // 8)
        at = await self._run(*stored_burst(burst, pins, listening), burst.schedule.ns, size)
        answer = b""
        while len(answer) < size:
            count = min(size - len(answer), MAX_PAYLOAD)
            answer += await self._packets.ask(
                Request.READ, struct.pack("<HH", at + len(answer), count)
            )
        return [answer[n // 8] >> 7 - n % 8 & 1 for n in range(bits)]

    async def _run(self, program: bytes, data: bytes, ns: int, answer_bytes: int = 0) -> int:
        """Play a program once, and return where its answer is."""
        end = len(program) + len(data)
        if end + max(answer_bytes, 4) > self.controller.memory:
            raise InputError(Message("chain-too-long"))
        await self._packets.ask(Request.STOP)
        await self._write(0, program + data)
        self._held[end : end + answer_bytes] = [None] * answer_bytes
        await self._packets.ask(
            Request.RUN, struct.pack("<HHH", 0, len(program), end), _work_ms(ns)
        )
        return end

    async def _write(self, at: int, data: bytes) -> None:
        """Write to the board's memory, skipping the bytes that it is known to hold already."""
        done = 0
        while done < len(data):
            if self._held[at + done] == data[done]:
                done += 1
                continue
            chunk = data[done : done + _CHUNK]
            await self._packets.ask(Request.WRITE, struct.pack("<H", at + done) + chunk)
            self._held[at + done : at + done + len(chunk)] = chunk
            done += len(chunk)

    def _forget(self) -> None:
        self._held, self._ready = [None] * self.controller.memory, False


def _needs(fitted: Fitted) -> tuple[object, ...]:
    return fitted.setup(), fitted.start_up(), fitted.buffers


def _work_ms(ns: int) -> float:
    return min(3 * ns / 1e6, 5000)


def _controller(greeting: bytes) -> BridgeBoard:
    if greeting[:3] != b"PT" + bytes([VERSION]):
        raise LinkError(Message("other-firmware", version=VERSION))
    names = [f"A{pin & 0x7F}" if pin & 0x80 else f"D{pin}" for pin in greeting[12:]]
    if len(greeting) < 14 or len(names) != greeting[10] + greeting[11] + 2:
        raise LinkError(Message("greeting-broken"))
    memory, clock_ns, pin_ns, data_count = struct.unpack_from("<HHHB", greeting, 4)
    data, (clock, *control, sense) = names[:data_count], names[data_count:]
    return BridgeBoard(memory, clock_ns, pin_ns, tuple(data), clock, tuple(control), sense)


def _stranger(heard: bytes) -> Message:
    if b"Ada\n" in heard:
        return Message("speaks-adalight")
    if heard:
        return Message("runs-other-program", said=quoted(heard[-40:].decode("ascii", "replace")))
    return Message("nothing-answers")
