"""Lessons and puzzles: the list of them, and the one that is open."""

import json
from functools import partial
from typing import Any

from paneltwin.boards.lcd import LcdBoard
from paneltwin.drivers.lcd import LcdDriver
from paneltwin.drivers.reel import Style, make_reel
from paneltwin.language.errors import unknown
from paneltwin.lessons.facts import facts, same_picture
from paneltwin.lessons.lesson import Lesson, Scene, read_lesson
from paneltwin.signals.activity import expand_all
from paneltwin.sources.hand import Hand
from paneltwin.sources.live import Live
from paneltwin.sources.player import Player
from paneltwin_page.dom import by_id, fetch_bytes, on, select, set_text, stamp
from paneltwin_page.parts import Parts
from paneltwin_page.recordings import MANUAL, Worked

_STYLE = Style()


def _sender(scene: Scene) -> Player:
    return Player(
        scene.file.board(scene.settings if scene.firmware is None else scene.firmware),
        scene.pattern,
        _STYLE,
    )


def _prelude(scene: Scene, live: Live) -> None:
    board = live.board
    if scene.firmware is not None:
        sender = _sender(scene)
        live.feed(
            list(expand_all([sender.reel.start_up, *[sender.reel.frame(0)] * 3], sender.board.pins))
        )
    elif isinstance(board, LcdBoard) and scene.commands:
        for name in scene.commands:
            Hand(live).play(LcdDriver(board).command(name))
        Hand(live).play(make_reel(board, scene.pattern, _STYLE).frame(0))


class Classroom:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._bench = parts, parts.bench
        self._lessons: dict[str, Lesson] = {}
        self.name, self._at, self._passed = "", 0, False
        self._lesson: Lesson
        self._scene: Scene
        on(
            by_id("lesson-list"),
            "click",
            lambda event: self._chosen(event.target.closest(".example")),
        )
        on(by_id("lesson-check"), "click", lambda _: self._go_on())
        on(by_id("lesson-restart"), "click", lambda _: self._step(0))
        on(by_id("lesson-leave"), "click", lambda _: self._leave())

    async def _load(self) -> None:
        if self._lessons:
            return
        texts = json.loads(await fetch_bytes(by_id("lesson-list").dataset.lessons))
        self._lessons = {name: read_lesson(text.encode(), name) for name, text in texts.items()}
        for holder, puzzles in (("lesson-cards", False), ("puzzle-cards", True)):
            by_id(holder).replaceChildren()
            for name, lesson in self._lessons.items():
                if lesson.is_puzzle == puzzles:
                    about = lesson.summary + f" · {lesson.minutes} min" * (not puzzles)
                    card = stamp("example", title=lesson.title, lesson=about)
                    card.value = name
                    card.removeAttribute("aria-pressed")
                    by_id(holder).append(card)

    async def open(self) -> None:
        await self._load()
        by_id("lesson-list").showModal()

    async def _chosen(self, card: Any) -> None:
        if card:
            by_id("lesson-list").close()
            await self.start(card.value)

    async def start(self, name: str) -> None:
        await self._load()
        if name not in self._lessons:
            raise unknown("lesson", name, self._lessons)
        self._begin(self._lessons[name], name)

    def open_file(self, data: bytes, file_name: str) -> None:
        self._begin(read_lesson(data, file_name), "")

    def _begin(self, lesson: Lesson, name: str) -> None:
        if by_id("lesson").hidden:
            self._before = self._bench.kept
        self._lesson, self.name = lesson, name
        by_id("lesson").hidden, by_id("code").hidden = False, True
        set_text("lesson-title", lesson.title)
        self._step(0)

    def _leave(self) -> None:
        by_id("lesson").hidden = True
        self._bench.change(**self._before._asdict())
        self._parts.tabs.open("chips")
        self._parts.transport.reset()
        by_id("lessons").focus()

    def _step(self, n: int) -> None:
        step, self._at, self._passed = self._lesson.steps[n], n, False
        if scene := step.scene:
            self._scene, worked = scene, scene.manual or scene.firmware is not None
            self._bench.picked = 0, 0
            self._parts.transport.reset()
            self._bench.change(
                file=scene.file,
                settings=scene.settings,
                pattern=Worked(partial(_prelude, scene)) if worked else scene.pattern,
                style=_STYLE,
                title=MANUAL if scene.manual else "" if worked else scene.example,
            )
            if isinstance(scene.pattern, str):  # Scrolling text is hard to study.
                self._parts.transport.pause()
        if step.tab:
            self._parts.tabs.open(step.tab)
        set_text("lesson-count", f"Step {n + 1} of {len(self._lesson.steps)}")
        set_text("lesson-say", step.say)
        answers = [stamp("answer", text=text) for text in step.choices]
        for number, answer in enumerate(answers, 1):
            answer.firstElementChild.value = number
        by_id("lesson-choices").replaceChildren(*answers)
        by_id("lesson-choices").hidden = not answers
        self._say("", "Check")
        by_id("lesson-say").focus()

    def _say(self, verdict: str, button: str) -> None:
        set_text("lesson-verdict", verdict)
        by_id("lesson-verdict").classList.toggle("right", self._passed)
        set_text("lesson-check", button)

    def _go_on(self) -> None:
        step, is_last = self._lesson.steps[self._at], self._at == len(self._lesson.steps) - 1
        if self._passed:
            self._leave() if is_last else self._step(self._at + 1)
            return
        outcome, chosen = self._bench.outcome, select("#lesson-choices :checked")
        known = {
            **facts(outcome),
            "read_back": self._bench.read_back,
            "as_sent": same_picture(outcome, _sender(self._scene).play(0)),
        }
        objection = step.objection(int(chosen[0].value) if chosen else 0, known)
        self._passed = not objection
        self._say(
            objection or f"Right. {step.why}",
            "Check" if objection else "Finish" if is_last else "Next",
        )
