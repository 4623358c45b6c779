"""The power tab for LEDs: supply current, a heat map, the derating curve, and R-EXT."""

from paneltwin.boards.led import LedBoard
from paneltwin.engine.led.heat import Heat, allowed_w
from paneltwin.engine.led.resistors import E24, E96, nearest_ohm, safe_ohms
from paneltwin.language.message import Message, sentences
from paneltwin_page.browser.dom import by_id, select, set_text, text_of
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.led.view import SHOWN_PER_LANE, lane_elements, led_outcome
from paneltwin_page.instruments.view import View

_SERIES = {"e24": E24, "e96": E96}
_PLOT = 34, 88, 180, 80  # The axes' origin and lengths in the drawing.


class LedPowerView(View):
    def listen(self, tasks: Tasks) -> None:
        tasks.on("wanted", "input", lambda _: self._resistors())
        tasks.on_choice("resistor", lambda ohm: self._bench.set("rext_ohm", ohm))

    def update(self) -> None:
        outcome = led_outcome(self._bench)
        board, heats, chips = outcome.board, outcome.heats, outcome.board.wiring.chips
        led_ma, logic_ma = sum(h.sink_ma for h in heats), sum(h.idd_ma for h in heats)
        hottest = max(heats, key=lambda heat: heat.junction_c)
        set_text(
            "power-summary",
            Message(
                "panel-draws",
                total=f"{led_ma + logic_ma:,.0f}",
                leds=f"{led_ma:,.0f}",
                logic=f"{logic_ma:,.0f}",
                watts=f"{sum(heat.power_w for heat in heats):.2f}",
            ),
        )
        rows = [heats[n : n + chips] for n in range(0, len(heats), chips)]
        lanes = lane_elements(board, [("", f"{heat.junction_c:.0f} °C", "") for heat in heats])
        for lane, row in zip(lanes, rows, strict=True):
            for chip, heat in zip(select(".ic", lane), row[:SHOWN_PER_LANE], strict=False):
                chip.style.setProperty("--heat", f"{max(0, min(100, heat.junction_c - 25)):.0f}%")
        by_id("heat-map").replaceChildren(*lanes)
        self._derating(board, hottest)
        self._resistors()

    def _derating(self, board: LedBoard, hottest: Heat) -> None:
        left, bottom, width, height = _PLOT
        limit_c = board.chip.sheet.junction_max_c
        top_w = max(allowed_w(board, 0), hottest.power_w)

        def at(celsius: float, watts: float) -> tuple[float, float]:
            across = max(0, min(1, celsius / limit_c))
            return left + width * across, bottom - height * watts / top_w

        points = (at(celsius, allowed_w(board, celsius)) for celsius in (0, limit_c))
        by_id("derating-curve").setAttribute("points", " ".join(f"{x},{y}" for x, y in points))
        for name, value in zip(("cx", "cy"), at(board.ambient_c, hottest.power_w), strict=True):
            by_id("derating-point").setAttribute(name, value)
        set_text("derating-top", f"{top_w:.1f} W")
        set_text("derating-middle", Message("derating-air", celsius=limit_c / 2))
        set_text("derating-end", limit_c)
        text = Message(
            "hottest-chip",
            watts=f"{hottest.power_w:.2f}",
            package=board.package,
            allowed=f"{allowed_w(board, board.ambient_c):.2f}",
            ambient=board.ambient_c,
        )
        set_text("derating-text", text)
        by_id("derating").ariaLabel = text_of(sentences(Message("derating-curve"), text))

    def _resistors(self) -> None:
        board = led_outcome(self._bench).board
        low_ma, high_ma = board.column.iout_ma
        try:
            wanted_ma = float(by_id("wanted").value.replace(",", "."))
        except ValueError:
            wanted_ma = 0
        ma_ohm, limits = board.driven_ma_ohm, safe_ohms(board, [board.driven_trim.gain])
        usable = low_ma <= wanted_ma <= high_ma
        if not usable:
            text = Message("regulates-between", part=board.part, low=low_ma, high=high_ma)
        elif usable := ma_ohm / wanted_ma > limits[0] - 1 and limits[0] <= limits[1]:
            ohm = min(max(round(ma_ohm / wanted_ma), limits[0]), limits[1])
            text = Message("exact-resistor", ohm=ohm)
        else:
            text = Message("needs-more-gain")
        set_text("wanted-exact", text)
        for name, series in _SERIES.items():
            nearest = nearest_ohm(series, ma_ohm / wanted_ma, *limits) if usable else None
            button = by_id(f"use-{name}")
            button.hidden = not nearest
            if nearest:
                button.value = nearest
                set_text(button.id, f"{name.upper()}: {nearest:g} Ω, {ma_ohm / nearest:.1f} mA")
