"""`Bench`: all that the page and the command line know. They send it commands, and draw it.

It needs no browser, file or clock. The parts that the first frame can do without are imported
when they are first used.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from paneltwin.drivers.reel import Style
from paneltwin.language.message import Message
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.project.documents import Card, Kind
from paneltwin.project.link import fragment, lesson_fragment, read_link
from paneltwin.project.project import Code, Origin, Project, example_project
from paneltwin.session.applied_advice import AppliedAdvice
from paneltwin.session.classroom import Classroom
from paneltwin.session.easel import Easel
from paneltwin.session.fonts import Fonts
from paneltwin.session.hands import Hands
from paneltwin.session.host import Host, MemoryStore
from paneltwin.session.keeping.keeper import Keeper
from paneltwin.session.keeping.shelf import Shelf
from paneltwin.session.keeping.versions import Versions
from paneltwin.session.playback import FULL_SPEED, Playback
from paneltwin.session.setup import setup_of
from paneltwin.session.signal import Signal
from paneltwin.session.viewpoint import Mode
from paneltwin.session.workshop import Workshop
from paneltwin.session.worktop import Worktop
from paneltwin.sources.user_file import UserFile

if TYPE_CHECKING:
    from paneltwin.project.exports import Export, Exported, ExportTools
    from paneltwin.session.glass_mapping import GlassMapping
    from paneltwin.session.opening.opener import Opener

_OPENING_INK = 0xFF, 0xB0, 0x30


def opening_project() -> Project:
    return example_project(next(iter(EXAMPLES)), Style(ink=_OPENING_INK))


class Bench(Worktop):
    def __init__(
        self, project: Project | None = None, host: Host | None = None, playing: bool = False
    ) -> None:
        project, host = project or opening_project(), host or Host()
        super().__init__(project, host)
        store = host.store or MemoryStore()
        self.shelf = Shelf(store, host.jobs, self._storage_failed)
        versions = Versions(self.shelf, store.now_ms)
        self.playback = Playback(self, playing)
        self.fonts = Fonts(self)
        self.hands = Hands(self)
        self.advice = AppliedAdvice(self)
        self.easel = Easel(self, self.playback, versions.keep)
        self.workshop = Workshop(self, project.code, versions.keep)
        self.classroom = Classroom(self, self.playback, self.hands)
        self.keeper = Keeper(self, self.workshop, self.shelf, versions, store)
        """Stores the user's work, but only once `keeper.restore` has been called."""
        self.capture_met = Signal()
        """Sent before a capture is opened, so that a host can wait till then to make its views."""
        self._warned_of_storage = False

    @cached_property
    def opener(self) -> Opener:
        from paneltwin.session.opening.opener import Opener

        return Opener(
            self, self.fonts, self.workshop, self.classroom, self.open_project, self.capture_met
        )

    @cached_property
    def glass_mapping(self) -> GlassMapping:
        from paneltwin.session.glass_mapping import GlassMapping

        return GlassMapping(self, self.keeper)

    # Opening.

    def open_files(self, files: Sequence[UserFile]) -> None:
        if files:
            self.host.jobs.start(self.opener.open(files))

    def open_project(self, project: Project) -> None:
        self.put(setup_of(project))
        self.workshop.take_in(project.code)

    def open_link(self, pairs: Mapping[str, str]) -> None:
        """Apply everything in a link except its lesson, whose file the host has to fetch."""
        self.view.follow_link(pairs)
        if project := read_link(pairs, opening_project()):
            self.open_project(project)
            if project.code.files:
                self.workshop.use_sketch(None)
                self.view.set_mode(Mode.CODE)

    async def open_recent(self, card: Card) -> None:
        if card.kind is Kind.GLASS_MAP:
            await self.glass_mapping.go_on(card)
            return
        await self.keeper.open(card)
        if card.kind is Kind.CODE:
            self.workshop.use_sketch(None)
            self.view.set_mode(Mode.CODE)

    async def open_code(self) -> None:
        """Open the Code panel: on the user's code if any tab has some, or else on a starter."""
        await self.keeper.fetch_code()
        if not self.workshop.code.files:
            self.workshop.start_from(self.board.part)
        self.workshop.use_sketch(None)
        self.view.set_mode(Mode.CODE)

    def close_code(self) -> None:
        self.workshop.stop()
        self.view.set_mode(Mode.LESSON if self.classroom.attempt else Mode.PATTERNS)

    def play_or_pause(self) -> None:
        """Running code cannot wait, so Pause stops it. At full speed, Play runs it again."""
        if self.playback.is_moving:
            self.workshop.stop()
            self.playback.set_playing(False)
        elif not self._ran_code_again():
            self.playback.set_playing(True)

    def set_speed(self, step: int) -> None:
        """Slow motion stops the code that it replays, so coming back to full speed runs it."""
        was_replaying = self.playback.speed_step != FULL_SPEED
        self.playback.set_speed(step)
        if was_replaying and not self.source.running:
            self._ran_code_again()

    def _ran_code_again(self) -> bool:
        shows_code = self.setup.piece.origin is Origin.CODE and self.view.mode is Mode.CODE
        if runs := shows_code and self.playback.speed_step == FULL_SPEED:
            self.workshop.start()
        return runs

    # Saving and sharing.

    def project(self) -> Project:
        return self.with_pattern().project()._replace(code=self.workshop.code)

    async def export(self, export: Export, tools: ExportTools) -> Exported:
        from paneltwin.project.exports import Subject

        playback = self.playback
        return await export.write(
            Subject(self.project(), self.source, playback.frame, playback.outcome), tools
        )

    def link(self) -> tuple[str, Message]:
        """The part of a link after its #, and a note that tells the user what the link holds."""
        text, note = self._bench_link()
        return f"{text}&view={self.view.depth.value}" if self.view.depth else text, note

    def _bench_link(self) -> tuple[str, Message]:
        attempt, project = self.classroom.attempt, self.project()
        if self.view.mode is Mode.LESSON and attempt and attempt.name:
            return lesson_fragment(attempt.name), Message("link-has-lesson")
        if self.view.mode is Mode.CODE:
            setup = self.setup
            project = Project(setup.file, setup.settings, "", setup.style, code=project.code)
            return fragment(project), Message("link-has-code")
        note = Message("link-has-bench")
        if self.setup.feed.pattern is None:
            note = Message("link-has-last-pattern")
        return fragment(project._replace(code=Code())), note

    def _storage_failed(self) -> None:
        if not self._warned_of_storage:
            self._warned_of_storage = True
            self.view.tell_until_closed(Message("storage-failed"))
