"""The power tab: supply current, a heat map, the derating curve, and the choice of R-EXT."""

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import FULL_GAIN
from paneltwin.engine.lcd.lcd_drive import supply_ua
from paneltwin.engine.led.heat import JUNCTION_MAX_C, Heat, allowed_w
from paneltwin.engine.led.resistors import E24, E96, nearest_ohm
from paneltwin.outcomes.outcome import LcdOutcome, LedOutcome, Outcome
from paneltwin_page.chips_view import SHOWN_PER_LANE, lane_elements
from paneltwin_page.dom import by_id, on, select, set_text
from paneltwin_page.parts import Parts

_SERIES = {"e24": E24, "e96": E96}
_PLOT = 34, 88, 180, 80  # The axes' origin and lengths in the drawing.


class PowerView:
    def __init__(self, parts: Parts) -> None:
        self._bench = bench = parts.bench
        on(by_id("wanted"), "input", lambda _: self._resistors())
        for name in _SERIES:
            on(by_id(f"use-{name}"), "click", lambda e: bench.set("rext_ohm", e.target.value))

    def update(self, outcome: Outcome) -> None:
        by_id("power-leds").hidden = isinstance(outcome, LcdOutcome)
        if isinstance(outcome, LedOutcome):
            self._leds(outcome)
            return
        board, modes = outcome.board, outcome.board.column.idd_ua
        others = ", ".join(
            f"{ua:g} µA {f'on {it}' if it else 'stopped'}" for it, ua in modes.items()
        )
        set_text(
            "power-summary",
            f"The chip draws {supply_ua(board, outcome.chip):g} µA, and does not warm up. "
            f"Typical at {board.column.nominal_v:g} V, by clock: {others}.",
        )

    def _leds(self, outcome: LedOutcome) -> None:
        board, heats, chips = outcome.board, outcome.heats, outcome.board.wiring.chips
        led_ma, logic_ma = sum(h.sink_ma for h in heats), sum(h.idd_ma for h in heats)
        hottest = max(heats, key=lambda heat: heat.junction_c)
        set_text(
            "power-summary",
            f"The panel draws {led_ma + logic_ma:,.0f} mA: {led_ma:,.0f} for the LEDs and "
            f"{logic_ma:,.0f} for the chips, which give off "
            f"{sum(heat.power_w for heat in heats):.2f} W.",
        )
        rows = [heats[n : n + chips] for n in range(0, len(heats), chips)]
        lanes = lane_elements(
            [
                (lane.data, [("", f"{heat.junction_c:.0f} °C", "") for heat in row])
                for lane, row in zip(board.wiring.lanes, rows, strict=True)
            ]
        )
        for lane, row in zip(lanes, rows, strict=True):
            for chip, heat in zip(select(".ic", lane), row[:SHOWN_PER_LANE], strict=False):
                chip.style.setProperty("--heat", f"{max(0, min(100, heat.junction_c - 25)):.0f}%")
        by_id("heat-map").replaceChildren(*lanes)
        self._derating(board, hottest)
        self._resistors()

    def _derating(self, board: LedBoard, hottest: Heat) -> None:
        left, bottom, width, height = _PLOT
        top_w = max(allowed_w(board, 0), hottest.power_w)

        def at(celsius: float, watts: float) -> tuple[float, float]:
            across = max(0, min(1, celsius / JUNCTION_MAX_C))
            return left + width * across, bottom - height * watts / top_w

        points = (at(celsius, allowed_w(board, celsius)) for celsius in (0, JUNCTION_MAX_C))
        by_id("derating-curve").setAttribute("points", " ".join(f"{x},{y}" for x, y in points))
        for name, value in zip(("cx", "cy"), at(board.ambient_c, hottest.power_w), strict=True):
            by_id("derating-point").setAttribute(name, value)
        set_text("derating-top", f"{top_w:.1f} W")
        text = (
            f"Hottest chip: {hottest.power_w:.2f} W. Its {board.package} package takes "
            f"{allowed_w(board, board.ambient_c):.2f} W in air at {board.ambient_c:g} °C."
        )
        set_text("derating-text", text)
        by_id("derating").ariaLabel = f"The derating curve. {text}"

    def _resistors(self) -> None:
        board = self._bench.board
        assert isinstance(board, LedBoard)
        low_ma, high_ma = board.column.iout_ma
        try:
            wanted_ma = float(by_id("wanted").value.replace(",", "."))
        except ValueError:
            wanted_ma = 0
        ma_ohm = board.chip.sheet.iout_ma_ohm * (board.options.get("gain", 63) + 1) / FULL_GAIN
        usable = low_ma <= wanted_ma <= high_ma
        limits = f"The {board.part} regulates from {low_ma:g} to {high_ma:g} mA."
        set_text("wanted-exact", f"Exactly {ma_ohm / wanted_ma:.0f} Ω" if usable else limits)
        for name, series in _SERIES.items():
            button = by_id(f"use-{name}")
            button.hidden = not usable
            if usable:
                button.value = ohm = nearest_ohm(series, ma_ohm / wanted_ma)
                set_text(button.id, f"{name.upper()}: {ohm:g} Ω, {ma_ohm / ohm:.1f} mA")
