"""Connects the page's controls to its parts, and takes over from the loading screen."""

from typing import Any

import js

from paneltwin import InputError
from paneltwin_page.address import follow_address, names_a_bench, toggle_projector
from paneltwin_page.dom import by_id, launch, notify, on, select
from paneltwin_page.jobs import cancel_job
from paneltwin_page.led_card import LedCard
from paneltwin_page.parts import Parts
from paneltwin_page.settings import Settings
from paneltwin_page.sources import Sources


def start() -> None:
    parts = Parts()
    Sources(parts.bench)
    Settings(parts.bench)
    LedCard(parts.bench, parts.display, lambda: parts.tabs.update(parts.bench.outcome))
    _take_files(parts)
    on(by_id("connect"), "click", lambda _: parts.connection.open())
    on(by_id("save"), "click", lambda _: parts.saving.open())
    on(by_id("share"), "click", lambda _: parts.sharing.open())
    on(by_id("lessons"), "click", lambda _: parts.classroom.open())
    on(by_id("write-code"), "click", lambda _: parts.coding.open())
    on(by_id("projector"), "click", lambda _: toggle_projector())
    on(
        by_id("findings-list"),
        "click",
        lambda event: _show_finding(parts, event.target.closest("li")),
    )
    on(js.window, "hashchange", lambda _: follow_address(parts))
    on(by_id("draw"), "click", lambda _: parts.editor.toggle())
    on(by_id("ram"), "click", lambda event: parts.editor.ram_clicked(event.target))
    on(by_id("notice-close"), "click", lambda _: notify(""))
    on(by_id("busy-cancel"), "click", lambda _: cancel_job())
    for button in select("[data-close]"):
        on(button, "click", lambda event: event.target.closest("dialog").close())
    launch(_open(parts))


async def _open(parts: Parts) -> None:
    try:
        try:
            await parts.storage.restore(show=not names_a_bench())
        except InputError as error:
            notify(str(error))
        await follow_address(parts)
    finally:
        by_id("loading").hidden = True
        for section in select("[inert]"):
            section.inert = False
        js.keepOffline()


def _show_finding(parts: Parts, row: Any) -> None:
    if row and (ns := int(row.dataset.ns)):
        parts.waves_view.show_moment(ns)


def _take_files(parts: Parts) -> None:
    """A list of files is only good during its event, so they are taken out at once."""

    def cover(shown: bool) -> None:
        by_id("drop-cover").hidden = not shown

    def picked(event: Any) -> None:
        parts.files.open(list(event.target.files))
        event.target.value = ""  # So that the same file can be picked again.

    def dropped(event: Any) -> None:
        cover(False)
        parts.files.open(list(event.dataTransfer.files))

    def pasted(event: Any) -> None:
        if event.defaultPrevented:  # The code editor has taken it.
            return
        text, files = event.clipboardData.getData("text"), list(event.clipboardData.files)
        is_table = "\n" in text.strip() or "\t" in text  # A spreadsheet adds a picture of it.
        box = event.target.closest("input, textarea, [contenteditable]")
        if box and not (box.id == "text" and is_table) and (text or not files):
            return
        if text.strip() and (is_table or not files):
            event.preventDefault()
            files = [js.File.new(js.Array.of(text), "the pasted text")]
        parts.files.open(files)

    on(by_id("file"), "change", picked)
    on(js.window, "drop", dropped)
    on(js.window, "paste", pasted)
    on(js.window, "dragenter", lambda event: cover("Files" in list(event.dataTransfer.types)))
    on(js.window, "dragleave", lambda event: None if event.relatedTarget else cover(False))
