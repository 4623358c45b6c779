"""The drive tab: the HG1621B's COM and SEG waveforms, its IRQ pin, and its buzzer."""

from collections.abc import Sequence
from typing import Any

import js
from pyodide.ffi import create_proxy

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.hg1621b import ADDRESSES, COMMANDS, COMMONS
from paneltwin.drivers.lcd import LcdDriver
from paneltwin.engine.lcd.lcd_drive import cell_volts, com_wave, seg_wave
from paneltwin.language.units import rate_text
from paneltwin.outcomes.outcome import LcdOutcome, Outcome
from paneltwin.sources.hand import Hand
from paneltwin.sources.live import Live
from paneltwin.sources.player import Player
from paneltwin_page.dom import by_id, on, set_choices, set_text
from paneltwin_page.parts import Parts
from paneltwin_page.recordings import MANUAL

_TICK_MS = 50
_LEFT, _WIDTH, _VLCD_HEIGHT = 56, 364, 30
_VOLUME = 0.03


def _trace(name: str, zero_y: int, levels: Sequence[float]) -> None:
    step = _WIDTH / len(levels)
    points = (
        f"{_LEFT + n * step:.1f} {zero_y - level * _VLCD_HEIGHT:.1f}h{step:.1f}"
        for n, level in enumerate(levels)
    )
    by_id(name).setAttribute("d", "M" + "L".join(points))


class DriveView:
    def __init__(self, parts: Parts) -> None:
        self._bench = bench = parts.bench
        self._buzzer: Any = None
        self._ticked_ms = js.performance.now()
        for pin, count in (("com", COMMONS), ("seg", ADDRESSES)):
            choices = {str(n): f"{pin.upper()}{n}" for n in range(count)}
            set_choices(by_id(f"drive-{pin}"), choices, "0")
            on(by_id(f"drive-{pin}"), "change", lambda _: self.update(bench.outcome))
        set_choices(by_id("drive-command"), {name: name for name in COMMANDS}, "TONE 2K")
        on(by_id("drive-send"), "click", lambda _: self._send(by_id("drive-command").value))
        on(by_id("sound"), "change", lambda _: self._make_buzzer())
        js.setInterval(create_proxy(self._tick), _TICK_MS)

    def _send(self, name: str) -> None:
        player, board = self._bench.player, self._bench.board
        assert isinstance(board, LcdBoard)
        if isinstance(player, Player):
            player.engine.burst(LcdDriver(board).command(name))
        elif isinstance(player, Live):
            Hand(player).play(LcdDriver(board).command(name))
        self._bench.refresh()

    def _make_buzzer(self) -> None:
        """Browsers allow sound only after a click."""
        if not self._buzzer:
            audio = js.AudioContext.new()
            self._buzzer, self._volume = audio.createOscillator(), audio.createGain()
            self._buzzer.type, self._volume.gain.value = "square", 0
            self._buzzer.connect(self._volume).connect(audio.destination)
            self._buzzer.start()

    def _tick(self) -> None:
        """The chip's timers run with the wall clock."""
        player, outcome, now_ms = self._bench.player, self._bench.outcome, js.performance.now()
        gap_ms, self._ticked_ms, tone_hz = now_ms - self._ticked_ms, now_ms, 0.0
        if isinstance(outcome, LcdOutcome):
            if isinstance(player, Player):
                player.engine.wait(round(gap_ms * 1e6))
            tone_hz = outcome.chip.tone_hz
            set_text("drive-irq", f"IRQ {'high' if outcome.chip.irq else 'low'}")
            set_text("drive-tone", f"Buzzer {rate_text(tone_hz) if tone_hz else 'off'}")
        if self._buzzer:
            self._buzzer.frequency.value = tone_hz
            self._volume.gain.value = _VOLUME if tone_hz and by_id("sound").checked else 0

    def update(self, outcome: Outcome) -> None:
        assert isinstance(outcome, LcdOutcome)
        by_id("drive-commands").hidden = (
            not isinstance(self._bench.player, Player) and self._bench.setup.title != MANUAL
        )
        chip, common, address = (
            outcome.chip,
            *(int(by_id(f"drive-{p}").value) for p in ("com", "seg")),
        )
        com = com_wave(chip.bias, chip.commons, common) if chip.lcd_on else [0.0]
        seg = seg_wave(chip.bias, chip.commons, chip.ram[address]) if chip.lcd_on else [0.0]
        _trace("drive-com-wave", 36, com)
        _trace("drive-seg-wave", 76, seg)
        _trace("drive-across", 116, [a - b for a, b in zip(com, seg, strict=True)])
        set_text("drive-com-name", f"COM{common}")
        set_text("drive-seg-name", f"SEG{address}")
        cell = address * COMMONS + common
        set_text(
            "drive-rms",
            f"{cell_volts(outcome.board, chip)[cell]:.2f} V RMS across this segment, which makes "
            f"it {outcome.darkness()[cell]:.0%} dark. The shading is illustrative.",
        )
