"""Which part or wire each finding is about."""

from collections.abc import Iterable, Iterator, Mapping

from paneltwin.boards.board import Board
from paneltwin.circuit.sheet import Part
from paneltwin.language.message import Message, Series
from paneltwin.outcomes.finding import Finding

CHIPS: Part = ("chips",)
FACE: Part = ("face",)
CONTROLLER: Part = ("setting", "logic_v")

_ADDRESS = "A B C D E"
# By the key of a finding's first sentence: the pins, by their jobs or names; or a setting.
SUBJECTS = {
    "clock": "clk-high clk-low clock-rate cascade",
    "data": "sdi-setup sdi-hold inverted-data",
    "data clock DATA WR": "same-instant",
    "latch": "le-width le-setup le-hold le-command read-latched latch-unwritten",
    "clock latch": "chain-length",
    "enable": "oe-width oe-inverted never-enabled ghost unshown clearing-short",
    "latch enable": "latch-lit clearing-order",
    f"enable {_ADDRESS}": "row-lit row-soon stalled",
    "WR": "wr-width",
    "RD": "rd-width",
    "CS": "cs-width cs-setup cs-hold partial",
    "DATA": "data-setup data-hold bad-id bad-command write-in-read wrap",
    "rext_ohm": "current-range output-rating power-on-rating ground-rating",
    "vled_v": "vds-rating headroom",
    "vdd_v": "vdd-rating supply",
    "logic_v": "logic-level input-rating",
    "vlcd_v": "vlcd-rating contrast",
    "oscillator": "lcd-clock",
}
_BY_KEY = {f"finding-{key}": names for names, keys in SUBJECTS.items() for key in keys.split()}
_OF_THE_SOURCE = "text", "pattern", "trimmed", "board", "tied"


def findings_by_part(board: Board, findings: Iterable[Finding]) -> Mapping[Part, Finding]:
    """The first finding about each part. Findings come with the worst first."""
    marks: dict[Part, Finding] = {}
    for finding in findings:
        for part in _parts(board, finding):
            marks.setdefault(part, finding)
    return marks


def _parts(board: Board, finding: Finding) -> Iterator[Part]:
    """What names no wire and no setting is about the chips."""
    opening, by_job = _first_sentence(finding.message), board.pins_by_job()
    if finding.code in _OF_THE_SOURCE:
        return
    names = _BY_KEY.get(opening.key) or str(opening.values.get("pin", ""))
    if not names:
        yield FACE if finding.code == "flicker" else CHIPS
    for name in names.split():
        yield from (("wire", pin) for pin in by_job.get(name, ()))
        if board.setting(name):
            yield "setting", name


def _first_sentence(message: Message) -> Message:
    text = message.values.get("text") if message.key == "verbatim" else None
    first = text.items[0] if isinstance(text, Series) and text.items else None
    return _first_sentence(first) if isinstance(first, Message) else message
