"""What the address says after its #: a bench, a lesson, or a mode."""

from urllib.parse import urlencode

import js

from paneltwin import InputError
from paneltwin.project.link import link_pairs, read_link
from paneltwin_page.dom import by_id
from paneltwin_page.parts import Parts


def _pairs() -> dict[str, str]:
    return link_pairs(js.location.hash)


def names_a_bench() -> bool:
    return bool(_pairs().keys() - {"mode", "v"})


def _set_mode(mode: str) -> None:
    js.document.documentElement.dataset.mode = mode
    by_id("projector").ariaPressed = str(mode == "projector").lower()


def _keep_only(mode: str) -> None:
    """So that a reload brings back the user's work, and not the link that it began with."""
    address = js.location.href.partition("#")[0] + f"#{urlencode({'mode': mode})}" * bool(mode)
    js.history.replaceState(None, "", address)


def toggle_projector() -> None:
    mode = "" if by_id("projector").ariaPressed == "true" else "projector"
    _set_mode(mode)
    _keep_only(mode)


async def follow_address(parts: Parts) -> None:
    pairs = _pairs()
    _set_mode(mode := pairs.get("mode", ""))
    by_id("full-page").hash = urlencode({key: it for key, it in pairs.items() if key != "mode"})
    try:
        if project := read_link(pairs, parts.bench.opening):
            parts.bench.open_project(project)
            if project.code.files:
                await parts.coding.open()
        if "lesson" in pairs:
            await parts.classroom.start(pairs["lesson"])
    except InputError as error:
        raise InputError(f"This link cannot be opened. {error}") from None
    if mode != "embed" and names_a_bench():
        _keep_only(mode)
