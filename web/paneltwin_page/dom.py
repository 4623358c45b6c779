"""The few ways in which Python touches the document. Text only ever goes in as text."""

import asyncio
import inspect
import traceback
from collections.abc import Awaitable, Callable, Coroutine, Iterator
from contextlib import contextmanager
from typing import Any

import js
from pyodide.ffi import JsException, create_once_callable, create_proxy, to_js

from paneltwin import InputError

Element = Any

_running: set[object] = set()


def by_id(name: str) -> Element:
    return js.document.getElementById(name)


def select(selector: str, within: Element = js.document) -> list[Element]:
    return list(within.querySelectorAll(selector))


def options(**values: object) -> Any:
    """A plain JavaScript object."""
    return to_js(values, dict_converter=js.Object.fromEntries)


def stamp(template: str, **texts: object) -> Element:
    """A copy of a template, with its slots filled."""
    element = by_id(f"{template}-template").content.firstElementChild.cloneNode(True)
    for slot, text in texts.items():
        element.querySelector(f'[data-slot="{slot}"]').textContent = str(text)
    return element


def set_text(name: str, text: str) -> None:
    element = by_id(name)
    if element.textContent != text:
        element.textContent = text


def set_choices(element: Element, choices: dict[str, str], chosen: str) -> None:
    element.replaceChildren(*(js.Option.new(text, value) for value, text in choices.items()))
    element.value = chosen


def notify(message: str, calm: bool = False) -> None:
    """Show a message over the display; an empty one clears it."""
    by_id("notice").hidden = not message
    by_id("notice").classList.toggle("calm", calm)
    by_id("notice-text").textContent = message


@contextmanager
def _told() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        notify(str(error))
    except Exception as error:
        notify(
            f"PanelTwin itself failed at that ({type(error).__name__}). Your work is still here."
        )
        js.console.error(traceback.format_exc())


def on(target: Element, kind: str, handler: Callable[[Any], object]) -> None:
    """Listen for an event. A handler may be async, and may refuse by raising `InputError`."""

    def listener(event: Any) -> None:
        with _told():
            if inspect.iscoroutine(result := handler(event)):
                launch(result)

    target.addEventListener(kind, create_proxy(listener))


def launch(work: Coroutine[Any, Any, object]) -> "asyncio.Task[None]":
    async def guarded() -> None:
        with _told():
            await work

    task = asyncio.ensure_future(guarded())
    _running.add(task)
    task.add_done_callback(_running.discard)
    task.add_done_callback(lambda _: work.close())  # It may be cancelled before it starts.
    return task


async def breathe() -> None:
    """Let the browser draw and take input. Unlike a timer, this is not slowed in a hidden tab."""
    channel = js.MessageChannel.new()
    woken = asyncio.Event()
    channel.port1.onmessage = create_once_callable(lambda _: woken.set())
    channel.port2.postMessage(0)
    await woken.wait()
    channel.port1.close()


def paint(canvas: Element, width: int, height: int, rgba: bytes) -> None:
    """A pixel of the canvas for each of the picture's."""
    canvas.width, canvas.height = width, height
    image = js.ImageData.new(width, height)
    image.data.assign(rgba)
    canvas.getContext("2d").putImageData(image, 0, 0)


def svg(tag: str, text: str = "", **attributes: object) -> Element:
    element = js.document.createElementNS("http://www.w3.org/2000/svg", tag)
    element.textContent = text
    for name, value in attributes.items():
        element.setAttribute(name.rstrip("_").replace("_", "-"), value)
    return element


def download(name: str, content: Any) -> None:
    """Text, or a Blob."""
    link = js.document.createElement("a")
    link.download, link.href = name, js.URL.createObjectURL(js.Blob.new(to_js([content])))
    link.click()
    asyncio.get_running_loop().call_later(60, js.URL.revokeObjectURL, link.href)


async def fetched(work: Awaitable[Any]) -> Any:
    """Await a part of the site that is loaded on demand."""
    try:
        return await work
    except JsException:
        raise InputError(
            "A part of the page did not load. Check the connection, and reload."
        ) from None


async def fetch_bytes(address: str) -> bytes:
    response = await fetched(js.fetch(address))
    if not response.ok:
        raise InputError("The site has been updated since this page was opened. Reload it.")
    return bytes((await fetched(response.arrayBuffer())).to_bytes())


def rove(group: Element, selector: str) -> None:
    """Make a group of many controls one tab stop, within which the arrow keys move."""

    def move(event: Any) -> None:
        items = select(selector, group)
        if (step := {"ArrowRight": 1, "ArrowLeft": -1}.get(event.key)) and event.target in items:
            event.preventDefault()
            item = items[(items.index(event.target) + step) % len(items)]
            event.target.tabIndex, item.tabIndex = -1, 0
            item.focus()

    for n, item in enumerate(select(selector, group)):
        item.tabIndex = -1 if n else 0
    if not group.hasAttribute("data-roving"):
        group.toggleAttribute("data-roving")
        on(group, "keydown", move)
