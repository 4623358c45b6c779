"""One setting on the page: its label, value, unit, slider and explanation."""

import math
from collections.abc import Callable

from paneltwin import InputError
from paneltwin.boards.board import Setting
from paneltwin.language.message import Message
from paneltwin_page.browser.dom import set_choices, stamp, text_of
from paneltwin_page.browser.javascript import Element
from paneltwin_page.browser.setting_texts import number_text
from paneltwin_page.browser.tasks import Tasks

_LOG_STEPS = 100


class SettingRow:
    """Built from a `div.setting`, whose data attributes describe it."""

    def __init__(self, holder: Element, apply: Callable[[str, object], None], tasks: Tasks) -> None:
        self.holder, self.key, self._apply = holder, holder.dataset.key, apply
        label, unit = holder.textContent, holder.getAttribute("data-unit") or ""
        row = stamp("setting", label=label, unit=unit, tip=holder.dataset.tip)
        holder.replaceChildren(row)
        self._is_choice = holder.hasAttribute("data-choice")
        row.querySelector("input.value" if self._is_choice else "select").remove()
        self._box, self._slider = row.querySelector(".value"), row.querySelector('[type="range"]')
        self._box.id = row.querySelector("label").htmlFor = f"set-{self.key}"
        row.querySelector('[role="tooltip"]').id = f"tip-{self.key}"
        row.querySelector(".unit").id = f"unit-{self.key}"
        for control in (self._box, self._slider):
            control.setAttribute("aria-describedby", f"unit-{self.key} tip-{self.key}")
        tasks.on(self._box, "change", lambda _: self._set(self._box.value.strip()))
        tasks.on(
            row, "keydown", lambda event: row.classList.toggle("hushed", event.key == "Escape")
        )

        self._scale, *ends = str(holder.getAttribute("data-slider") or "none").split()
        if not ends:
            self._slider.remove()
            return
        self._slider.ariaLabel = text_of(Message("slider-name", label=label))
        self._slider.min, self._slider.max = (round(self._to_slider(float(end))) for end in ends)
        tasks.on(self._slider, "input", lambda _: self._slid())

    def _to_slider(self, value: float) -> float:
        if self._scale == "log":
            return _LOG_STEPS * math.log10(value)
        return value * 10 if self._scale == "tenths" else value

    def _slid(self) -> None:
        position = int(self._slider.value)
        if self._scale == "log":
            self._set(float(f"{10 ** (position / _LOG_STEPS):.3g}"))
        else:
            self._set(position / 10 if self._scale == "tenths" else position)

    def _set(self, value: object) -> None:
        try:
            self._apply(self.key, value)
        except InputError:
            self._box.ariaInvalid = "true"
            raise

    def update(self, setting: Setting | None) -> None:
        """`None` hides the row."""
        self.holder.hidden, self._box.ariaInvalid = not setting, "false"
        if not setting:
            return
        value, choices = setting
        if self._is_choice:
            set_choices(self._box, {choice: choice for choice in choices}, str(value))
        elif isinstance(value, float | int):
            self._box.value = self._slider.ariaValueText = number_text(self.key, value)
            self._slider.value = round(self._to_slider(value))
        else:
            self._box.value = value
