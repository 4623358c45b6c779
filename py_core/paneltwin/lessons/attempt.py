"""One student's way through one lesson, and its grading."""

from collections.abc import Sequence
from functools import partial

from paneltwin.drivers.reel import Style
from paneltwin.families.loading import kit_for
from paneltwin.language.message import Message, sentences
from paneltwin.lessons.facts import known_facts
from paneltwin.lessons.lesson import Lesson, Scene, Step
from paneltwin.outcomes.outcome import Outcome
from paneltwin.signals.activity import expand_all
from paneltwin.sources.live import Live
from paneltwin.sources.player import Player
from paneltwin.sources.recording import PinRecording
from paneltwin.sources.source import Feed


class Attempt:
    def __init__(self, lesson: Lesson, name: str) -> None:
        """`name` identifies a built-in lesson, for links. It is empty for a user's own file."""
        self.lesson, self.name = lesson, name
        self.go_to(0)

    @property
    def step(self) -> Step:
        return self.lesson.steps[self.at]

    @property
    def is_last(self) -> bool:
        return self.at == len(self.lesson.steps) - 1

    @property
    def scene(self) -> Scene:
        """This step's scene, or else that of the latest step before it that has one."""
        return next(step.scene for step in self.lesson.steps[self.at :: -1] if step.scene)

    def go_to(self, step: int) -> None:
        self.at, self.passed = step, False
        self.chosen = 0
        """The answer that the student has chosen, counted from 1. 0 if there is none yet."""
        self.verdict: Message | None = None

    def grade(self, outcome: Outcome, faults_found: Sequence[str]) -> None:
        facts = known_facts(outcome, _sender(self.scene).play(0), faults_found)
        objection = self.step.objection(self.chosen, facts)
        self.passed = not objection
        self.verdict = objection or sentences(Message("lesson-right"), self.step.why)


def scene_feed(scene: Scene) -> Feed:
    """The feed for a scene whose pins are worked by hand or by a fixed driver."""
    return PinRecording(scene.manual, partial(_prelude, scene))


def _sender(scene: Scene) -> Player:
    board = scene.file.board(scene.settings if scene.firmware is None else scene.firmware)
    return Player(kit_for(board), scene.pattern, Style())


def _prelude(scene: Scene, live: Live) -> None:
    driver = live.kit.driver
    if scene.firmware is not None:
        sender = _sender(scene)
        bursts = [sender.reel.start_up, *[sender.reel.frame(0)] * 3]
        live.feed(list(expand_all(bursts, sender.board.pins)))
    elif scene.commands and driver.commands:
        for name in scene.commands:
            live.send(driver.command(name))
        live.send(driver.reel(scene.pattern, Style()).frame(0))
