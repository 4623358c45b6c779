"""Each family's views, and those that both have. Each is imported when it is first shown."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from paneltwin.sources.source import Source
from paneltwin_page.instruments.view import CardView, View

Loader = Callable[[str], type[View]]


class FamilyViews(NamedTuple):
    tabs: Callable[[Source], Sequence[str]]
    """Gives those of the family's own tabs that are of use for a source."""
    load: Loader
    card: Callable[[], type[CardView]]


def _led_tabs(source: Source) -> Sequence[str]:
    can_be_rewired = not source.reel and source.board.scan > 1
    return "chips", "power", *["maps"] * can_be_rewired


def _led_view(tab: str) -> type[View]:
    if tab == "power":
        from paneltwin_page.instruments.led.power import LedPowerView

        return LedPowerView
    if tab == "maps":
        from paneltwin_page.instruments.led.maps import MapsView

        return MapsView
    from paneltwin_page.instruments.led.chips import ChainsView

    return ChainsView


def _led_card() -> type[CardView]:
    from paneltwin_page.instruments.led.card import PixelCard

    return PixelCard


def _lcd_view(tab: str) -> type[View]:
    if tab == "drive":
        from paneltwin_page.instruments.lcd.drive import DriveView

        return DriveView
    if tab == "mapper":
        from paneltwin_page.instruments.lcd.mapper import MapperView

        return MapperView
    if tab == "power":
        from paneltwin_page.instruments.lcd.power import LcdPowerView

        return LcdPowerView
    from paneltwin_page.instruments.lcd.ram import RamView

    return RamView


def _lcd_card() -> type[CardView]:
    from paneltwin_page.instruments.lcd.card import SegmentCard

    return SegmentCard


def common_view(tab: str) -> type[View]:
    if tab == "inside":
        from paneltwin_page.instruments.inside import InsideView

        return InsideView
    if tab == "waves":
        from paneltwin_page.instruments.waves import WavesView

        return WavesView
    if tab == "log":
        from paneltwin_page.instruments.log import LogView

        return LogView
    from paneltwin_page.instruments.readings import ReadingsView

    return ReadingsView


FAMILIES: Mapping[str, FamilyViews] = {
    "led": FamilyViews(_led_tabs, _led_view, _led_card),
    "lcd": FamilyViews(lambda _: ("chips", "power", "drive", "mapper"), _lcd_view, _lcd_card),
}
