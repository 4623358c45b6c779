"""What the address says after its #: a bench, a lesson, or a look."""

from urllib.parse import urlencode

import js

from paneltwin.language.errors import explained_by
from paneltwin.language.message import Message
from paneltwin.project.link import link_pairs
from paneltwin.session.bench import Bench
from paneltwin.session.viewpoint import Look, Mode, Viewpoint
from paneltwin_page.browser.dom import by_id
from paneltwin_page.shell.views import LateViews


def address_pairs() -> dict[str, str]:
    return link_pairs(js.location.hash)


def names_a_bench() -> bool:
    return bool(address_pairs().keys() - {"mode", "view", "v"})


def keep_only(view: Viewpoint) -> None:
    """Strip the address down to the look, so that a reload shows the user's work, not the link."""
    fragment = f"#{urlencode(pairs)}" if (pairs := view.link_pairs()) else ""
    js.history.replaceState(None, "", js.location.href.partition("#")[0] + fragment)


def link_full_page(bench: Bench) -> None:
    """An embedded page stores nothing, so code that was edited there goes along in the link."""
    if bench.view.mode is Mode.CODE:
        by_id("full-page").hash = bench.link()[0]


async def follow_address(bench: Bench, views: LateViews) -> None:
    pairs = address_pairs()
    by_id("full-page").hash = urlencode({key: it for key, it in pairs.items() if key != "mode"})
    with explained_by(Message("link-unusable")):
        bench.open_link(pairs)
        if "lesson" in pairs:
            await views.lessons.start(pairs["lesson"])
    if bench.view.look is not Look.EMBED and names_a_bench():
        keep_only(bench.view)
    await views.need_circuit()
