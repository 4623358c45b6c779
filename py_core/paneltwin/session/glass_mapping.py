"""The guided mapper: it lights one RAM bit at a time, and the user says what lit."""

from itertools import count

from paneltwin.boards.lcd import Glass
from paneltwin.boards.loader import parse_board_file
from paneltwin.boards.mapping import Mapper
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.patterns.picture import Ram
from paneltwin.project.glass import glass_file
from paneltwin.project.project import Origin
from paneltwin.session.setup import Piece
from paneltwin.session.signal import Signal
from paneltwin.session.worktop import Worktop

_NAME = "my-glass"


class GlassMapping:
    def __init__(self, top: Worktop) -> None:
        self._top = top
        self.mapper: Mapper | None = None
        """The mapping in progress, or `None` if there is none."""
        self.result: tuple[str, Glass] | None = None
        """The last glass that was finished, and its name."""
        self.changed = Signal()

    def start(self, digits: int, rows: int, fourteen: bool) -> None:
        self.mapper = Mapper(digits, rows, fourteen)
        self._light(self.mapper)

    def answer(self, what: int | str | None) -> None:
        if self.mapper:
            self.mapper.answer(what)
            self._light(self.mapper)

    def back(self) -> None:
        if self.mapper:
            del self.mapper.answers[-1:]
            self._light(self.mapper)

    def finish(self) -> None:
        """Put the new glass on the bench, under a name that no other of the user's has."""
        if not self.mapper:
            return
        top, glass = self._top, self.mapper.glass()
        names = (_NAME + f"-{n}" * (n > 1) for n in count(1))
        name = next(name for name in names if name not in top.own_boards)
        file = parse_board_file(glass_file(name, glass).encode(), f"{name}.toml")
        text = "|".join("1234567890123456"[: len(row)] for row in glass.rows())
        top.put(top.showing(text, Piece(Origin.TYPED))._replace(file=file, settings={}))
        self.mapper, self.result = None, (name, glass)
        self.changed.send()

    def _light(self, mapper: Mapper) -> None:
        """Light the next RAM bit, with all four commons driven whatever the bench's glass has."""
        top = self._top
        setup = top.showing([Ram.of({len(mapper.answers)})], Piece(Origin.FILE, is_own=False))
        if setup.settings.get("commons") != COMMONS:
            setup = setup._replace(settings={**setup.settings, "commons": COMMONS})
        top.put(setup)
        self.changed.send()
