"""Whether what an LED board was sent makes sense for its chips and wiring."""

from collections.abc import Iterator

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import Command
from paneltwin.drivers.led_schedule import clocks_for
from paneltwin.engine.led.light import Light
from paneltwin.engine.led.panel import Panel
from paneltwin.language.message import Message, listed, sentences
from paneltwin.outcomes.finding import Cause, Finding, seen


def protocol_findings(panel: Panel, board: LedBoard) -> Iterator[Finding]:
    """`board` may have other supplies and resistors than the one that `panel` ran with."""
    yield from _commands(panel)
    yield from _chain_length(panel)
    yield from _config(panel)
    yield from _misfit(panel, board)
    if sighting := panel.tally.get("unwritten"):
        yield seen("unwritten", "note", sighting, Message("finding-latch-unwritten"))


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
            cause=Cause.DATA_SENSE,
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
        cause = Cause.REVISION if others else None
        yield finding._replace(message=sentences(finding.message, *others), cause=cause)


def _chain_length(panel: Panel) -> Iterator[Finding]:
    wiring, tally = panel.board.wiring, panel.tally
    if sighting := tally.get("read-latched"):
        message = Message("finding-read-latched", clocks=sighting.least, length=wiring.length)
        yield seen("chain-length", "warning", sighting, message)
    sighting = tally.get("chain-length")
    # A capture may begin within its first word, and setting the pins up may add a clock to it.
    first = tally.get("first-word")
    is_only = tally.times("latch") == 1
    if first and (is_only or (first.least < wiring.length and not panel.joined_late)):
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
                is_long=sighting.least > wiring.length,
            ),
        )


def _misfit(panel: Panel, board: LedBoard) -> Iterator[Finding]:
    misfits = (board.chip.misfit(word, board.rext_ohm) for word in panel.config_words())
    if wrong := [it for it in misfits if it]:
        yield Finding("config", "warning", wrong[0].message, len(wrong), cause=Cause.WORD)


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
        for chip, word in enumerate(panel.chains.config_words(lane))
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
