"""The Share dialog: a link, its QR code, and a snippet for a course page."""

import html
import sys
from pathlib import Path

import js
from pyodide.ffi import JsException

from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message, sentences
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, set_text
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.browser.transfers import fetch_bytes

_MOST_IN_A_QR_CODE = 2000


class Sharing:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._dialog = bench, by_id("sharing")
        tasks.on("sharing-copy", "click", lambda _: self._copy())
        tasks.on("sharing-embed", "focus", lambda event: event.target.select())

    async def open(self) -> None:
        link = ""
        try:
            text, note = self._bench.link()
            link = f"{js.location.href.partition('#')[0]}#{text}"
        except InputError as error:
            note = message_of(error)
        scannable = 0 < len(link) <= _MOST_IN_A_QR_CODE
        if link and not scannable:
            note = sentences(note, Message("too-long-for-qr"))
        set_text("sharing-note", note)
        by_id("sharing-links").hidden, by_id("sharing-link").value = not link, link
        address = html.escape(f"{link}&mode=embed")
        by_id("sharing-embed").value = (
            f'<iframe title="PanelTwin" width="720" height="440" allowfullscreen src="{address}">'
            "</iframe>"
        )
        by_id("sharing-qr").toggleAttribute("hidden", not scannable)
        if scannable:
            await self._draw_code(link)
        self._dialog.showModal()

    async def _draw_code(self, link: str) -> None:
        if "segno" not in sys.modules:
            Path("/qr.zip").write_bytes(await fetch_bytes(self._dialog.dataset.qr))
            sys.path.append("/qr.zip")
        import segno

        # Trying all eight masks takes seconds on a long link, and any one scans.
        rows = segno.make_qr(link, error="l", mask=None if len(link) < 300 else 2).matrix
        dots = (
            f"M{x + 4} {y + 4.5}h1"
            for y, row in enumerate(rows)
            for x, dark in enumerate(row)
            if dark
        )
        by_id("sharing-qr").setAttribute("viewBox", f"0 0 {len(rows) + 8} {len(rows) + 8}")
        by_id("sharing-qr").firstElementChild.setAttribute("d", "".join(dots))

    async def _copy(self) -> None:
        by_id("sharing-link").select()
        try:
            await js.navigator.clipboard.writeText(by_id("sharing-link").value)
            set_text("sharing-note", Message("copied"))
        except (JsException, AttributeError):
            set_text("sharing-note", Message("copy-by-hand"))
