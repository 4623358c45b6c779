"""Keeps the document's SVG in step with a sheet. Only the values that have changed are written."""

from collections.abc import Set
from typing import Any

import js
from pyodide.ffi import to_js

from paneltwin.circuit.explorer import Explorer
from paneltwin.circuit.sheet import TEXT, Part, Sheet, name_of
from paneltwin_page.browser.dom import by_id, select
from paneltwin_page.browser.javascript import Element, options

_MOVE_MS = 200


class SheetDrawing:
    def __init__(self) -> None:
        self.svg = by_id("circuit-sheet")
        self._sheet: Sheet[Any] = Sheet(0)
        self._live: Element = None
        self._values: list[str | None] = []
        self._traced: Set[Part] = frozenset()
        self._calm = js.matchMedia("(prefers-reduced-motion: reduce)")

    def show(self, explorer: Explorer) -> None:
        if explorer.sheet is not self._sheet:
            self._replace(explorer.sheet)
        for binding, old, new in zip(
            self._sheet.bindings, self._values, explorer.values, strict=True
        ):
            if new == old:
                continue
            if binding.attribute == TEXT:
                self._live.item(binding.element).textContent = new
            else:
                self._live.item(binding.element).setAttribute(binding.attribute, new)
        self._values = list(explorer.values)
        for element, dx, dy in () if self._calm.matches else explorer.motions:
            frames = options(transform=to_js([f"translate({dx}px, {dy}px)", "none"]))
            self._live.item(element).animate(frames, options(duration=_MOVE_MS, easing="ease-out"))

    def trace(self, parts: Set[Part]) -> None:
        parts = {it for it in parts if name_of(it) in self._sheet.parts}
        for part in parts ^ set(self._traced):
            for element in select(_selector(part), self.svg):
                element.toggleAttribute("data-traced", part in parts)
        self._traced = parts

    def part_at(self, target: Element) -> Part | None:
        group = target.closest("[data-part]")
        return self._sheet.parts.get(group.dataset.part) if group else None

    def button_of(self, part: Part) -> Element:
        return self.svg.querySelector(f'{_selector(part)}[role="button"]')

    def fit(self, width: float, height: float) -> None:
        """Make the sheet as large as this room allows, with the display in its window."""
        bounds, window = self._sheet.bounds, self._sheet.window
        scale = min(width / bounds.width, height / bounds.height)
        style = by_id("circuit-paper").style
        style.width, style.height = (f"{it * scale:.1f}px" for it in bounds[2:])
        style = by_id("circuit-window").style
        style.left, style.top, style.width, style.height = (
            f"{it * scale:.0f}px" for it in window._replace(x=window.x - bounds.x)
        )

    def _replace(self, sheet: Sheet[Any]) -> None:
        """The focus stays on its part or, if that has gone, goes to the nearest one."""
        active = js.document.activeElement
        focused = self.part_at(active) if self.svg.contains(active) else None
        x, y = self._sheet.stops.get(focused or (), (0, 0))
        self._sheet, self._traced, self._values = sheet, frozenset(), [None] * len(sheet.bindings)
        self.svg.setAttribute("viewBox", " ".join(f"{it:.1f}" for it in sheet.bounds))
        self.svg.innerHTML = sheet.markup
        self._live = self.svg.querySelectorAll("[data-live]")
        if focused:
            distances = {it: abs(at[0] - x) + abs(at[1] - y) for it, at in sheet.stops.items()}
            part = focused if focused in distances else min(distances, key=distances.__getitem__)
            self.button_of(part).focus(options(preventScroll=True))


def _selector(part: Part) -> str:
    return f'[data-part="{name_of(part)}"]'
