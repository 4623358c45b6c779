"""The types of what comes from JavaScript."""

from typing import Any, Protocol

import js
from pyodide.ffi import to_js

JsObject = Any
"""Pyodide's proxies have whatever attributes their objects have, so they cannot be typed."""

Element = JsObject


class DomEvent(Protocol):
    """The attributes that the page reads. Each kind of event has only some of them."""

    type: str
    target: Element
    currentTarget: Element
    relatedTarget: Element
    defaultPrevented: bool
    key: str
    altKey: bool
    ctrlKey: bool
    metaKey: bool
    shiftKey: bool
    detail: int
    button: int
    buttons: int
    pointerId: int
    clientX: float
    offsetX: float
    offsetY: float
    deltaX: float
    deltaY: float
    dataTransfer: JsObject
    clipboardData: JsObject

    def preventDefault(self) -> None: ...


def options(**values: object) -> JsObject:
    """A plain JavaScript object."""
    return to_js(values, dict_converter=js.Object.fromEntries)
