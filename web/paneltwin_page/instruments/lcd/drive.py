"""The drive tab: the HG1621B's COM and SEG waveforms, its IRQ pin, and its buzzer."""

from collections.abc import Sequence

import js
from pyodide.ffi import create_proxy

from paneltwin.boards.lcd import LcdBoard
from paneltwin.chips.lcd.hg1621b import ADDRESSES, COMMONS, com_wave, seg_wave
from paneltwin.engine.lcd.waveforms import cell_volts
from paneltwin.language.message import Message
from paneltwin.language.units import rate_text
from paneltwin_page.browser.dom import by_id, set_choices, set_text
from paneltwin_page.browser.javascript import JsObject
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.lcd.view import lcd_outcome
from paneltwin_page.instruments.view import View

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


class DriveView(View):
    def listen(self, tasks: Tasks) -> None:
        bench = self._bench
        self._buzzer: JsObject = None
        self._ticked_ms = js.performance.now()
        for pin, count in (("com", COMMONS), ("seg", ADDRESSES)):
            choices = {str(n): f"{pin.upper()}{n}" for n in range(count)}
            set_choices(by_id(f"drive-{pin}"), choices, "0")
            tasks.on(f"drive-{pin}", "change", lambda _: self.update())
        commands = bench.kit.driver.commands
        set_choices(by_id("drive-command"), {name: name for name in commands}, "TONE 2K")
        tasks.on("drive-send", "click", lambda _: bench.send_command(by_id("drive-command").value))
        tasks.on("sound", "change", lambda _: self._make_buzzer())
        js.setInterval(create_proxy(self._tick), _TICK_MS)

    def _make_buzzer(self) -> None:
        """Browsers allow sound only after a click."""
        if not self._buzzer:
            audio = js.AudioContext.new()
            self._buzzer, self._volume = audio.createOscillator(), audio.createGain()
            self._buzzer.type, self._volume.gain.value = "square", 0
            self._buzzer.connect(self._volume).connect(audio.destination)
            self._buzzer.start()

    def _tick(self) -> None:
        """Run the chip's timers by the wall clock, even while another instrument's tab is open."""
        bench, now_ms = self._bench, js.performance.now()
        gap_ms, self._ticked_ms, tone_hz = now_ms - self._ticked_ms, now_ms, 0.0
        if bench.board.kind == LcdBoard.kind:
            bench.source.wait(round(gap_ms * 1e6))
            chip = lcd_outcome(bench).chip
            tone_hz = chip.tone_hz
            set_text("drive-irq", Message("irq-level", level=chip.irq))
            set_text(
                "drive-tone", Message("buzzer", rate=rate_text(tone_hz) if tone_hz else "none")
            )
        if self._buzzer:
            self._buzzer.frequency.value = tone_hz
            self._volume.gain.value = _VOLUME if tone_hz and by_id("sound").checked else 0

    def update(self) -> None:
        outcome = lcd_outcome(self._bench)
        by_id("drive-commands").hidden = not self._bench.source.takes_commands
        chip, common, address = (
            outcome.chip,
            int(by_id("drive-com").value),
            int(by_id("drive-seg").value),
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
            Message(
                "segment-rms",
                volts=f"{cell_volts(outcome.board, chip)[cell]:.2f}",
                share=f"{outcome.darkness()[cell]:.0%}",
            ),
        )
