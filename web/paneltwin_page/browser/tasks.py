"""Event handlers and background work. Whatever either raises becomes a message on the page."""

import asyncio
import inspect
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager

import js
from pyodide.ffi import create_once_callable, create_proxy

from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message
from paneltwin.sources.jobs import Jobs, Work
from paneltwin_page.browser.dom import by_id, set_text
from paneltwin_page.browser.javascript import DomEvent, Element

_SLICE_MS = 30
_QUIET_MS = 200  # A job that is done this soon shows no bar.

Task = asyncio.Task[None]


async def breathe() -> None:
    """Let the browser draw and take input. Unlike a timer, this is not slowed in a hidden tab."""
    channel = js.MessageChannel.new()
    woken = asyncio.Event()
    channel.port1.onmessage = create_once_callable(lambda _: woken.set())
    channel.port2.postMessage(0)
    await woken.wait()
    channel.port1.close()


class Tasks(Jobs):
    """Runs the bench's jobs one at a time, with a progress bar and a Cancel button."""

    def __init__(self, tell: Callable[[Message], None]) -> None:
        self._tell = tell
        self._running: set[Task] = set()
        """References to the running tasks, because asyncio holds only weak ones."""
        self._job: Task | None = None
        self._started_ms = self._breathed_ms = 0.0
        self.on("busy-cancel", "click", lambda _: self.cancel())

    def on(self, target: Element | str, kind: str, handler: Callable[[DomEvent], object]) -> None:
        """Listen on an element or its ID. A handler may be async, or refuse with `InputError`."""

        def listener(event: DomEvent) -> None:
            with self._told():
                if inspect.iscoroutine(result := handler(event)):
                    self.launch(result)

        element = by_id(target) if isinstance(target, str) else target
        element.addEventListener(kind, create_proxy(listener))

    def on_choice(self, group: str, handler: Callable[[str], object]) -> None:
        """Listen for a click on any button in a group, and pass its value on."""

        def clicked(event: DomEvent) -> object:
            button = event.target.closest("button[value]")
            return handler(button.value) if button else None

        self.on(group, "click", clicked)

    def spawn(self, work: Work[object]) -> Task:
        async def guarded() -> None:
            with self._told():
                await work

        task = asyncio.ensure_future(guarded())
        self._running.add(task)
        task.add_done_callback(self._running.discard)
        task.add_done_callback(lambda _: work.close())  # In case it is cancelled before it starts.
        return task

    def launch(self, work: Work[object]) -> None:
        self.spawn(work)

    def start(self, work: Work[object]) -> None:
        self.cancel()
        self._started_ms, self._job = js.performance.now(), self.spawn(work)
        self._job.add_done_callback(lambda task: self.cancel() if task is self._job else None)

    def cancel(self) -> None:
        by_id("busy").hidden = True
        if self._job and self._job is not asyncio.current_task():
            self._job.cancel()
        self._job = None

    async def progress(self, doing: Message, done: float) -> None:
        now_ms = js.performance.now()
        if now_ms - self._breathed_ms > _SLICE_MS:
            by_id("busy").hidden = now_ms - self._started_ms < _QUIET_MS
            by_id("busy-bar").value = done
            set_text("busy-text", doing)
            await breathe()
            self._breathed_ms = js.performance.now()

    async def rest(self, seconds: float) -> None:
        await (asyncio.sleep(seconds) if seconds else breathe())

    @contextmanager
    def _told(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self._tell(message_of(error))
        except Exception as error:
            self._tell(Message("own-failure", kind=type(error).__name__))
            js.console.error(traceback.format_exc())
