"""The right side: the board, its chip and its settings."""

from collections.abc import Callable

from paneltwin.boards.loader import BoardFile, board_names, known_parts, preset
from paneltwin.chips.led import LED_CHIPS
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message, Value
from paneltwin.session.bench import Bench
from paneltwin_page.browser.dom import by_id, select, set_choices, set_text, stamp, text_of
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.controls.setting_row import SettingRow

_OWN = "file "
"""The prefix that marks the user's own boards among the values of the board list."""


class Settings:
    def __init__(self, bench: Bench, tasks: Tasks) -> None:
        self._bench, self._parts = bench, known_parts()
        self._listed: dict[str, BoardFile] = {}
        for part in self._parts:
            choice = stamp("chip", part=part)
            choice.firstElementChild.value = part
            by_id("chip").append(choice)
        _add_missing_options()
        self._rows = [SettingRow(holder, bench.set, tasks) for holder in select(".setting")]
        tasks.on(
            "chip", "change", lambda event: self._try(lambda: bench.choose_chip(event.target.value))
        )
        tasks.on(
            "board", "change", lambda event: self._try(lambda: self._choose(event.target.value))
        )
        tasks.on("reset", "click", lambda _: bench.set_all({}))
        bench.changed.listen(self._update)
        bench.view.changed.listen(self._list_boards)
        self._update()

    def _try(self, command: Callable[[], None]) -> None:
        """Run a command. If it is refused, the controls go back to what is on the bench."""
        try:
            command()
        except InputError:
            self._update()
            raise

    def _choose(self, key: str) -> None:
        self._bench.choose_board(self._listed.get(key) or preset(key))

    def _list_boards(self) -> None:
        file, own = self._bench.setup.file, self._bench.own_boards
        # A project may bring its own version of a user's board. List that one while it is shown.
        own = own | {file.name: file} if file.text else own
        self._listed = {_OWN + name: it for name, it in own.items()}
        choices: dict[str, Value] = {name: name for name in board_names()}
        choices |= {key: Message("own-board", name=it.name) for key, it in self._listed.items()}
        set_choices(by_id("board"), choices, _OWN * bool(file.text) + file.name)

    def _update(self) -> None:
        board, setup = self._bench.board, self._bench.setup
        self._list_boards()
        set_text("board-hint", board.description)
        for radio in select('[name="chip"]'):
            radio.checked = radio.value == board.part and board.chip_is_known
        hint = Message("chip-hint", part=board.part, summary=self._parts[board.part].summary)
        set_text("chip-hint", hint if board.chip_is_known else Message("chip-unknown-hint"))
        idle_keys = () if self._bench.source.reel else board.driver_keys
        for row in self._rows:
            row.update(None if row.key in idle_keys else board.setting(row.key))
        for fold in select("#settings details"):
            fold.hidden = not select(".setting:not([hidden])", fold)
        by_id("reset").hidden = not setup.settings


def _add_missing_options() -> None:
    """A field of a chip's command word that the markup does not describe gets a plain row."""
    described = {holder.dataset.key for holder in select(".setting")}
    for chip in LED_CHIPS.values():
        for key in [key for key in chip.options if key not in described]:
            described.add(key)
            holder = stamp("option")
            holder.textContent, holder.dataset.key = key.replace("_", " ").capitalize(), key
            holder.dataset.tip = text_of(Message("option-tip", highest=chip.options[key].highest))
            by_id("command-word").append(holder)
