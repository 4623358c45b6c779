"""The HG1621B's timing table, its protocol, and whether the glass can show what it was sent."""

from collections.abc import Iterator

from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.engine.lcd.lcd_drive import darkness, rms_share
from paneltwin.engine.lcd.module import LcdModule
from paneltwin.language.units import counted, rate_text, time_text
from paneltwin.outcomes.finding import Finding, Severity, same_instant, seen


def lcd_findings(module: LcdModule) -> Iterator[Finding]:
    yield from _timing(module)
    yield from _frames(module)
    yield from _glass(module)


def _timing(module: LcdModule) -> Iterator[Finding]:
    column, tally = module.board.column, module.tally
    supply = f"at {column.nominal_v:g} V"
    slower = "so it drops bits and the glass may stay blank. Add a delay after each edge"
    # The table has only typical values for the rows that are warnings here.
    # fmt: off
    too_short: dict[str, tuple[str, Severity, str, int, str]] = {
        "wr-width": ("pulse-width", "error", "WR held its level for only {}",
                     column.wr_width_ns, slower),
        "rd-width": ("pulse-width", "error", "RD held its level for only {}",
                     column.rd_width_ns, "so reads may be wrong. Add a delay after each edge"),
        "cs-width": ("pulse-width", "warning", "CS was high for only {}",
                     column.cs_width_ns, "so two frames may run together. Hold it longer"),
        "data-setup": ("setup-hold", "warning", "DATA changed only {} before WR rose",
                       column.data_setup_ns, "so it may take the wrong bit. Set the data earlier"),
        "data-hold": ("setup-hold", "warning", "DATA changed only {} after WR rose",
                      column.data_hold_ns, "so it may take the wrong bit. Hold the data longer"),
        "cs-setup": ("setup-hold", "warning", "CS fell only {} before the first clock",
                     column.cs_setup_ns, "so it may miss that bit. Wait after CS"),
        "cs-hold": ("setup-hold", "warning", "CS rose only {} after the last clock",
                    column.cs_hold_ns, "so it may miss that bit. Wait before CS"),
    }
    # fmt: on
    for kind, (code, severity, what, limit_ns, advice) in too_short.items():
        if sighting := tally.get(kind):
            needs = f"The HG1621B needs {time_text(limit_ns)} {supply}, {advice}."
            yield seen(code, severity, sighting, what.format(time_text(sighting.least)), needs)
    for pin, max_hz in (("WR", column.wr_max_hz), ("RD", column.rd_max_hz)):
        if sighting := tally.get(f"{pin.lower()}-period"):
            what = f"{pin} ran at {rate_text(1e9 / max(sighting.least, 1))}"
            advice = f"The HG1621B takes {rate_text(max_hz)} at most {supply}. Slow it down."
            yield seen("clock-rate", "error", sighting, what, advice)
    if sighting := tally.get("data-instant"):
        sampled = module.slack_ns >= column.data_setup_ns
        yield same_instant(sighting, "DATA", "WR", sampled, module.late_data)


def _frames(module: LcdModule) -> Iterator[Finding]:
    tally = module.tally
    if sighting := tally.get("bad-id"):
        what = f"A frame began with {sighting.least:03b}"
        advice = (
            "The HG1621B knows 100 (command), 101 (write) and 110 (read), and ignores the rest of "
            "any other frame. Send the ID's high bit first, straight after CS falls."
        )
        yield seen("lcd-frame", "error", sighting, what, advice)
    if sighting := tally.get("bad-command"):
        what = f"The command 0x{sighting.least:02X} is not in the table"
        advice = "The twin ignored it. A command is 8 bits, high bit first, and one spare bit."
        yield seen("lcd-frame", "warning", sighting, what, advice)
    if sighting := tally.get("partial"):
        what = f"CS rose with {counted(sighting.most, 'bit')} of a nibble, address or command sent"
        advice = "The twin dropped them. Padding to whole bytes is harmless; else count the clocks."
        yield seen("lcd-frame", "note", sighting, what, advice)
    if sighting := tally.get("wrap"):
        what = f"Address {sighting.most} was used"
        advice = "The twin wrapped round to 0, which no datasheet promises. Stop at 31, the last."
        yield seen("lcd-frame", "warning", sighting, what, advice)
    if module.chip.test_mode:
        message = "The chip was left in its maker's TEST mode, which is not published. Send NORMAL."
        yield Finding("lcd-frame", "warning", message)


def _glass(module: LcdModule) -> Iterator[Finding]:
    chip, board, glass = module.chip, module.board, module.board.glass
    if not chip.lcd_on:
        if sighting := module.tally.get("write"):
            states = (("SYS EN", chip.running), ("LCD ON", chip.bias_generator_on))
            late = (
                " If that came before the capture, replay it as already running."
                * module.joined_late
            )
            missing = " and ".join(name for name, on in states if not on)
            message = (
                f"RAM was written, but the glass stays blank without {missing}. Send {missing}"
            )
            yield Finding("lcd-off", "error", f"{message} at start-up.{late}", 1, sighting.first_ns)
        return
    send = f"Send BIAS 1/{glass.bias} with {glass.commons} commons, as this glass needs."
    hidden = sum((nibble >> chip.commons).bit_count() for nibble in chip.ram)
    on, off = (
        darkness(board, board.vlcd_v * rms_share(chip.bias, chip.commons, 0, n)) for n in (1, 0)
    )
    if not chip.bias_chosen:
        message = "The LCD is on, but no BIAS command came. The datasheet gives no default."
        yield Finding("lcd-bias", "warning", f"{message} {send}")
    elif hidden:
        message = f"RAM has {counted(hidden, 'bit')} set on commons past the {chip.commons} driven"
        yield Finding("lcd-bias", "warning", f"{message}, so those stay clear. {send}", hidden)
    elif (chip.bias, chip.commons) != (glass.bias, glass.commons):
        message = f"The chip drives 1/{chip.bias} bias with {chip.commons} commons."
        yield Finding(
            "lcd-bias", "warning" if on < 0.7 or off > 0.2 else "note", f"{message} {send}"
        )
    elif on < 0.7 or off > 0.2:
        effect = "segments that are on look faint" if on < 0.7 else "segments that are off show too"
        yield Finding(
            "lcd-contrast",
            "warning",
            f"VLCD is {board.vlcd_v:g} V, so {effect}. This glass is made for {glass.vop_v:g} V. "
            "Set VLCD to that.",
        )
    if blank := {cell // COMMONS for cell in glass.cells() if not chip.written[cell // COMMONS]}:
        yield Finding(
            "unwritten",
            "note",
            f"The glass shows RAM that was never written, first at address {min(blank)}. The twin "
            "starts clear, but a real chip may hold anything. Clear the RAM at start-up.",
            len(blank),
        )
