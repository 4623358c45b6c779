"""The few ways in which Python touches the document. Text only ever goes in as text."""

from collections.abc import Mapping

import js
from pyodide.ffi import create_proxy

from paneltwin.language.message import Value, words
from paneltwin_page.browser.javascript import DomEvent, Element

ARROWS = {"ArrowLeft": (-1, 0), "ArrowRight": (1, 0), "ArrowUp": (0, -1), "ArrowDown": (0, 1)}


def by_id(name: str) -> Element:
    return js.document.getElementById(name)


def select(selector: str, within: Element = js.document) -> list[Element]:
    return list(within.querySelectorAll(selector))


def text_of(value: Value | None) -> str:
    """The one place where the page turns a message into words."""
    return "" if value is None else words(value)


def stamp(template: str, **texts: Value | None) -> Element:
    """A copy of a template, with its slots filled."""
    element = by_id(f"{template}-template").content.firstElementChild.cloneNode(True)
    for slot, text in texts.items():
        element.querySelector(f'[data-slot="{slot}"]').textContent = text_of(text)
    return element


def set_text(name: str, value: Value | None) -> None:
    element, text = by_id(name), text_of(value)
    if element.textContent != text:
        element.textContent = text


def set_pressed(button: Element, pressed: bool) -> None:
    button.ariaPressed = "true" if pressed else "false"


def set_choices(element: Element, choices: Mapping[str, Value], chosen: str) -> None:
    element.replaceChildren(*(js.Option.new(text_of(text), key) for key, text in choices.items()))
    element.value = chosen


def paint(canvas: Element, width: int, height: int, rgba: bytes) -> None:
    """A pixel of the canvas for each of the picture's."""
    canvas.width, canvas.height = width, height
    image = js.ImageData.new(width, height)
    image.data.assign(rgba)
    canvas.getContext("2d").putImageData(image, 0, 0)


def svg(tag: str, text: Value = "", **attributes: object) -> Element:
    element = js.document.createElementNS("http://www.w3.org/2000/svg", tag)
    element.textContent = text_of(text)
    for name, value in attributes.items():
        element.setAttribute(name.rstrip("_").replace("_", "-"), value)
    return element


def rove(group: Element, selector: str) -> None:
    """Make a group of many controls one tab stop, within which the arrow keys move."""

    def move(event: DomEvent) -> None:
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
        group.addEventListener("keydown", create_proxy(move))
