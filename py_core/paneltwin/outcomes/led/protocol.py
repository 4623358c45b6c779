"""Whether what an LED board was sent makes sense for its chips and wiring."""

from collections.abc import Iterator

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import Command
from paneltwin.drivers.led_schedule import clocks_for
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.language.message import Message, listed, sentences
from paneltwin.language.units import rate_text, time_text
from paneltwin.outcomes.finding import Finding, seen

FLICKER_HZ = 70


def protocol_findings(panel: Panel, refresh_ns: int | None) -> Iterator[Finding]:
    yield from _commands(panel)
    yield from _chain_length(panel)
    yield from _blanking(panel)
    yield from _config(panel)
    if sighting := panel.tally.get("unwritten"):
        yield seen("unwritten", "note", sighting, Message("finding-latch-unwritten"))
    if refresh_ns and 1e9 / refresh_ns < FLICKER_HZ:
        yield Finding(
            "flicker",
            "warning",
            Message("finding-flicker", rate=rate_text(1e9 / refresh_ns), limit=FLICKER_HZ),
        )


def inverted_data(board: LedBoard, light: Light) -> Iterator[Finding]:
    """Signs are mostly dark, so one that is nearly all lit has probably been sent inverted data."""
    weights = [light.weights[slot] for slot in board.wiring.slots]
    top = max(weights)
    on, off = sum(4 * w > 3 * top for w in weights), sum(8 * w < top for w in weights)
    if len(weights) >= 64 and off and on >= 0.75 * len(weights) and on + off >= 0.98 * len(weights):
        yield Finding(
            "polarity",
            "warning",
            Message("finding-inverted-data", share=f"{on / len(weights):.0%}"),
        )


def _use(clocks: int, command: Command) -> Message:
    return Message("finding-command-use", clocks=clocks, command=command.value)


def _commands(panel: Panel) -> Iterator[Finding]:
    board = panel.board
    known = listed(_use(*it) for it in sorted(panel.bus.commands.items()))
    sightings = [seen for kind, seen in panel.tally.items() if kind.startswith("le-command")]
    for sighting in sorted(sightings, key=lambda sighting: -sighting.times)[:4]:
        clocks = sighting.least
        finding = seen(
            "le-command",
            "error",
            sighting,
            Message(
                "finding-le-command",
                le=board.chip.sheet.pins.le,
                clocks=clocks,
                part=board.part,
                known=known,
            ),
        )
        others = [
            Message("finding-other-revision", revision=revision, use=_use(clocks, commands[clocks]))
            for revision, commands in board.chip.commands.items()
            if clocks in commands
        ]
        yield finding._replace(message=sentences(finding.message, *others))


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
        yield seen(
            "chain-length",
            "warning",
            sighting,
            Message(
                "finding-chain-length",
                varies=sighting.least < sighting.most,
                least=sighting.least,
                most=sighting.most,
                length=wiring.length,
            ),
        )


def _blanking(panel: Panel) -> Iterator[Finding]:
    board, tally = panel.board, panel.tally
    le, oe = board.chip.sheet.pins.le, board.chip.sheet.pins.oe
    lit, dark = tally.times("row-lit"), tally.times("row-dark")
    if lit > 4 * dark and 2 * tally.times("enable") * len(board.wiring.address) >= lit >= 2:
        yield seen("polarity", "warning", tally["row-lit"], Message("finding-oe-inverted", oe=oe))
    elif "latch" in tally and not panel.ever_enabled:
        yield seen("polarity", "warning", tally["latch"], Message("finding-never-enabled", oe=oe))
    if sighting := tally.get("row-lit"):
        yield seen("blanking", "warning", sighting, Message("finding-row-lit", oe=oe))
    if sighting := tally.get("latch-lit"):
        yield seen("blanking", "warning", sighting, Message("finding-latch-lit", le=le, oe=oe))
    if sighting := tally.get("row-soon"):
        yield seen(
            "blanking",
            "warning",
            sighting,
            Message(
                "finding-row-soon",
                least=time_text(sighting.least),
                oe=oe,
                part=board.part,
                delay=max(board.column.off_delay_ns),
            ),
        )


def _config(panel: Panel) -> Iterator[Finding]:
    board, wiring = panel.board, panel.board.wiring
    wanted = board.chip.colour_words
    if not wanted or not (
        panel.tally.times("latch") or any(b.configured for b in panel.chains.banks)
    ):
        return
    right = listed(
        Message("finding-colour-word", word=f"0x{wanted[colour]:04X}", colour=colour)
        for colour in board.colours
    )
    if not all(bank.configured for bank in panel.chains.banks):
        yield Finding(
            "config",
            "warning",
            Message(
                "finding-config-missing",
                joined_late=panel.joined_late,
                part=board.part,
                words=right,
            ),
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
        message = Message(
            "finding-config-wrong",
            chip=chip + 1,
            data=data,
            word=f"0x{word:04X}",
            more=len(wrong) - 1,
            words=right,
            le=board.chip.sheet.pins.le,
            clocks=clocks_for(board, Command.WRITE_CONFIG) or 0,
        )
        yield Finding("config", "warning", message, len(wrong))
