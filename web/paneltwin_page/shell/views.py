"""The views that the first frame can do without. Each is imported and made when first used."""

from __future__ import annotations

import asyncio
from functools import cached_property
from typing import TYPE_CHECKING

from paneltwin.language.errors import InputError
from paneltwin.session.bench import Bench
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.display.display import Display

if TYPE_CHECKING:
    from paneltwin_page.circuit.panel import CircuitPanel
    from paneltwin_page.code.panel import CodePanel
    from paneltwin_page.connect.dialog import Connection
    from paneltwin_page.controls.drawing import DrawingControls
    from paneltwin_page.dialogs.lessons import Lessons
    from paneltwin_page.dialogs.recent import Recent
    from paneltwin_page.dialogs.saving import Saving
    from paneltwin_page.dialogs.sharing import Sharing
    from paneltwin_page.instruments.card import ClickCard
    from paneltwin_page.opening.captures import CaptureControls


class LateViews:
    def __init__(self, bench: Bench, tasks: Tasks, display: Display) -> None:
        self._bench, self._tasks, self._display = bench, tasks, display
        self._circuit: CircuitPanel | None = None
        self._fetching = asyncio.Lock()

    async def need_circuit(self) -> None:
        """If the circuit is open, see that its view is there. If that cannot be had, close it."""
        async with self._fetching:
            if self._circuit or not self._bench.view.depth:
                return
            from paneltwin_page.browser.late_parts import fetch_circuit

            try:
                await fetch_circuit()
            except InputError:
                self._bench.view.show_circuit(None)
                raise
            from paneltwin_page.circuit.panel import CircuitPanel

            self._circuit = CircuitPanel(self._bench, self._tasks, self._display)

    @cached_property
    def captures(self) -> CaptureControls:
        from paneltwin_page.opening.captures import CaptureControls

        return CaptureControls(self._bench, self._tasks)

    @cached_property
    def card(self) -> ClickCard:
        from paneltwin_page.instruments.card import ClickCard

        return ClickCard(self._bench, self._tasks, self._display)

    @cached_property
    def code(self) -> CodePanel:
        from paneltwin_page.code.panel import CodePanel

        return CodePanel(self._bench, self._tasks)

    @cached_property
    def connection(self) -> Connection:
        from paneltwin_page.connect.dialog import Connection

        return Connection(self._bench, self._tasks)

    @cached_property
    def drawing(self) -> DrawingControls:
        from paneltwin_page.controls.drawing import DrawingControls

        return DrawingControls(self._bench, self._tasks, self._display)

    @cached_property
    def lessons(self) -> Lessons:
        from paneltwin_page.dialogs.lessons import Lessons

        return Lessons(self._bench, self._tasks)

    @cached_property
    def recent(self) -> Recent:
        from paneltwin_page.dialogs.recent import Recent

        return Recent(self._bench, self._tasks)

    @cached_property
    def saving(self) -> Saving:
        from paneltwin_page.dialogs.saving import Saving

        return Saving(self._bench, self._tasks)

    @cached_property
    def sharing(self) -> Sharing:
        from paneltwin_page.dialogs.sharing import Sharing

        return Sharing(self._bench, self._tasks)
