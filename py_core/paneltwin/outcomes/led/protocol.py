"""Whether what an LED board was sent makes sense for its chips and wiring."""

from collections.abc import Iterator

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import Command
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.language.units import counted, rate_text, time_text
from paneltwin.outcomes.finding import Finding, seen

FLICKER_HZ = 70

_DOES = {
    Command.LATCH: "latch",
    Command.WRITE_CONFIG: "write its configuration",
    Command.READ_CONFIG: "read it back",
}


def protocol_findings(panel: Panel, refresh_ns: int | None) -> Iterator[Finding]:
    yield from _commands(panel)
    yield from _chain_length(panel)
    yield from _blanking(panel)
    yield from _config(panel)
    if sighting := panel.tally.get("unwritten"):
        yield seen(
            "unwritten",
            "note",
            sighting,
            "The outputs were enabled before anything was latched",
            "The twin starts dark, but a real latch may hold anything. Latch a word first.",
        )
    if refresh_ns and 1e9 / refresh_ns < FLICKER_HZ:
        yield Finding(
            "flicker",
            "warning",
            f"The picture is refreshed at only {rate_text(1e9 / refresh_ns)}. Most people see "
            f"flicker under {FLICKER_HZ} Hz. Raise the clock, or spend less time on each row by "
            "dropping a bit of depth.",
        )


def inverted_data(board: LedBoard, light: Light) -> Iterator[Finding]:
    """Signs are mostly dark. For sources that do not know the board's polarity."""
    weights = [light.weights[slot] for slot in board.wiring.slots]
    top = max(weights)
    on, off = sum(4 * w > 3 * top for w in weights), sum(8 * w < top for w in weights)
    if len(weights) >= 64 and off and on >= 0.75 * len(weights) and on + off >= 0.98 * len(weights):
        yield Finding(
            "polarity",
            "warning",
            f"The data looks inverted: {on / len(weights):.0%} of the LEDs are fully on and the "
            "rest are off. Unless that is meant, invert the data in the driver, or change the "
            "board's invert setting.",
        )


def _commands(panel: Panel) -> Iterator[Finding]:
    board = panel.board
    le = board.chip.sheet.pins[2]
    sightings = [seen for kind, seen in panel.tally.items() if kind.startswith("le-command")]
    for sighting in sorted(sightings, key=lambda sighting: -sighting.times)[:4]:
        clocks = sighting.least
        known = ", ".join(f"{n} to {_DOES[it]}" for n, it in sorted(panel.bus.commands.items()))
        advice = (
            f"The {board.part} ignores that; it takes {known}. Raise {le} after the last clock."
        )
        for revision, commands in board.chip.commands.items():
            if clocks in commands:
                advice += (
                    f" Silicon revision {revision} takes {clocks} to {_DOES[commands[clocks]]}: "
                    f"if that is your chip, set revision={revision}."
                )
        what = f"{le} was high over {counted(clocks, 'clock')}"
        yield seen("le-command", "error", sighting, what, advice)


def _chain_length(panel: Panel) -> Iterator[Finding]:
    wiring, tally = panel.board.wiring, panel.tally
    sighting = tally.get("chain-length")
    # A capture may begin in the middle of its first word, so that one may be short.
    first = tally.get("first-word")
    if first and (
        first.least > wiring.length or not panel.joined_late or tally.times("latch") == 1
    ):
        sighting = sighting.plus(first) if sighting else first
    if sighting:
        clocks = counted(sighting.most, "clock")
        if sighting.least < sighting.most:
            clocks = f"{sighting.least} to {clocks}"
        yield seen(
            "chain-length",
            "warning",
            sighting,
            f"A latch came after {clocks}",
            f"Each chain here has {wiring.length} outputs, so the picture lands in the wrong "
            "place. Check the width and the scan on both sides, and look for a lost clock.",
        )


def _blanking(panel: Panel) -> Iterator[Finding]:
    board, tally = panel.board, panel.tally
    _, _, le, oe, _ = board.chip.sheet.pins
    lit, dark = tally.times("row-lit"), tally.times("row-dark")
    flip = f"Invert {oe} in the driver, or change the board's invert setting."
    if lit > 4 * dark and 2 * tally.times("enable") * len(board.wiring.address) >= lit >= 2:
        what = f"{oe} looks inverted: it turns the outputs on just when the rows change"
        yield seen("polarity", "warning", tally["row-lit"], what, f"It must turn them off. {flip}")
    elif "latch" in tally and not panel.ever_enabled:
        what = f"Data was latched, but {oe} never turned the outputs on"
        yield seen("polarity", "warning", tally["latch"], what, f"It may be inverted. {flip}")
    if sighting := tally.get("row-lit"):
        yield seen(
            "blanking",
            "warning",
            sighting,
            "The row changed while the outputs were on",
            f"One row's picture shows faintly in another. Turn {oe} off around each row change.",
        )
    if sighting := tally.get("latch-lit"):
        yield seen(
            "blanking",
            "warning",
            sighting,
            f"{le} latched new data while the outputs were on",
            f"It shows on the row that is still selected. Turn {oe} off before {le}.",
        )
    if sighting := tally.get("row-soon"):
        yield seen(
            "blanking",
            "warning",
            sighting,
            f"The row changed only {time_text(sighting.least)} after {oe} turned the outputs off",
            f"The {board.part} takes {max(board.column.off_delay_ns)} ns to obey, so the next row "
            "gets a ghost. Wait that long before changing rows.",
        )


def _config(panel: Panel) -> Iterator[Finding]:
    board, wiring = panel.board, panel.board.wiring
    wanted = board.chip.colour_words
    if not wanted or not (
        panel.tally.times("latch") or any(b.configured for b in panel.chains.banks)
    ):
        return
    words = ", ".join(f"0x{wanted[colour]:04X} for {colour}" for colour in board.colours)
    if not all(bank.configured for bank in panel.chains.banks):
        before = ", unless that was before the capture began" if panel.joined_late else ""
        yield Finding(
            "config",
            "warning",
            f"The {board.part}'s configuration word was never written{before}. Its value at "
            f"power-on is not published. Write {words} at start-up.",
        )
        return
    wrong = [
        (wiring.lanes[lane].data, chip, word)
        for lane in range(len(wiring.lanes))
        for chip, word in enumerate(panel.chains.words("config", lane))
        if word != wanted[wiring.chip_colour(lane, chip)]
    ]
    if wrong:
        data, chip, word = wrong[0]
        more = f", nor do {len(wrong) - 1} more hold theirs" if len(wrong) > 1 else ""
        yield Finding(
            "config",
            "warning",
            f"Chip {chip + 1} on {data} holds 0x{word:04X}, not the word for its colour{more}. "
            f"The datasheet gives {words}. Hold LE over the word's last four clocks, and add none.",
            len(wrong),
        )
