"""The page's parts, by name. Each is imported and made on first use, so the page starts sooner."""

from __future__ import annotations

from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from paneltwin.drivers.reel import Style
from paneltwin.outcomes.outcome import Outcome
from paneltwin_page.bench import Bench
from paneltwin_page.display import Display
from paneltwin_page.findings_view import FindingsView
from paneltwin_page.lettering import letter
from paneltwin_page.sources import chosen_ink
from paneltwin_page.storage import Storage
from paneltwin_page.tabs import Tabs
from paneltwin_page.transport import Transport

if TYPE_CHECKING:
    from paneltwin_page.captures import Captures
    from paneltwin_page.classroom import Classroom
    from paneltwin_page.closeup import Closeup
    from paneltwin_page.coding import Coding
    from paneltwin_page.connection import Connection
    from paneltwin_page.editor import Editor
    from paneltwin_page.files import Files
    from paneltwin_page.readings_view import ReadingsView
    from paneltwin_page.saving import Saving
    from paneltwin_page.sharing import Sharing
    from paneltwin_page.waves_view import WavesView

T = TypeVar("T")


class _Later(Generic[T]):
    """The class in the module of the attribute's name, which is handed the `Parts`."""

    def __set_name__(self, owner: type, name: str) -> None:
        self._module = name

    def __get__(self, parts: Parts, owner: type) -> T:
        made: T = parts.part(self._module)
        return made


class Parts:
    captures: _Later[Captures] = _Later()
    connection: _Later[Connection] = _Later()
    closeup: _Later[Closeup] = _Later()
    classroom: _Later[Classroom] = _Later()
    sharing: _Later[Sharing] = _Later()
    waves_view: _Later[WavesView] = _Later()
    coding: _Later[Coding] = _Later()
    editor: _Later[Editor] = _Later()
    files: _Later[Files] = _Later()
    readings_view: _Later[ReadingsView] = _Later()
    saving: _Later[Saving] = _Later()

    def __init__(self) -> None:
        self._made: dict[str, Any] = {}
        self.bench = Bench(Style(ink=chosen_ink(), lettering=letter))
        self.display, self._findings = Display(), FindingsView()
        self.tabs = Tabs(
            self.bench, lambda tab: self.part(f"{tab}_view"), lambda: self.transport.look_closer()
        )
        self.transport: Transport = Transport(
            self.bench, self.display.draw, self._read_out, lambda: self.closeup
        )
        self.transport.start()
        self.storage = Storage(self.bench)

    def part(self, module: str) -> Any:
        if module not in self._made:
            make = getattr(
                import_module(f"paneltwin_page.{module}"), module.title().replace("_", "")
            )
            self._made[module] = make(self)
        return self._made[module]

    def _read_out(self, outcome: Outcome) -> None:
        self.display.describe(outcome)
        self._findings.update(outcome)
        self.tabs.update(outcome)
