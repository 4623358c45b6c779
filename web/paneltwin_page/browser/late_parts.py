"""Fetches the circuit view's code, words, markup and looks, which the first download leaves out."""

import asyncio
from io import BytesIO
from pathlib import Path
from zipfile import BadZipFile, ZipFile

import js

import paneltwin
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message, catalogue
from paneltwin_page.browser.dom import by_id
from paneltwin_page.browser.transfers import fetch_bytes


async def fetch_circuit() -> None:
    folder = by_id("show-circuit").dataset.folder
    names = "circuit.zip", "circuit.html", "circuit.css"
    code, markup, looks = await asyncio.gather(*(fetch_bytes(folder + name) for name in names))
    try:
        ZipFile(BytesIO(code)).extractall(Path(paneltwin.__file__).parent.parent)
    except BadZipFile:  # A network's login page came in its place.
        raise InputError(Message("part-did-not-load")) from None
    catalogue.cache_clear()
    styles = js.CSSStyleSheet.new()
    styles.replaceSync(looks.decode())
    js.document.adoptedStyleSheets.push(styles)
    by_id("stage").insertAdjacentHTML("afterbegin", markup.decode())
