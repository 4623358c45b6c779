"""The Connect dialog."""

from collections import deque
from collections.abc import Sequence

import js

from paneltwin.hardware.bridge import Bridge
from paneltwin.hardware.check import Comparison
from paneltwin.hardware.fitting import UNO
from paneltwin.hardware.pixel_streams import FRAMINGS
from paneltwin.hardware.port import BAUD, Sender
from paneltwin.hardware.senders import make_sender
from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message, sentences
from paneltwin.session.bench import Bench
from paneltwin.session.mirror import Mirror
from paneltwin_page.browser.dom import by_id, set_text, stamp, text_of
from paneltwin_page.browser.tasks import Task, Tasks
from paneltwin_page.connect.jumpers import show_jumpers
from paneltwin_page.connect.practice_board import PracticeBoard
from paneltwin_page.connect.serial_port import SerialPort, has_serial

_NO_SERIAL = Message("no-serial")


class Connection:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._tasks, self._dialog = bench, tasks, by_id("link")
        self._controller = UNO
        self._task: Task | None = None
        self._mirror: Mirror | None = None
        self._status = Message("not-connected")
        self._lines: deque[str] = deque(maxlen=200)
        tasks.on("link-protocol", "change", lambda _: self._update())
        tasks.on("link-start", "click", lambda _: self._start())
        tasks.on("link-stop", "click", lambda _: self._task and self._task.cancel())
        tasks.on("link-go", "click", lambda _: self._mirror.overrule() if self._mirror else None)
        tasks.on("link-check", "click", lambda _: self._check())
        bench.changed.listen(lambda: self._update() if self._dialog.open else None)

    def open(self) -> None:
        self._update()
        if not self._dialog.open:
            self._dialog.showModal()

    def _update(self) -> None:
        protocol, busy = by_id("link-protocol").value, bool(self._task)
        is_bridge, is_practice = protocol not in FRAMINGS, protocol == "practice"
        by_id("link-stream").hidden, by_id("link-wiring").hidden = is_bridge, not is_bridge
        for name in ("protocol", "baud", "serpentine"):
            by_id(f"link-{name}").disabled = busy
        by_id("link-start").hidden, by_id("link-stop").hidden = busy, not busy
        by_id("link-check").hidden = not (self._mirror and is_bridge)
        can_start = has_serial() or is_practice
        by_id("link-start").disabled = not can_start
        set_text("link-start", Message("start-practice") if is_practice else Message("choose-port"))
        set_text("link-status", self._status if can_start else _NO_SERIAL)
        set_text("connect", Message("connected") if self._mirror else Message("connect"))
        by_id("connect").classList.toggle("live", bool(self._mirror))
        show_jumpers(self._controller, self._bench.board)

    def _log(self, line: Message) -> None:
        self._lines.append(f"{js.Date.new().toLocaleTimeString()}  {text_of(line)}")
        set_text("link-log", "\n".join(reversed(self._lines)))

    def _trace(self, line: Message) -> None:
        if self._dialog.open and by_id("link-packets").checked:
            self._log(line)

    def _say(self, status: Message) -> None:
        self._status = status
        self._log(status)
        self._update()

    def _start(self) -> None:
        self._task = self._tasks.spawn(self._session())
        by_id("link-results").hidden = True
        self._update()

    async def _session(self) -> None:
        protocol, serpentine = by_id("link-protocol").value, by_id("link-serpentine").checked
        port = PracticeBoard(self._bench) if protocol == "practice" else SerialPort(self._tasks)
        baud = int(by_id("link-baud").value) if protocol in FRAMINGS else BAUD
        sender = make_sender(protocol, port, baud, serpentine, self._log, self._trace)
        ending = Message("disconnected")
        try:
            await port.open(baud)
            self._say(Message("waiting-for-board"))
            await self._follow(sender, await sender.greet())
        except InputError as error:
            ending = message_of(error)
            if not self._dialog.open:
                self._bench.view.tell(ending)
        finally:
            await port.close()
            self._task = self._mirror = None
            by_id("link-hold").hidden = True
            set_text("link-rate", None)
            self._say(ending)

    async def _follow(self, sender: Sender, greeting: Message) -> None:
        mirror = self._mirror = Mirror(self._bench, sender, self._log)
        self._controller = sender.controller if isinstance(sender, Bridge) else UNO
        self._say(connected := Message("connected-to", greeting=greeting))
        counted_ms, counted, notice, objection = (
            js.performance.now(),
            0,
            mirror.notice,
            mirror.objection,
        )
        while True:
            await mirror.step()
            if mirror.notice != notice:
                self._status = sentences(connected, notice := mirror.notice)
                set_text("link-status", self._status)
                if notice and not self._dialog.open:
                    self._bench.view.tell(notice, calm=True)
            if mirror.objection and not objection:
                self.open()
            by_id("link-hold").hidden = not (objection := mirror.objection)
            set_text("link-hold-text", objection)
            if (gap_ms := js.performance.now() - counted_ms) > 1000:
                fps = 1000 * (mirror.frames_sent - counted) / gap_ms
                set_text("link-rate", Message("sending-rate", fps=f"{fps:.0f}"))
                counted_ms, counted = counted_ms + gap_ms, mirror.frames_sent

    def _check(self) -> None:
        if self._mirror:
            by_id("link-results").hidden = True
            self._mirror.on_checked = self._checked

    def _checked(self, results: Sequence[Comparison]) -> None:
        rows = []
        for it in results:
            verdict = Message("comparison-verdict", agrees=it.agrees, advice=it.advice)
            rows.append(
                stamp("result", what=it.what, twin=it.twin, board=it.board, verdict=verdict)
            )
            self._log(Message("read-back-log", what=it.what, answer=it.board))
        by_id("link-result-rows").replaceChildren(*rows)
        by_id("link-results").hidden = False
