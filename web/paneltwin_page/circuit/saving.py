"""The sheet as a file for a worksheet: dark lines on white, with the display in its window."""

import re

import js
from pyodide.ffi import to_js

from paneltwin.circuit.explorer import Explorer
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, select
from paneltwin_page.browser.javascript import Element, options
from paneltwin_page.browser.transfers import download, png_of
from paneltwin_page.display.painter import Painter

_MARGIN, _SCALE = 8, 2.5
_SHAPE_LOOKS = "fill", "stroke", "stroke-width", "stroke-opacity", "stroke-dasharray"
_TEXT_LOOKS = "fill", "font-weight", "font-style", "text-anchor", "text-decoration-line"
_FONTS = "'Segoe UI', Roboto, 'Liberation Sans', 'DejaVu Sans', Arial, sans-serif"


async def save_sheet(kind: str, bench: Bench, explorer: Explorer) -> None:
    sheet = explorer.sheet
    left, top = (round(it - _MARGIN) for it in sheet.bounds[:2])
    width, height = (round(it + 2 * _MARGIN) for it in sheet.bounds[2:])
    display = js.document.createElement("canvas")
    x, y, across, down = sheet.window
    display.width, display.height = round(across * _SCALE), round(down * _SCALE)
    painter = Painter(display, _SCALE)
    painter.marked = explorer.trace().pixels
    bench.playback.outcome.paint(painter)
    box = f'x="{left}" y="{top}" width="{width}" height="{height}"'
    head = (
        '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
        f'viewBox="{left} {top} {width} {height}" width="{width}" height="{height}" '
        f'font-family="{_FONTS}" stroke-linecap="round" stroke-linejoin="round">'
        f'<rect {box} fill="#fff"/>{_plain_shapes()}'
    )
    name = re.sub(r"[^\w-]+", "-", bench.board.name) + f"-circuit.{kind}"
    if kind == "svg":
        window = f'x="{x:.1f}" y="{y:.1f}" width="{across:.1f}" height="{down:.1f}"'
        download(
            name, [f'{head}<image {window} xlink:href="{display.toDataURL()}"/></svg>'.encode()]
        )
        return
    picture = js.OffscreenCanvas.new(round(width * _SCALE), round(height * _SCALE))
    pen = picture.getContext("2d")
    pen.drawImage(await _decoded(f"{head}</svg>"), 0, 0, picture.width, picture.height)
    pen.drawImage(display, round((x - left) * _SCALE), round((y - top) * _SCALE))
    download(name, [await png_of(picture)])


def _plain_shapes() -> str:
    """The shapes with their looks as attributes, since word processors read little CSS."""
    view, sheet = by_id("circuit"), by_id("circuit-sheet")
    copy = sheet.cloneNode(True)
    view.classList.add("on-paper")
    shapes = "rect, path, circle, text"
    for shape, twin in zip(select(shapes, sheet), select(shapes, copy), strict=True):
        style = js.getComputedStyle(shape)
        for name in _TEXT_LOOKS if shape.tagName == "text" else _SHAPE_LOOKS:
            twin.setAttribute(name.removesuffix("-line"), _plain(style.getPropertyValue(name)))
    view.classList.remove("on-paper")
    for unseen in select('.badge-mark[data-finding=""], .reach[stroke="none"]', copy):
        unseen.remove()
    writer = js.XMLSerializer.new()
    return "".join(writer.serializeToString(it) for it in copy.children)


def _plain(value: str) -> str:
    """A computed value as SVG 1.1 has it. A mixed colour comes as `color(srgb 1 0.5 0)`."""
    if not value.startswith("color("):
        return value.replace("px", "")
    shares = [float(it) for it in re.findall(r"[\d.]+(?:e-\d+)?", value)]
    alpha = shares[3] if len(shares) > 3 else 1
    return "#" + "".join(f"{round(255 * (it * alpha + 1 - alpha)):02x}" for it in shares[:3])


async def _decoded(svg: str) -> Element:
    image = js.Image.new()
    image.src = js.URL.createObjectURL(js.Blob.new(to_js([svg]), options(type="image/svg+xml")))
    try:
        await image.decode()
    finally:
        js.URL.revokeObjectURL(image.src)
    return image
