"""The guided mapper: it lights one RAM bit at a time, and the user clicks what lit."""

from typing import Any

from paneltwin.boards.lcd import CELLS, Glass
from paneltwin.boards.loader import parse_board_file
from paneltwin.boards.mapping import Mapper
from paneltwin.outcomes.lcd.shapes import cell_outlines
from paneltwin.outcomes.outcome import Outcome
from paneltwin.outcomes.words import segment_names
from paneltwin.patterns.picture import Ram
from paneltwin.project.glass import font_table, glass_file
from paneltwin_page.dom import by_id, download, on, rove, select, set_choices, set_text, svg
from paneltwin_page.parts import Parts

_NAME = "my-glass"


class MapperView:
    def __init__(self, parts: Parts) -> None:
        self._bench = parts.bench
        self._mapper: Mapper
        self._glass: Glass
        set_choices(by_id("mapper-digits"), {str(n): str(n) for n in range(1, 17)}, "4")
        on(by_id("mapper-start"), "click", lambda _: self._start())
        on(by_id("mapper-glass"), "click", self._picked)
        on(
            by_id("mapper-glass"),
            "keydown",
            lambda e: self._picked(e) if e.key in ("Enter", " ") else None,
        )
        on(by_id("mapper-skip"), "click", lambda _: self._answer(None))
        on(by_id("mapper-add"), "click", lambda _: self._answer(by_id("mapper-icon").value))
        on(by_id("mapper-back"), "click", lambda _: self._back())
        on(by_id("mapper-finish"), "click", lambda _: self._finish())
        on(
            by_id("mapper-file"),
            "click",
            lambda _: download(f"{_NAME}.toml", glass_file(_NAME, self._glass)),
        )
        on(
            by_id("mapper-font"),
            "click",
            lambda _: download(f"{_NAME}.h", font_table(_NAME, self._glass)),
        )

    def update(self, outcome: Outcome) -> None:
        """Nothing here follows the display."""

    def _start(self) -> None:
        digits, rows, kind = (int(by_id(f"mapper-{n}").value) for n in ("digits", "rows", "kind"))
        self._mapper = Mapper(digits, rows, kind == 14)
        blank, drawing = self._mapper.blank, by_id("mapper-glass")
        drawing.setAttribute("viewBox", f"0 0 {blank.width} {blank.height}")
        drawing.replaceChildren()
        for cell, outline in cell_outlines(blank).items():
            name = next(segment_names(blank, cell // 4, 1 << cell % 4))
            drawing.append(svg("path", d=outline, role="button", aria_label=name, data_cell=cell))
        rove(drawing, "path")
        self._bench.change(settings={**self._bench.setup.settings, "commons": 4})
        self._walk(True)
        self._light()

    def _walk(self, walking: bool) -> None:
        by_id("mapper-setup").hidden = by_id("mapper-done").hidden = walking
        by_id("mapper-walk").hidden = not walking

    def _picked(self, event: Any) -> None:
        if event.target.tagName == "path":
            event.preventDefault()
            self._answer(int(event.target.dataset.cell))

    def _answer(self, what: int | str | None) -> None:
        self._mapper.answer(what)
        by_id("mapper-icon").value = ""
        self._light()

    def _back(self) -> None:
        del self._mapper.answers[-1:]
        self._light()

    def _light(self) -> None:
        answers = self._mapper.answers
        self._bench.show([Ram.of({len(answers)})], "mapper")
        for path in select("#mapper-glass path"):
            path.ariaDisabled = str(int(path.dataset.cell) in answers).lower()
        step = "SEG{} COM{} is on. Click what lit.".format(*divmod(len(answers), 4))
        set_text(
            "mapper-step",
            f"{len(answers) + 1} of {CELLS}: {step}"
            if len(answers) < CELLS
            else "That was the last bit.",
        )

    def _finish(self) -> None:
        self._glass = self._mapper.glass()
        file = parse_board_file(glass_file(_NAME, self._glass).encode(), f"{_NAME}.toml")
        self._bench.files[f"{_NAME}.toml"] = file
        rows = ("1234567890123456"[: len(row)] for row in self._glass.rows())
        self._bench.change(file=file, settings={}, pattern="|".join(rows), title="")
        self._walk(False)
