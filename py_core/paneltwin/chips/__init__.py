"""One file per chip: its pins, its behaviour and its datasheet's figures."""

from paneltwin.chips.jxi5020 import JXI5020
from paneltwin.chips.mbi5025 import MBI5025
from paneltwin.chips.mbi5124 import MBI5124
from paneltwin.chips.my9862 import MY9862
from paneltwin.chips.sink import Sink

LED_CHIPS: dict[str, type[Sink]] = {
    chip.sheet.part: chip for chip in (MBI5025, JXI5020, MBI5124, MY9862)
}
