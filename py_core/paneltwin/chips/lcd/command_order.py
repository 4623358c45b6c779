"""The order in which the HG1621B's datasheet wants its commands, and what a sequence meant."""

from enum import Enum, auto

from paneltwin.chips.lcd.hg1621b import HG1621B


class Darkness(Enum):
    """Why the glass is not driven."""

    MEANT = auto()
    """The firmware powered it down, and has left it alone since."""
    WRITTEN_ASLEEP = auto()
    """It was powered down after it had shown something, and RAM has been written since."""
    FORGOTTEN = auto()


class CommandOrder:
    """Is told of each command and write, once the chip has acted on it."""

    def __init__(self, chip: HG1621B) -> None:
        self._chip = chip
        self._cleared: set[str] = set()
        self._irq_source = self.uncleared = ""
        """`uncleared` is WDT or TIMER, if that runs on from whatever count it had."""
        self.uncleared_on_irq = ""
        """The same, if it also drives IRQ."""
        self._was_on = self._has_shown = self._was_started = False
        self._stopped = self._written = False
        """The last command about power was a stop; RAM has been written since the last stop."""

    def written(self) -> None:
        self._written = True
        self._look()

    def command(self, name: str) -> None:
        before, self._irq_source = self._irq_source, self._chip.irq_source
        # Time base and watchdog (Time base 和 WDT 时序). Each is cleared before it is enabled.
        if name.startswith("CLR"):
            self._cleared |= {"TIMER", name.split()[1]}
            self.uncleared = "" if self.uncleared in self._cleared else self.uncleared
        elif before != self._irq_source:
            self.uncleared = "" if self._irq_source in self._cleared else self._irq_source
            if self._irq_source:
                self._cleared.clear()
        self.uncleared_on_irq = self.uncleared if self._chip.irq_enabled else ""
        # System oscillator (系统振荡器): LCD OFF and SYS DIS are the way to power down.
        if name in ("LCD OFF", "SYS DIS"):
            self._stopped, self._written = True, False
        elif name in ("LCD ON", "SYS EN"):
            self._stopped, self._was_started = False, True
        self._look()

    def _look(self) -> None:
        if self._chip.lcd_on:
            self._was_on = True
            self._has_shown = self._has_shown or any(self._chip.ram)

    @property
    def darkness(self) -> Darkness:
        """Ask only while the glass is off."""
        if self._stopped and not self._written and (self._was_on or not self._was_started):
            return Darkness.MEANT
        return Darkness.WRITTEN_ASLEEP if self._stopped and self._has_shown else Darkness.FORGOTTEN
