"""The box that opens on a part that has a setting. It borrows that setting's row from the side."""

import js

from paneltwin_page.browser.dom import by_id
from paneltwin_page.browser.javascript import Element, options
from paneltwin_page.circuit.drawing import SheetDrawing


class SettingBox:
    def __init__(self) -> None:
        self._box, self._key = by_id("circuit-setting"), ""
        self._row: Element = None
        self._home = js.document.createComment("")
        """Keeps the row's place among the settings."""

    def show(self, key: str, drawing: SheetDrawing) -> None:
        """An empty key closes the box."""
        if key == self._key:
            return
        if self._key:
            had_focus = self._box.contains(js.document.activeElement)
            key_was, self._key = self._key, ""
            if had_focus and (part := drawing.button_of(("setting", key_was))):
                part.focus(options(preventScroll=True))
            self._home.replaceWith(self._row)
        self._key, self._box.hidden = key, not key
        if key:
            field = by_id(f"set-{key}")
            self._row = field.closest(".setting")
            self._row.replaceWith(self._home)
            self._box.append(self._row)
            self._place(drawing.button_of(("setting", key)))
            field.focus(options(preventScroll=True))
            if field.tagName == "INPUT":
                field.select()

    def _place(self, part: Element) -> None:
        """Under the part if there is room, or else over it."""
        room, at = self._box.parentElement.getBoundingClientRect(), part.getBoundingClientRect()
        width, height = self._box.offsetWidth, self._box.offsetHeight
        top = at.bottom + 6 if at.bottom + 6 + height < room.bottom else at.top - 6 - height
        self._box.style.top = f"{max(0, top - room.top):.0f}px"
        left = min(at.left + (at.width - width) / 2 - room.left, room.width - width)
        self._box.style.left = f"{max(0, left):.0f}px"
