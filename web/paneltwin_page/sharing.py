"""The Share dialog: a link, its QR code, and a snippet for a course page."""

import html
import sys
from pathlib import Path

import js
from pyodide.ffi import JsException

from paneltwin import InputError
from paneltwin.project.link import VERSION, fragment
from paneltwin.project.project import Code
from paneltwin_page.bench import Recording
from paneltwin_page.dom import by_id, fetch_bytes, on, set_text
from paneltwin_page.parts import Parts

_MOST_IN_A_QR_CODE = 2000


class Sharing:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._dialog = parts, by_id("sharing")
        on(by_id("sharing-copy"), "click", lambda _: self._copy())
        on(by_id("sharing-embed"), "focus", lambda event: event.target.select())

    def _fragment(self) -> tuple[str, str]:
        bench, note = self._parts.bench, "The whole bench is in the link. Nothing is uploaded."
        if not by_id("lesson").hidden and (name := self._parts.classroom.name):
            return f"v={VERSION}&lesson={name}", "The link opens this lesson."
        project = bench.project()
        if not by_id("code").hidden:
            project = project._replace(
                file=bench.setup.file, settings=bench.setup.settings, pattern="", title=""
            )
            return fragment(project), "The link carries the board and your code."
        if isinstance(bench.setup.pattern, Recording):
            note = "Pin activity does not go into a link, so this one has your last pattern."
        return fragment(project._replace(code=Code())), note

    async def open(self) -> None:
        link = ""
        try:
            text, note = self._fragment()
            link = f"{js.location.href.partition('#')[0]}#{text}"
        except InputError as error:
            note = str(error)
        scannable = 0 < len(link) <= _MOST_IN_A_QR_CODE
        set_text(
            "sharing-note", note + " It is too long for a QR code." * (bool(link) and not scannable)
        )
        by_id("sharing-links").hidden, by_id("sharing-link").value = not link, link
        address = html.escape(f"{link}&mode=embed")
        by_id(
            "sharing-embed"
        ).value = f'<iframe title="PanelTwin" width="720" height="440" src="{address}"></iframe>'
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
            set_text("sharing-note", "Copied.")
        except (JsException, AttributeError):
            set_text("sharing-note", "The link is selected. Press Ctrl+C to copy it.")
