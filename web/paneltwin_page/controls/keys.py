"""Keys that work wherever the focus is: a presenter's remote, and pins worked by hand."""

import js

from paneltwin.session.bench import Bench
from paneltwin_page.browser.javascript import DomEvent

_OWN_KEYS = 'dialog *, [type="text"], textarea, [contenteditable], #mapper *'
_OWN_ARROWS = 'input, select, [role="tab"], [role="application"]'
_REMOTE = {"PageDown": True, "PageUp": False}
_REMOTE_ARROWS = {"ArrowRight": True, "ArrowLeft": False}
"""Each key, and whether it steps forward. Remotes send one pair or the other."""


def take_key(bench: Bench, event: DomEvent) -> None:
    is_shortcut = event.ctrlKey or event.metaKey or event.altKey
    if is_shortcut or event.defaultPrevented or event.target.matches(_OWN_KEYS):
        return
    if _stepped(bench, event) or _worked_a_pin(bench, event):
        event.preventDefault()


def _stepped(bench: Bench, event: DomEvent) -> bool:
    """In the usual look, these keys are left to scroll the page."""
    keys = _REMOTE if event.target.matches(_OWN_ARROWS) else _REMOTE | _REMOTE_ARROWS
    if event.key in keys and (bench.view.is_presenting or js.document.fullscreenElement):
        bench.playback.step(keys[event.key])
        return True
    return False


def _worked_a_pin(bench: Bench, event: DomEvent) -> bool:
    """In a list to choose from, a letter goes on finding the choice that begins with it."""
    if not bench.hands.are_on:
        return False
    pin = bench.kit.hand_keys().get(event.key.lower())
    if event.key in ("0", "1"):
        bench.hands.send_bit(int(event.key))
    elif pin and event.target.tagName != "SELECT":
        bench.hands.toggle(pin)
    else:
        return False
    return True
