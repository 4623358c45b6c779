"""Keeps a stepper for whatever the bench shows, made when it is first needed."""

from paneltwin.boards.led import LedBoard
from paneltwin.sources.live import Live
from paneltwin.sources.player import Player
from paneltwin.timeline.stepper import Stepper
from paneltwin_page.dom import by_id
from paneltwin_page.jobs import progress, start_job
from paneltwin_page.parts import Parts

_AT_ONCE_EDGES = 40_000


class Closeup:
    def __init__(self, parts: Parts) -> None:
        self._parts, self._bench = parts, parts.bench
        self._key: object = None
        self._stepper: Stepper | None = None
        self._studying = False

    def stepper(self, insist: bool = False) -> Stepper | None:
        """`None` while a long tape is being studied, or the source runs too fast to follow."""
        bench, player = self._bench, self._bench.player
        if isinstance(player, Live) and player.running and insist:
            by_id("code-stop").click()
        if self._parts.transport.is_racing:
            return None
        key = (
            player,
            bench.frame
            if isinstance(player, Player)
            else isinstance(player, Live) and player.engine.now_ns,
        )
        if key != self._key or (insist and not self._stepper and not self._studying):
            self._key, self._stepper = key, None
            whole = player.play(bench.frame if isinstance(player, Player) else player.frames - 1)
            stepper = Stepper(player.tape(bench.frame), whole)
            if len(stepper.tape) > _AT_ONCE_EDGES:
                self._studying = True
                start_job(self._study(stepper, key))
            else:
                for _ in stepper.study():
                    pass
                self._take(stepper)
        return self._stepper

    async def _study(self, stepper: Stepper, key: object) -> None:
        try:
            for done in stepper.study():
                await progress("Following every edge", done)
            if key == self._key:
                self._take(stepper)
                self._parts.tabs.update(self._bench.outcome)
        finally:
            self._studying = False
            if not self._stepper:  # Cancelled: slow play must not ask for it again.
                self._parts.transport.pause()

    def _take(self, stepper: Stepper) -> None:
        tape = stepper.tape
        if isinstance(self._bench.player, Live):
            stepper.go_to_time(tape.end_ns)
        elif tape.loop_ns and isinstance(self._bench.board, LedBoard):
            stepper.go_to_time(tape.loop_ns)
        self._stepper = stepper
