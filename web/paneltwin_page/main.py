"""Puts the views around the bench, and takes over from the loading screen."""

from paneltwin.drivers.reel import Style
from paneltwin.report import Outcome
from paneltwin_page.bench import Bench
from paneltwin_page.chips_view import ChipsView
from paneltwin_page.display import Display
from paneltwin_page.dom import by_id, notify, on, select
from paneltwin_page.files import Files
from paneltwin_page.findings_view import FindingsView
from paneltwin_page.picture_files import letter
from paneltwin_page.settings import Settings
from paneltwin_page.sources import Sources, chosen_ink
from paneltwin_page.tabs import Tabs
from paneltwin_page.transport import Transport


def start() -> None:
    bench = Bench(Style(ink=chosen_ink(), lettering=letter))
    display, findings = Display(), FindingsView()
    tabs = Tabs({"chips": ChipsView().update})

    def read_out(outcome: Outcome) -> None:
        display.describe(outcome)
        findings.update(outcome)
        tabs.update(outcome)

    Transport(bench, display.draw, read_out)
    Sources(bench)
    Settings(bench)
    Files(bench)
    on(by_id("notice-close"), "click", lambda _: notify(""))
    by_id("loading").hidden = True
    for section in select("[inert]"):
        section.inert = False
