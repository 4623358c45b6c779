"""The chips tab for an LCD: the HG1621B's RAM, whose bits can be clicked."""

from paneltwin.chips.lcd.hg1621b import ADDRESSES, COMMONS
from paneltwin.language.message import Message
from paneltwin.language.units import rate_text
from paneltwin_page.browser.dom import by_id, rove, select, set_pressed, set_text, stamp, text_of
from paneltwin_page.browser.tasks import Tasks
from paneltwin_page.instruments.lcd.view import lcd_outcome
from paneltwin_page.instruments.view import View


class RamView(View):
    def listen(self, tasks: Tasks) -> None:
        nibbles = [stamp("nibble", address=address) for address in range(ADDRESSES)]
        by_id("ram").replaceChildren(*nibbles)
        self._bits = [button for nibble in nibbles for button in reversed(select("button", nibble))]
        """The button for each bit of RAM, in the order of the cells."""
        for cell, button in enumerate(self._bits):
            button.value = cell
        self._shown = [-1] * ADDRESSES
        rove(by_id("ram"), "button")
        tasks.on_choice(
            "ram", lambda cell: self._bench.easel.flip_ram_bit(divmod(int(cell), COMMONS))
        )

    def update(self) -> None:
        chip = lcd_outcome(self._bench).chip
        set_text(
            "ram-summary",
            Message(
                "ram-summary",
                on=chip.lcd_on,
                running=chip.running,
                source=chip.source,
                rate=rate_text(chip.lcd_clock_hz),
            ),
        )
        for cell, button in enumerate(self._bits):
            address, common = divmod(cell, COMMONS)
            if self._shown[address] != chip.ram[address]:
                button.textContent = bit = chip.ram[address] >> common & 1
                button.ariaLabel = text_of(
                    Message("ram-bit", address=address, common=common, bit=bit)
                )
                set_pressed(button, bool(bit))
        self._shown = list(chip.ram)
