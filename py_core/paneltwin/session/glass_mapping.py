"""The guided mapper: it lights one RAM bit at a time, and the user says what lit."""

from itertools import count

from paneltwin.boards.lcd import Glass, LcdBoard, read_lcd_board
from paneltwin.boards.loader import parse_board_file
from paneltwin.boards.mapping import Mapper
from paneltwin.chips.lcd.hg1621b import COMMONS, HG1621B
from paneltwin.patterns.picture import Ram
from paneltwin.project.documents import Card
from paneltwin.project.glass import glass_file
from paneltwin.project.glass_map import GlassMap
from paneltwin.project.project import Origin
from paneltwin.session.keeping.keeper import Keeper
from paneltwin.session.setup import Piece
from paneltwin.session.signal import Signal
from paneltwin.session.worktop import Worktop

_NAME = "my-glass"


def _new_piece() -> Piece:
    """The lit bit is not kept as a project. Only the answers are kept."""
    return Piece(Origin.FILE, is_own=False)


class GlassMapping:
    def __init__(self, top: Worktop, keeper: Keeper) -> None:
        self._top, self._keeper = top, keeper
        self._map = GlassMap(1, 1, False)
        self._mapper: Mapper | None = None
        self._piece = _new_piece()
        self.changed = Signal()

    @property
    def mapper(self) -> Mapper | None:
        """The mapping in progress. It pauses while anything but its RAM bit is shown."""
        return self._mapper if self._top.setup.piece is self._piece else None

    @property
    def latest(self) -> Card | None:
        """The mapping that the user can go on with."""
        return self._keeper.glass_map

    @property
    def own_glass(self) -> Glass | None:
        """The glass on the bench, if it is the user's own."""
        file = self._top.setup.file
        if file.text and file.kind == LcdBoard.kind:
            return read_lcd_board(file.name, file.table, {}).glass
        return None

    def start(self, digits: int, rows: int, fourteen: bool) -> None:
        self._light(self._begin(GlassMap(digits, rows, fourteen), _new_piece()))

    async def go_on(self, card: Card) -> None:
        piece = _new_piece()
        mapper = self._begin(await self._keeper.fetch_glass_map(card, piece), piece)
        self._top.choose_chip(HG1621B.part)
        self._light(mapper)
        self._top.view.open_tab("mapper")

    def answer(self, what: int | str | None) -> None:
        if mapper := self.mapper:
            mapper.answer(what)
            self._keep(mapper)
            self._light(mapper)

    def back(self) -> None:
        if (mapper := self.mapper) and mapper.answers:
            del mapper.answers[-1]
            self._keep(mapper)
            self._light(mapper)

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
        self.changed.send()

    def _begin(self, start: GlassMap, piece: Piece) -> Mapper:
        mapper = Mapper(start.digits, start.rows, start.fourteen)
        for what in start.answers:
            mapper.answer(what)
        self._map, self._mapper, self._piece = start, mapper, piece
        return mapper

    def _keep(self, mapper: Mapper) -> None:
        self._keeper.keep_glass_map(self._piece, self._map._replace(answers=tuple(mapper.answers)))

    def _light(self, mapper: Mapper) -> None:
        """Light the next RAM bit, with all four commons driven whatever the bench's glass has."""
        top = self._top
        setup = top.showing([Ram.of({len(mapper.answers)})], self._piece)
        if setup.settings.get("commons") != COMMONS:
            setup = setup._replace(settings={**setup.settings, "commons": COMMONS})
        top.put(setup)
        self.changed.send()
