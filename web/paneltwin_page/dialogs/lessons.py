"""Lessons and puzzles: the list of them, and the panel of the one that is open."""

import json

from paneltwin.language.errors import unknown
from paneltwin.language.message import Message
from paneltwin.lessons.lesson import Lesson, Step, read_lesson
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, set_text, stamp
from paneltwin_page.browser.javascript import Element
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.browser.transfers import fetch_bytes


class Lessons:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._classroom = classroom = bench.classroom
        self._lessons: dict[str, Lesson] = {}
        self._step: Step | None = None
        tasks.on_choice("lesson-list", self._chosen)
        tasks.on(
            "lesson-choices", "change", lambda event: classroom.choose(int(event.target.value))
        )
        tasks.on("lesson-check", "click", lambda _: classroom.go_on())
        tasks.on("lesson-restart", "click", lambda _: classroom.go_to(0))
        tasks.on("lesson-leave", "click", lambda _: classroom.leave())
        classroom.changed.listen(self.update)

    async def open(self) -> None:
        await self._load()
        by_id("lesson-list").showModal()

    async def start(self, name: str) -> None:
        await self._load()
        if name not in self._lessons:
            raise unknown(Message("what-lesson"), name, self._lessons)
        self._classroom.start(self._lessons[name], name)

    async def _chosen(self, name: str) -> None:
        by_id("lesson-list").close()
        await self.start(name)

    async def _load(self) -> None:
        if self._lessons:
            return
        texts = json.loads(await fetch_bytes(by_id("lesson-list").dataset.lessons))
        self._lessons = {name: read_lesson(text.encode(), name) for name, text in texts.items()}
        for holder, puzzles in (("lesson-cards", False), ("puzzle-cards", True)):
            cards = (_card(*it) for it in self._lessons.items() if it[1].is_puzzle == puzzles)
            by_id(holder).replaceChildren(*cards)

    def update(self) -> None:
        if not (attempt := self._classroom.attempt):
            self._step = None
            by_id("lessons").focus()
            return
        step = attempt.step
        set_text("lesson-title", attempt.lesson.title)
        set_text(
            "lesson-count",
            Message("lesson-count", step=attempt.at + 1, steps=len(attempt.lesson.steps)),
        )
        if step is not self._step or not attempt.verdict:
            self._step = step
            set_text("lesson-say", step.say)
            answers = [stamp("answer", text=text) for text in step.choices]
            for number, answer in enumerate(answers, 1):
                answer.firstElementChild.value = number
            by_id("lesson-choices").replaceChildren(*answers)
            by_id("lesson-choices").hidden = not answers
            by_id("lesson-say").focus()
        set_text("lesson-verdict", attempt.verdict)
        by_id("lesson-verdict").classList.toggle("right", attempt.passed)
        onward = Message("lesson-finish") if attempt.is_last else Message("lesson-next")
        set_text("lesson-check", onward if attempt.passed else Message("lesson-check"))


def _card(name: str, lesson: Lesson) -> Element:
    about = (
        lesson.summary
        if lesson.is_puzzle
        else Message("lesson-about", summary=lesson.summary, minutes=lesson.minutes)
    )
    card = stamp("example", title=lesson.title, about=about)
    card.value = name
    card.removeAttribute("aria-pressed")
    return card
