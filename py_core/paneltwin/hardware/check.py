"""Runs the same read-backs on a real board and on the twin, and says where the two differ."""

from functools import partial
from typing import NamedTuple

from paneltwin.drivers.read_back import answered
from paneltwin.engine.listening import listen
from paneltwin.hardware.bridge import Bridge
from paneltwin.language.message import Message


class Comparison(NamedTuple):
    what: Message
    twin: Message | str
    board: Message | str
    advice: Message

    @property
    def agrees(self) -> bool:
        return self.twin == self.board


async def check(bridge: Bridge, frame: int) -> list[Comparison]:
    assert bridge.fitted
    kit, reel = bridge.fitted.kit, bridge.fitted.reel
    await bridge.show(frame)
    twin = kit.engine()
    twin.burst(reel.start_up)
    twin.burst(reel.frame(frame))
    results = []
    for question in kit.read_backs(bridge.controller.sense_pin):
        if ours := answered(question.asking(), partial(listen, twin)):
            theirs = await bridge.inquire(question.asking()) or Message("no-answer")
            results.append(Comparison(question.what, ours, theirs, question.advice))
        if question.is_needed and not (ours and results[-1].agrees):
            break
    await bridge.show(frame)
    return results
