"""The Connect dialog."""

import asyncio
from collections import deque
from collections.abc import Sequence

import js

from paneltwin import InputError
from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.check import Comparison
from paneltwin.hardware.fitting import UNO
from paneltwin.hardware.pixel_streams import FRAMINGS, PixelStream
from paneltwin.hardware.port import BAUD, Sender
from paneltwin_page.dom import by_id, launch, notify, on, set_text, stamp
from paneltwin_page.mirror import Mirror
from paneltwin_page.parts import Parts
from paneltwin_page.practice_board import PracticeBoard
from paneltwin_page.serial_port import SerialPort, has_serial
from paneltwin_page.wiring_view import show_wiring

_NO_SERIAL = (
    "This browser cannot reach serial ports. Use Chrome or Edge on a computer, with an https "
    "address or localhost; or use paneltwin send. All else works here, the practice board too."
)


class Connection:
    def __init__(self, parts: Parts) -> None:
        bench = parts.bench
        self._bench, self._dialog = bench, by_id("link")
        self._controller = UNO
        self._task: asyncio.Task[None] | None = None
        self._mirror: Mirror | None = None
        self._lines: deque[str] = deque(maxlen=200)
        on(by_id("link-protocol"), "change", lambda _: self._update())
        on(by_id("link-start"), "click", lambda _: self._start())
        on(by_id("link-stop"), "click", lambda _: self._task and self._task.cancel())
        on(by_id("link-go"), "click", lambda _: self._mirror.overrule() if self._mirror else None)
        on(by_id("link-check"), "click", lambda _: self._check())
        bench.watchers.append(lambda _: self._update() if self._dialog.open else None)

    def open(self) -> None:
        self._update()
        if not self._dialog.open:
            self._dialog.showModal()

    def _update(self) -> None:
        is_bridge, busy = by_id("link-protocol").value not in FRAMINGS, bool(self._task)
        by_id("link-stream").hidden, by_id("link-wiring").hidden = is_bridge, not is_bridge
        for name in ("protocol", "baud", "serpentine"):
            by_id(f"link-{name}").disabled = busy
        by_id("link-start").hidden, by_id("link-stop").hidden = busy, not busy
        by_id("link-check").hidden = not (self._mirror and is_bridge)
        is_practice = by_id("link-protocol").value == "practice"
        by_id("link-start").disabled = not (has_serial() or is_practice)
        set_text("link-start", "Start" if is_practice else "Choose a port")
        if by_id("link-start").disabled or by_id("link-status").textContent == _NO_SERIAL:
            set_text("link-status", "Not connected." if is_practice else _NO_SERIAL)
        set_text("connect", "Connected" if self._mirror else "Connect")
        by_id("connect").classList.toggle("live", bool(self._mirror))
        show_wiring(self._controller, self._bench.board)

    def _log(self, line: str) -> None:
        self._lines.append(f"{js.Date.new().toLocaleTimeString()}  {line}")
        set_text("link-log", "\n".join(reversed(self._lines)))

    def _trace(self, line: str) -> None:
        if self._dialog.open and by_id("link-packets").checked:
            self._log(line)

    def _say(self, status: str) -> None:
        set_text("link-status", status)
        self._log(status)

    def _start(self) -> None:
        self._task = launch(self._session())
        by_id("link-results").hidden = True
        self._update()

    async def _session(self) -> None:
        protocol = by_id("link-protocol").value
        port = PracticeBoard(self._bench) if protocol == "practice" else SerialPort()
        baud = int(by_id("link-baud").value) if protocol in FRAMINGS else BAUD
        sender: Sender = Bridge(port, self._log, self._trace)
        if protocol in FRAMINGS:
            sender = PixelStream(port, FRAMINGS[protocol], baud, by_id("link-serpentine").checked)
        ending = "Disconnected. The board keeps its last picture."
        try:
            await port.open(baud)
            self._say("Waiting for the board to start…")
            await self._follow(sender, await sender.greet())
        except InputError as error:
            ending = str(error)
            if not self._dialog.open:
                notify(ending)
        finally:
            await port.close()
            self._task = self._mirror = None
            by_id("link-hold").hidden = True
            set_text("link-rate", "")
            self._say(ending)
            self._update()

    async def _follow(self, sender: Sender, greeting: str) -> None:
        mirror = self._mirror = Mirror(self._bench, sender, self._log)
        self._controller = sender.controller if isinstance(sender, Bridge) else UNO
        self._say(f"Connected: {greeting}.")
        self._update()
        counted_ms, counted, notice = js.performance.now(), 0, ""
        while True:
            await mirror.step()
            if mirror.notice != notice:
                set_text("link-status", f"Connected: {greeting}. {(notice := mirror.notice)}")
                if notice and not self._dialog.open:
                    notify(notice, calm=True)
            if mirror.objection and by_id("link-hold").hidden:
                self.open()
            by_id("link-hold").hidden = not mirror.objection
            set_text("link-hold-text", mirror.objection)
            if (gap_ms := js.performance.now() - counted_ms) > 1000:
                fps = 1000 * (mirror.frames_sent - counted) / gap_ms
                set_text("link-rate", f"Sending {fps:.0f} frames a second.")
                counted_ms, counted = counted_ms + gap_ms, mirror.frames_sent

    def _check(self) -> None:
        if self._mirror:
            by_id("link-results").hidden = True
            self._mirror.on_checked = self._checked

    def _checked(self, results: Sequence[Comparison]) -> None:
        rows = []
        for it in results:
            verdict = "The same" if it.agrees else f"They differ. {it.advice}"
            rows.append(
                stamp("result", what=it.what, twin=it.twin, board=it.board, verdict=verdict)
            )
            self._log(f"{it.what}: {it.board}")
        by_id("link-result-rows").replaceChildren(*rows)
        by_id("link-results").hidden = False
