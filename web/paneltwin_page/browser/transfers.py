"""Fetching parts of the site on demand, and handing files to the user."""

import asyncio
from collections.abc import Awaitable, Iterable

import js
from pyodide.ffi import JsException, to_js

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin_page.browser.javascript import JsObject


def download(name: str, chunks: Iterable[bytes]) -> None:
    link, blob = js.document.createElement("a"), js.Blob.new(to_js([to_js(b"".join(chunks))]))
    link.download, link.href = name, js.URL.createObjectURL(blob)
    link.click()
    asyncio.get_running_loop().call_later(60, js.URL.revokeObjectURL, link.href)


async def fetched(work: Awaitable[JsObject]) -> JsObject:
    try:
        return await work
    except JsException:
        raise InputError(Message("part-did-not-load")) from None


async def fetch_bytes(address: str) -> bytes:
    response = await fetched(js.fetch(address))
    if not response.ok:
        raise InputError(Message("site-updated"))
    return bytes((await fetched(response.arrayBuffer())).to_bytes())


async def png_of(canvas: JsObject) -> bytes:
    """An `OffscreenCanvas` as a PNG file."""
    return bytes((await (await canvas.convertToBlob()).arrayBuffer()).to_bytes())
