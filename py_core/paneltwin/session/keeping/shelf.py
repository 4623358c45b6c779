"""The documents that the user's work is kept in.

What the store cannot take stays in memory, so it can still be found until the tab is closed.
"""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence, Set
from contextlib import suppress
from itertools import accumulate

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.picture import Picture
from paneltwin.project.documents import (
    BODY_KEYS,
    CARD_KEYS,
    Card,
    Content,
    Kind,
    described,
    read_body,
    read_card,
    records,
)
from paneltwin.project.project import Project, pack_frame, stored_frames
from paneltwin.session.host import Store
from paneltwin.session.setup import Setup
from paneltwin.session.signal import Signal
from paneltwin.sources.jobs import Jobs

MOST_PASSING = 20
"""How many projects and captures are kept before the oldest is dropped, and as many versions.

The latest version of a drawing, of code, of a board file or of a glass map is never dropped.
"""
_MOST_PASSING_CHARACTERS = 200_000_000
_PAUSE_S = 0.2

Held = Content | Setup
"""What a document holds. A `Setup` stands for pin activity, which is only kept in memory."""


class Shelf:
    def __init__(self, store: Store, jobs: Jobs, failed: Callable[[], None]) -> None:
        """`failed` is called whenever the store refuses to take something."""
        self._store, self._jobs, self._failed = store, jobs, failed
        self.cards: dict[str, Card] = {}
        self.changed = Signal()
        self.in_use: Set[str] = frozenset()
        """The IDs of the documents that are on the bench. They are never dropped."""
        self._unstored: dict[str, Held] = {}
        self._due: dict[str, None] = {}
        self._newly_numbered: set[str] = set()
        """Drawings whose number another tab may have taken meanwhile."""
        self._also: dict[str, str | None] = {}
        self._waiting: list[tuple[Sequence[str], Mapping[str, str | None]]] = []
        self._packed: dict[Picture, str] = {}
        """The last animation's frames, so that an edit packs only the frame that it changed."""
        self._writing = False

    # Putting work on the shelf.

    def add(self, card: Card, held: Held) -> Card:
        if isinstance(held, Setup):
            card = card._replace(name=held.piece.name, detail=held.file.name)
        else:
            card = described(card, held)._replace(checksum=0)
            self._due[card.id] = None
        if card.kind is Kind.DRAWING and not card.name:
            card = self._numbered(card)
            self._newly_numbered.add(card.id)
        self.cards[card.id], self._unstored[card.id] = card, held
        self.changed.send()
        return card

    def replace_pins(self, card: Card, setup: Setup) -> None:
        self._unstored[card.id] = setup

    def _numbered(self, drawing: Card) -> Card:
        others = (it for it in self.cards.values() if it.kind is Kind.DRAWING and it is not drawing)
        taken = (int(it.name) for it in others if it.name.isdecimal())
        return drawing._replace(name=str(1 + max(taken, default=0)))

    # Finding work again.

    async def refresh(self) -> None:
        """Merge in what other tabs have stored or deleted."""
        known = set(self.cards) - set(self._unstored)
        with suppress(OSError):  # A failed read is not reported. A failed write is.
            stored = filter(None, map(read_card, (await self._store.read(CARD_KEYS)).values()))
            cards = {card.id: card for card in stored}
            for gone in known - cards.keys() - self._unstored.keys():
                self.cards.pop(gone, None)
            self.cards |= {key: it for key, it in cards.items() if key not in self._unstored}
        self.changed.send()

    def listing(self) -> list[Card]:
        """The cards, newest first. Of several with the same contents, only the newest is listed."""
        distinct: dict[object, Card] = {}
        for card in sorted(self.cards.values(), key=lambda card: -card.saved_ms):
            distinct.setdefault(_contents_key(card), card)
        return list(distinct.values())

    def latest(self, kind: Kind) -> Card | None:
        return next((card for card in self.listing() if card.kind is kind), None)

    def earlier_versions(self) -> set[str]:
        """The IDs of documents that a later one was made from, and of boards that were replaced."""
        followed, boards = {card.follows for card in self.cards.values()}, set[str]()
        earlier = {card.id for card in self.cards.values() if card.version in followed}
        for card in self.listing():
            if card.kind is Kind.BOARD:
                earlier |= {card.id} if card.name in boards else set()
                boards.add(card.name)
        return earlier

    def is_stored(self, card: Card) -> bool:
        return card.id not in self._unstored or card.id in self._due

    async def fetch(self, card: Card) -> Held:
        if card.id in self._unstored:
            return self._unstored[card.id]
        with suppress(OSError):
            for body in (await self._store.read(BODY_KEYS + card.id)).values():
                return read_body(card, body)
        raise InputError(Message("document-gone"))

    def delete(self, card: Card) -> None:
        for twin in [it for it in self.cards.values() if _contents_key(it) == _contents_key(card)]:
            self.drop(twin)
        self.changed.send()
        self.retry()
        self.write()

    def drop(self, card: Card) -> None:
        self.cards.pop(card.id, None)
        self._unstored.pop(card.id, None)
        self._due.pop(card.id, None)
        self._also |= dict.fromkeys([CARD_KEYS + card.id, BODY_KEYS + card.id])

    def _prune(self) -> None:
        lasting = {card.id for card in self.listing() if card.kind not in (Kind.PROJECT, Kind.PINS)}
        lasting -= (earlier := self.earlier_versions())
        passing = [card for card in self.cards.values() if card.id not in lasting | self.in_use]
        passing.sort(key=lambda card: -card.saved_ms)
        surplus = [card for card in passing if card.id not in earlier][MOST_PASSING:]
        surplus += _surplus_versions([card for card in passing if card.id in earlier])
        sizes = accumulate(card.size for card in passing)
        for n, (card, size) in enumerate(zip(passing, sizes, strict=True)):
            if card in surplus or (n and size > _MOST_PASSING_CHARACTERS):
                self.drop(card)

    # Writing to the store.

    def write(self, also: Mapping[str, str | None] | None = None) -> None:
        """Store what has changed, in the background. The texts in `also` are written last."""
        self._also |= also or {}
        if not self._writing:
            self._writing = True
            self._jobs.launch(self._write())

    def write_after(self, ids: Sequence[str], also: Mapping[str, str | None]) -> None:
        """As `write`, but `also` is left out unless these documents have been stored."""
        self._waiting.append((ids, also))
        self.write()

    def retry(self) -> None:
        """Offer the store again what it has refused. It may have room by now."""
        self._due |= dict.fromkeys(self._lacking())

    def flush(self) -> None:
        """Hand the store all that it lacks, in one go, because the page may be about to close."""
        texts: dict[str, str | None] = {}
        for key, content in self._lacking().items():
            texts |= records(self.cards[key], content, self._pack)[1]
        if texts := texts | self._also:
            self._store.write_without_waiting(texts)

    def _lacking(self) -> dict[str, Content]:
        """The documents that belong in the store and have not reached it."""
        return {key: it for key, it in self._unstored.items() if not isinstance(it, Setup)}

    def _pack(self, frame: Picture) -> str:
        return self._packed.get(frame) or pack_frame(frame)

    async def _write(self) -> None:
        try:
            while self._due or self._also or self._waiting:
                while self._due:
                    await self._write_document(next(iter(self._due)))
                self._prune()
                also: dict[str, str | None] = {}
                for ids, texts in self._waiting:
                    also |= {} if self._unstored.keys() & ids else texts
                also, self._also, self._waiting = also | self._also, {}, []
                if also:
                    await self._try(also)
                self.changed.send()
                await self._jobs.rest(_PAUSE_S)
        finally:
            self._writing = False

    async def _write_document(self, key: str) -> None:
        if key in self._newly_numbered:
            self._newly_numbered.remove(key)
            await self._renumber(key)
            return  # The document is still due, so `_write` will come back to it.
        del self._due[key]
        card, held = self.cards[key], self._unstored[key]
        assert not isinstance(held, Setup)
        packed = {}
        for n, frame in enumerate(stored_frames(held) if isinstance(held, Project) else (), 1):
            packed[frame] = self._pack(frame)
            if n % 8 == 0:
                await self._jobs.rest(0)
        self._packed = packed
        if key not in self.cards:  # The document was deleted during the packing.
            return
        card, texts = records(card, held, packed.__getitem__)
        is_stored = await self._try(texts)
        if self._unstored.get(key) is held:
            self.cards[key] = card
            if is_stored:
                del self._unstored[key]
                self._due.pop(key, None)  # It may have been offered again during the write.

    async def _renumber(self, key: str) -> None:
        known = set(self.cards)
        await self.refresh()
        news = (card for card in self.cards.values() if card.id not in known)
        if key in self.cards and any(card.kind is Kind.DRAWING for card in news):
            self.cards[key] = self._numbered(self.cards[key])

    async def _try(self, texts: Mapping[str, str | None]) -> bool:
        try:
            await self._store.write(texts)
        except OSError:
            self._failed()
            return False
        return True


def _surplus_versions(newest_first: Sequence[Card]) -> list[Card]:
    """Those to drop come from the work that has most, so that it pushes out no other's only one."""
    counts, rank = Counter[tuple[Kind, str]](), dict[str, int]()
    for card in newest_first:
        counts[card.kind, card.name] += 1
        rank[card.id] = counts[card.kind, card.name]
    return sorted(newest_first, key=lambda card: rank[card.id])[MOST_PASSING:]


def _contents_key(card: Card) -> object:
    return (card.kind, card.size, card.checksum) if card.checksum else card.id
