"""Opens a capture: finds it a board, and asks about its channels where their names do not tell."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

from paneltwin.boards.loader import FIRST_BOARD, BoardFile, board_names, preset
from paneltwin.language.errors import InputError, message_of
from paneltwin.language.message import Message, listed, sentences
from paneltwin.project.project import Origin
from paneltwin.session.setup import Piece, Setup
from paneltwin.session.signal import Signal
from paneltwin.session.worktop import Worktop
from paneltwin.signals.capture import RateError, parse_rate
from paneltwin.sources.capture.captured import Captured
from paneltwin.sources.capture.channels import channel_list, patch


class Question(NamedTuple):
    """A question for the user: which channel is which pin, or how fast the capture was sampled."""

    captured: Captured
    why: Message | None
    board: str
    """A key of `Captures.boards`."""


class Captures:
    def __init__(self, top: Worktop) -> None:
        self._top = top
        self.question: Question | None = None
        self.asked = Signal()

    @property
    def shown(self) -> Captured | None:
        feed = self._top.setup.feed
        return feed if isinstance(feed, Captured) else None

    def boards(self) -> dict[str, BoardFile]:
        own = {f"{name}.toml": file for name, file in self._top.own_boards.items()}
        return {name: preset(name) for name in board_names()} | own

    async def open(self, captured: Captured) -> None:
        top = self._top
        try:
            captured = await captured.surveyed(top.host.jobs)
        except RateError as error:
            self.ask(captured, message_of(error))
            return
        fits = not patch(captured.channels, top.board, {}).missing
        if fits and (top.setup.file.text or not captured.suggestion):
            top.put(self._setup(captured))
        elif captured.suggestion:
            self.use_suggestion(captured)
        else:
            why = Message("channels-unclear")
            self.ask(captured, sentences(why, channel_list(captured.channels)))

    def use_suggestion(self, captured: Captured) -> None:
        if guess := captured.suggestion:
            self._top.put(
                self._setup(captured)._replace(file=preset(guess.board), settings=guess.settings)
            )

    def reread(self, captured: Captured, running: bool, late_data: bool) -> None:
        options = captured.options._replace(running=running, late_data=late_data)
        self._top.put(self._setup(replace(captured, options=options)))

    def ask(self, captured: Captured, why: Message | None = None) -> None:
        top = self._top
        name = next(
            (name for name, it in self.boards().items() if it.table == top.setup.file.table),
            FIRST_BOARD,
        )
        if captured.channels and len(captured.channels) < len(top.board.pins.names) - 1:
            name = "strip"
        self.question = Question(captured, why, name)
        self.asked.send()

    def guessed_channels(self, board_name: str) -> dict[str, str]:
        """For each of a board's pins: a channel, a tie, or nothing where its name does not tell."""
        assert self.question
        captured, (file, settings) = self.question.captured, self._board(board_name)
        board = file.board(settings)
        given = {pin: it for pin, it in captured.options.pins.items() if pin in board.pins.names}
        sources = patch(captured.channels, board, given).sources
        return {pin: sources.get(pin, "") for pin in board.pins.names if captured.channels}

    def answer(self, board_name: str, pins: Mapping[str, str], rate: str) -> None:
        assert self.question
        captured, rate_hz = self.question.captured, parse_rate(rate) if rate.strip() else 0
        if missing := [pin for pin, channel in pins.items() if not channel]:
            raise InputError(Message("channel-unchosen", pins=listed(missing)))
        self.question = None
        captured = replace(captured, rate_hz=rate_hz, options=captured.options._replace(pins=pins))
        self._top.host.jobs.start(
            self._open_on(captured, board_name) if pins else self.open(captured)
        )

    async def _open_on(self, captured: Captured, board_name: str) -> None:
        setup, (file, settings) = (
            self._setup(await captured.surveyed(self._top.host.jobs)),
            self._board(board_name),
        )
        self._top.put(setup._replace(file=file, settings=settings))

    def _board(self, name: str) -> tuple[BoardFile, Mapping[str, object]]:
        file, setup = self.boards()[name], self._top.setup
        return file, setup.settings if file is setup.file else {}

    def _setup(self, captured: Captured) -> Setup:
        setup, is_again = self._top.newest, self.shown and self.shown.file is captured.file
        piece = self._top.setup.piece if is_again else Piece(Origin.CAPTURE, captured.file.name)
        return setup._replace(feed=captured, piece=piece)
