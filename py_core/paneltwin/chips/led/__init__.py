"""The LED drivers. Everything else finds them through `LED_CHIPS`."""

from paneltwin.chips.led.jxi5020 import JXI5020
from paneltwin.chips.led.mbi5025 import MBI5025
from paneltwin.chips.led.mbi5124 import MBI5124
from paneltwin.chips.led.my9862 import MY9862
from paneltwin.chips.led.sink import Sink

LED_CHIPS: dict[str, type[Sink]] = {
    chip.sheet.part: chip for chip in (MBI5025, JXI5020, MBI5124, MY9862)
}
