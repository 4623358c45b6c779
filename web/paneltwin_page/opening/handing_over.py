"""Files that are picked, dropped or pasted. A `FileList` is valid only during its event."""

from collections.abc import Callable, Sequence

import js

from paneltwin.language.message import Message
from paneltwin_page.browser.dom import by_id, text_of
from paneltwin_page.browser.javascript import DomEvent, JsObject
from paneltwin_page.browser.tasks import Tasks


def take_files(tasks: Tasks, open_files: Callable[[Sequence[JsObject]], None]) -> None:
    def cover(shown: bool) -> None:
        by_id("drop-cover").hidden = not shown

    def picked(event: DomEvent) -> None:
        open_files(list(event.target.files))
        event.target.value = ""  # So that the same file can be picked again.

    def dropped(event: DomEvent) -> None:
        cover(False)
        open_files(list(event.dataTransfer.files))

    def pasted(event: DomEvent) -> None:
        if event.defaultPrevented:  # The code editor has taken it.
            return
        text, files = event.clipboardData.getData("text"), list(event.clipboardData.files)
        is_table = "\n" in text.strip() or "\t" in text  # Copied cells come with a picture too.
        box = event.target.closest("input, textarea, [contenteditable]")
        if box and not (box.id == "text" and is_table) and (text or not files):
            return
        if text.strip() and (is_table or not files):
            event.preventDefault()
            files = [js.File.new(js.Array.of(text), text_of(Message("pasted-text")))]
        open_files(files)

    tasks.on("file", "change", picked)
    tasks.on(js.window, "drop", dropped)
    tasks.on(js.window, "paste", pasted)
    tasks.on(js.window, "dragenter", lambda event: cover("Files" in list(event.dataTransfer.types)))
    tasks.on(js.window, "dragleave", lambda event: None if event.relatedTarget else cover(False))
