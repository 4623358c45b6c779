"""Questions a real board as the twin would be questioned, and says where the two differ."""

from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from paneltwin.boards.led import LedBoard
from paneltwin.drivers import read_back
from paneltwin.engine.listening import listen
from paneltwin.engine.tape import new_engine
from paneltwin.hardware.bridge import Bridge
from paneltwin.language.units import counted
from paneltwin.outcomes.finding import Finding
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.words import fault_words


class Comparison(NamedTuple):
    what: str
    twin: str
    board: str
    advice: str

    @property
    def agrees(self) -> bool:
        return self.twin == self.board


def hazards(outcome: Outcome) -> list[Finding]:
    """The findings that could damage real hardware."""
    return [finding for finding in outcome.findings() if finding.code in ("max-rating", "overheat")]


async def check(bridge: Bridge, frame: int) -> list[Comparison]:
    """On an LED board, only the chain whose serial output is wired back can be read."""
    assert bridge.fitted
    board, reel = bridge.fitted.board, bridge.fitted.reel
    await bridge.show(frame)
    twin = new_engine(board)
    twin.burst(reel.start_up)
    twin.burst(reel.frame(frame))
    results = []

    async def compare(
        what: str,
        asking: Callable[[], read_back.Asking[read_back.T | None]],
        words: Callable[[read_back.T], str],
        advice: str,
    ) -> bool:
        if (ours := read_back.answered(asking(), partial(listen, twin))) is None:
            return False
        theirs = await bridge.inquire(asking())
        said = "no answer" if theirs is None else words(theirs)
        results.append(Comparison(what, words(ours), said, advice))
        return results[-1].agrees

    if not isinstance(board, LedBoard):
        advice = "Check that RD is wired, and that the module brings it out."
        await compare("RAM", lambda: read_back.ram(board), _nibbles, advice)
    elif await compare(
        "Chain length",
        lambda: read_back.chain_length(board),
        lambda length: counted(length, "output"),
        f"Wire the end of {board.wiring.lanes[0].data}'s chain to {bridge.controller.sense_pin}. "
        "If it is, change the width or the scan map to fit.",
    ):
        advice = "The chips may be of another kind. Check their marking."
        await compare("Configuration", lambda: read_back.config_words(board, 0), _words, advice)
        advice = "Check the LEDs' supply and the LEDs named."
        broken = partial(fault_words, board)
        await compare("LEDs", lambda: read_back.broken_leds(board, 0), broken, advice)
    await bridge.show(frame)
    return results


def _nibbles(ram: list[int]) -> str:
    return " ".join("".join(f"{it:X}" for it in ram[n : n + 4]) for n in range(0, len(ram), 4))


def _words(words: list[int]) -> str:
    return " ".join(f"0x{word:04X}" for word in words)
