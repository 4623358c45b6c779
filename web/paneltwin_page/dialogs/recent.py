"""The list of recent work."""

import js

from paneltwin.language.message import Message, Value
from paneltwin.patterns.picture import with_alpha
from paneltwin.project.documents import Card
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, paint, select, stamp, text_of
from paneltwin_page.browser.javascript import Element, options
from paneltwin_page.browser.tasks import Tasks


class Recent:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._shelf, self._dialog = bench, bench.shelf, by_id("recent-work")
        self._listed: object = None
        tasks.on(
            "recent-list", "click", lambda event: self._clicked(event.target.closest("button"))
        )
        bench.shelf.changed.listen(lambda: self._update() if self._dialog.open else None)

    async def open(self) -> None:
        await self._bench.keeper.merge()
        self._update()
        self._dialog.showModal()

    async def _clicked(self, button: Element) -> None:
        if not button or not (card := self._shelf.cards.get(button.value)):
            return
        if button.name == "open":
            self._dialog.close()
            await self._bench.open_recent(card)
        elif js.confirm(text_of(Message("confirm-delete", title=card.title()))):
            self._bench.keeper.delete(card)
            select("[data-close]", self._dialog)[0].focus()

    def _update(self) -> None:
        shelf = self._shelf
        cards, earlier = shelf.listing(), shelf.earlier_versions()
        rows = [
            (card, card.id in earlier, card.id in shelf.in_use, shelf.is_stored(card))
            for card in cards
        ]
        if rows != self._listed:
            self._listed, by_id("recent-empty").hidden = rows, bool(rows)
            by_id("recent-list").replaceChildren(*(_row(*row) for row in rows))


def _row(card: Card, is_earlier: bool, in_use: bool, is_stored: bool) -> Element:
    when = js.Date.new(card.saved_ms).toLocaleString(
        None, options(dateStyle="medium", timeStyle="short")
    )
    kind = Message("document-kind", kind=card.kind.value)
    state: list[Value] = [when]
    state += [Message("document-in-use")] * in_use
    state += [Message("document-earlier")] * is_earlier
    state += [Message("document-unstored")] * (not is_stored)
    about = " · ".join(filter(None, (text_of(kind), card.detail)))
    row = stamp("recent", title=card.title(), about=about, state=" · ".join(map(text_of, state)))
    opener, deleter = select("button", row)
    opener.value = deleter.value = card.id
    deleter.disabled = in_use
    deleter.ariaLabel = text_of(Message("delete-document", title=card.title()))
    canvas = row.querySelector("canvas")
    if it := card.preview:
        paint(canvas, it.width, it.height, with_alpha(it.rgb))
    else:
        canvas.remove()
    return row
