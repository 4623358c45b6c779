"""The few ways in which Python touches the document. Text only ever goes in as text."""

import asyncio
import inspect
from collections.abc import Callable, Coroutine
from typing import Any

import js
from pyodide.ffi import create_once_callable, create_proxy, to_js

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


def on(target: Element, kind: str, handler: Callable[[Any], object]) -> None:
    """Listen for an event. A handler may be async, and may refuse by raising `InputError`."""

    def listener(event: Any) -> None:
        try:
            if inspect.iscoroutine(result := handler(event)):
                launch(result)
        except InputError as error:
            notify(str(error))

    target.addEventListener(kind, create_proxy(listener))


def launch(work: Coroutine[Any, Any, object]) -> "asyncio.Task[None]":
    async def guarded() -> None:
        try:
            await work
        except InputError as error:
            notify(str(error))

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
