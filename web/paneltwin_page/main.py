"""Puts the views around the bench, and takes over from the loading screen."""

from collections.abc import Callable
from functools import cache
from importlib import import_module
from typing import Any

from paneltwin.drivers.reel import Style
from paneltwin.report import Outcome
from paneltwin_page.bench import Bench
from paneltwin_page.display import Display
from paneltwin_page.dom import by_id, notify, on, select
from paneltwin_page.files import Files
from paneltwin_page.findings_view import FindingsView
from paneltwin_page.jobs import cancel_job
from paneltwin_page.led_card import LedCard
from paneltwin_page.picture_files import letter
from paneltwin_page.settings import Settings
from paneltwin_page.sources import Sources, chosen_ink
from paneltwin_page.tabs import Tabs
from paneltwin_page.transport import Transport


def _later(module: str, *arguments: object) -> Callable[[], Any]:
    """A module's class of the same name, made on first use, so that the page starts sooner."""
    name = module.title().replace("_", "")
    return cache(lambda: getattr(import_module(f"paneltwin_page.{module}"), name)(*arguments))


def start() -> None:
    bench = Bench(Style(ink=chosen_ink(), lettering=letter))
    display, findings = Display(), FindingsView()
    views = ("chips", "power", "drive", "log", "maps")
    tabs = Tabs(bench, {name: _later(f"{name}_view", bench) for name in views})

    def read_out(outcome: Outcome) -> None:
        display.describe(outcome)
        findings.update(outcome)
        tabs.update(outcome)

    Transport(bench, display.draw, read_out)
    Sources(bench)
    Settings(bench)
    LedCard(bench, display)
    Files(bench, _later("captures", bench))
    connection = _later("connection", bench)
    on(by_id("connect"), "click", lambda _: connection().open())
    on(by_id("notice-close"), "click", lambda _: notify(""))
    on(by_id("busy-cancel"), "click", lambda _: cancel_job())
    for button in select("[data-close]"):
        on(button, "click", lambda event: event.target.closest("dialog").close())
    by_id("loading").hidden = True
    for section in select("[inert]"):
        section.inert = False
