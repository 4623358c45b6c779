"""Which document each piece of work is kept in, and when it moves on to a new one.

One rule keeps tabs from harming each other: a visit to the page only ever overwrites documents
that it made itself. An edit to any other makes a new version, and leaves the old one as it was.
"""

import os
from collections.abc import Callable
from typing import NamedTuple
from weakref import WeakKeyDictionary

from paneltwin.project.documents import Card, Content, Kind
from paneltwin.session.keeping.cuts import Cut, cut_between
from paneltwin.session.keeping.shelf import Held, Shelf
from paneltwin.session.setup import Piece, Setup


class _Binding(NamedTuple):
    """Ties a piece of work to the document that it is kept in."""

    card: Card
    content: Content | None
    """`None` for pin activity: its `Setup` would keep the piece, a weak key, alive."""
    may_overwrite: bool
    cut: Cut | None = None
    """What the latest edits have taken out, if they have done nothing else."""


class Versions:
    def __init__(self, shelf: Shelf, now_ms: Callable[[], float]) -> None:
        self._shelf, self._now_ms = shelf, now_ms
        self._bindings: WeakKeyDictionary[Piece, _Binding] = WeakKeyDictionary()

    def note(self, piece: Piece, held: Held) -> str:
        """Keep a piece of work as it is now. Returns its document's ID."""
        binding, content = self._bindings.get(piece), None if isinstance(held, Setup) else held
        if binding and binding.card.id in self._shelf.cards and binding.content == content:
            if isinstance(held, Setup):
                self._shelf.replace_pins(binding.card, held)
            return binding.card.id
        cut = self._follow_cut(piece, content)
        card = self._shelf.add(self._card_for(piece)._replace(saved_ms=self._now_ms()), held)
        self._bindings[piece] = _Binding(card, content, True, cut)
        return card.id

    def adopt(self, piece: Piece, card: Card, content: Content) -> None:
        """Record that `piece` was read from the document `card`. An edit makes a new version."""
        self._bindings[piece] = _Binding(card, content, False)

    def content_of(self, piece: Piece) -> Content | None:
        """The piece as it was last kept."""
        return binding.content if (binding := self._bindings.get(piece)) else None

    def keep(self, piece: Piece) -> None:
        """Leave the piece's document as it is now. The next change makes a new document."""
        if binding := self._bindings.get(piece):
            self._bindings[piece] = binding._replace(may_overwrite=False, cut=None)

    def keep_emptied(self, piece: Piece) -> None:
        """As `keep`, for a piece with nothing left in it. Its last scrap is not worth listing."""
        binding = self._bindings.get(piece)
        if not (binding and binding.cut):
            self.keep(piece)
        elif binding.cut.is_large:  # The work from before the cut already has a document.
            self._shelf.drop(self._bindings.pop(piece).card)
        else:
            self._keep_from_before(binding.cut, piece)

    def _card_for(self, piece: Piece) -> Card:
        """The card of the document that the piece's next change goes into."""
        if not (binding := self._bindings.get(piece)):
            return Card(_new_id(), Kind.PINS, 0)
        card = self._shelf.cards.get(binding.card.id, binding.card)
        if binding.may_overwrite:
            return card
        return binding.card._replace(id=_new_id(), name=card.name, follows=binding.card.version)

    def _follow_cut(self, piece: Piece, content: Content | None) -> Cut | None:
        """Keep the work from before a cut that grows large. Returns the cut if it may go on."""
        binding = self._bindings.get(piece)
        if not (binding and binding.content and content):
            return None
        if not (cut := cut_between(binding.content, content)):
            return None
        earlier = binding.cut
        cut = earlier.then(cut) if earlier else cut
        if cut.is_large and not earlier:
            self.keep(piece)
        elif cut.is_large and earlier and not earlier.is_large:
            self._keep_from_before(cut, piece)
        return None if cut.is_over else cut

    def _keep_from_before(self, cut: Cut, piece: Piece) -> None:
        self.adopt(piece, self._shelf.add(self._card_for(piece), cut.before), cut.before)


def _new_id() -> str:
    return os.urandom(8).hex()
