"""The tab that maps unknown glass."""

from paneltwin.boards.lcd import CELLS, Glass
from paneltwin.boards.mapping import Mapper
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.language.message import Message
from paneltwin.outcomes.lcd.names import segment_names
from paneltwin.outcomes.lcd.shapes import cell_outlines
from paneltwin.project.glass import font_table
from paneltwin_page.browser.dom import by_id, rove, select, set_choices, set_text, svg, text_of
from paneltwin_page.browser.javascript import DomEvent
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.browser.transfers import download
from paneltwin_page.instruments.view import View


class MapperView(View):
    def listen(self, tasks: Tasks) -> None:
        self._mapping = mapping = self._bench.glass_mapping
        self._drawn: Mapper | None = None
        set_choices(by_id("mapper-digits"), {str(n): n for n in range(1, 17)}, "4")
        tasks.on("mapper-start", "click", lambda _: self._start())
        tasks.on("mapper-resume", "click", lambda _: self._go_on())
        tasks.on("mapper-glass", "click", self._picked)
        tasks.on(
            "mapper-glass",
            "keydown",
            lambda event: self._picked(event) if event.key in ("Enter", " ") else None,
        )
        tasks.on("mapper-skip", "click", lambda _: self._answer(None))
        tasks.on("mapper-add", "click", lambda _: self._answer(by_id("mapper-icon").value))
        tasks.on("mapper-back", "click", lambda _: mapping.back())
        tasks.on("mapper-finish", "click", lambda _: mapping.finish())
        tasks.on("mapper-file", "click", lambda _: self._save_file())
        tasks.on("mapper-font", "click", lambda _: self._save_font())
        mapping.changed.listen(self.update)

    def _start(self) -> None:
        digits, rows, kind = (int(by_id(f"mapper-{n}").value) for n in ("digits", "rows", "kind"))
        self._mapping.start(digits, rows, fourteen=kind == 14)

    async def _go_on(self) -> None:
        if card := self._mapping.latest:
            await self._mapping.go_on(card)

    def _picked(self, event: DomEvent) -> None:
        if event.target.tagName == "path":
            event.preventDefault()
            self._answer(int(event.target.dataset.cell))

    def _answer(self, what: int | str | None) -> None:
        self._mapping.answer(what)
        by_id("mapper-icon").value = ""

    def _save_file(self) -> None:
        file = self._bench.setup.file
        download(f"{file.name}.toml", [file.text.encode()])

    def _save_font(self) -> None:
        if glass := self._mapping.own_glass:
            name = self._bench.setup.file.name
            download(f"{name}.h", [font_table(name, glass).encode()])

    def update(self) -> None:
        mapper = self._mapping.mapper
        by_id("mapper-setup").hidden, by_id("mapper-walk").hidden = bool(mapper), not mapper
        by_id("mapper-done").hidden = bool(mapper) or not self._bench.setup.file.text
        by_id("mapper-resume").hidden = not self._mapping.latest
        if not mapper:
            return
        if mapper is not self._drawn:
            self._drawn = mapper
            _draw_choices(mapper.blank)
        for path in select("#mapper-glass path"):
            path.ariaDisabled = str(int(path.dataset.cell) in mapper.answers).lower()
        done, step = len(mapper.answers), Message("mapper-last")
        if done < CELLS:
            step = Message(
                "mapper-step",
                number=done + 1,
                total=CELLS,
                address=done // COMMONS,
                common=done % COMMONS,
            )
        set_text("mapper-step", step)


def _draw_choices(blank: Glass) -> None:
    drawing = by_id("mapper-glass")
    drawing.setAttribute("viewBox", f"0 0 {blank.width} {blank.height}")
    drawing.replaceChildren()
    for cell, outline in cell_outlines(blank).items():
        name = text_of(next(segment_names(blank, cell // COMMONS, 1 << cell % COMMONS)))
        drawing.append(svg("path", d=outline, role="button", aria_label=name, data_cell=cell))
    rove(drawing, "path")
