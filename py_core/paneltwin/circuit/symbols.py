"""The symbols that sheets of both families are made of. Each is drawn at a point or in a box."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import ceil

from paneltwin.boards.board import Board
from paneltwin.circuit.faults import CONTROLLER, FACE
from paneltwin.circuit.levels import level_shade, level_text
from paneltwin.circuit.schematic import AnInstant, Instant
from paneltwin.circuit.sheet import TEXT, Box, Part, Point, Sheet, width_of
from paneltwin.language.message import Message, Value, words

PIN_PITCH, PIN_WIDTH = 17, 76
BLURRED = "·"
"""Stands for a bit that changes too fast to be read."""


_NAME_ROOM = 40
_BARRED = "OE", "CS", "RD", "WR", "IRQ"


def volts(value: float) -> str:
    return f"{value:g} V"


def ohms(value: float) -> str:
    return f"{value / 1000:.4g} kΩ" if value >= 1000 else f"{value:.4g} Ω"


def severity_of(part: Part) -> Callable[[Instant], str]:
    return lambda now: it.severity if (it := now.findings.get(part)) else ""


def badge(sheet: Sheet[AnInstant], at: Point, about: Part) -> None:
    """An exclamation mark that shows while there is a finding about a part."""
    with sheet.part(("finding", *about), class_="badge-mark", data_finding=severity_of(about)):
        sheet.circle(at, 7, "disc")
        sheet.path(f"M{at[0]:.1f} {at[1] - 4:.1f}v4.5m0 3v.5", "bang")


def ground(sheet: Sheet[AnInstant], at: Point) -> None:
    sheet.path(f"M{at[0]:.1f} {at[1]:.1f}v5m-7 0h14m-11 3h8m-5.5 3h3", "symbol")


def zigzag(at: Point, is_upright: bool) -> str:
    """A resistor, 24 long, as a path from its top or left end."""
    steps = [(3, 0), (1.5, -4), *[(3, 8), (3, -8)] * 2, (3, 8), (1.5, -4), (3, 0)]
    moves = (f"l{b} {a}" if is_upright else f"l{a} {b}" for a, b in steps)
    return f"M{at[0]:.1f} {at[1]:.1f}{''.join(moves)}"


@contextmanager
def setting(
    sheet: Sheet[AnInstant], key: str, box: Box, label: str | None = None
) -> Iterator[None]:
    """A part that opens a setting when `box` is clicked. A finding marks its top right corner."""
    part = "setting", key
    with sheet.part(part, box.middle, label, data_finding=severity_of(part)):
        sheet.rect(box, "reach")
        yield
    badge(sheet, (box.right + 4, box.y + 7), part)


def supply(sheet: Sheet[AnInstant], key: str, at: Point, label: str, room: float = 90) -> None:
    """A supply's bar at the top of a wire, with its name above."""
    (x, y), half = at, min(width_of(label, 12), room) / 2
    with setting(sheet, key, Box(x - half - 2, y - 20, 2 * half + 4, 26)):
        sheet.path(f"M{x - 9:.1f} {y:.1f}h18", "symbol heavy")
        sheet.text((x, y - 11), label, anchor="middle", room=room, kind="label value")


def block(
    sheet: Sheet[AnInstant],
    box: Box,
    *lines: Value | Callable[[AnInstant], Value],
    kind: str = "body",
    size: float = 12,
) -> None:
    """A box with lines of text in the middle. In a tall, slim box they read upwards."""
    sheet.rect(box, kind)
    (x, y), is_turned = box.middle, box.height > 1.6 * box.width
    for n, line in enumerate(lines):
        shift = (n - (len(lines) - 1) / 2) * (size + 4)
        at, room = ((x + shift, y), box.height) if is_turned else ((x, y + shift), box.width)
        sheet.text(at, line, size, "middle", room - 8, is_turned=is_turned)


def face(sheet: Sheet[AnInstant], box: Box, kind: str = "face") -> None:
    """The place of the display itself."""
    sheet.window = box
    sheet.rect(box, kind, rx=6, data_finding=severity_of(FACE))
    badge(sheet, (box.x - 9, box.y + 8), FACE)


def inset(sheet: Sheet[AnInstant], board: Board, room: Box) -> None:
    """The display in the top right corner of `room`, as large as fits."""
    across, down = board.face_size
    width = min(room.width, (room.height - 8) * across / down + 8)
    height = min(room.height, max(54, (width - 8) * down / across + 8))
    face(sheet, Box(room.right - max(width, 40), room.y, max(width, 40), height))


def blank_sheet(board: Board, width: float) -> Sheet[AnInstant]:
    longest = max(width_of(name, 10) for name in board.pins.names)
    return Sheet(width, max(0, ceil(longest - _NAME_ROOM)))


def pin_name(
    sheet: Sheet[AnInstant],
    at: Point,
    name: str,
    size: float = 11,
    anchor: str = "start",
    room: float = 60,
    is_turned: bool = False,
) -> None:
    """A chip's own name for a pin, with a bar if the datasheet gives it one."""
    kind = "label pin-name" + " barred" * (name in _BARRED)
    sheet.text(at, name, size, anchor, room, kind, is_turned)


def pin(sheet: Sheet[AnInstant], name: str, at: Point) -> None:
    """One of the board's pins, with its level. `at` is the middle of its left side."""
    box = Box(at[0] - sheet.overhang, at[1] - 7.5, PIN_WIDTH + sheet.overhang, 15)
    with sheet.part(
        ("pin", name),
        box.middle,
        class_="pin-tag",
        data_level=_shade_of(name),
    ):
        sheet.rect(box, "tag")
        sheet.text((box.x + 4, at[1]), name, 12, room=_NAME_ROOM + sheet.overhang)
        sheet.text(
            (box.right - 3, at[1]),
            lambda now: level_text(now.levels[name].share),
            11,
            "end",
            kind="label level",
        )


def signal(
    sheet: Sheet[AnInstant],
    board: Board,
    name: str,
    start: Point,
    *runs: Sequence[Point],
    joints: Sequence[Point] = (),
) -> None:
    """A pin's wire: from `start`, through its inverter if it has one, and on along the `runs`.

    The first run goes on from the inverter, and the others branch off it.
    """
    (x, y), part = start, ("wire", name)
    is_inverted = bool(board.invert_mask & board.pins.mask(name))

    def at_chips(now: Instant) -> str:
        share = now.levels[name].share
        return level_shade(1 - share if is_inverted else share)

    label = Message("circuit-wire", pin=name, inverted=is_inverted)
    with sheet.part(part, (x + 20, y), label, data_finding=severity_of(part)):
        if is_inverted:
            sheet.line(start, (x + 6, y), data_level=_shade_of(name))
            sheet.path(f"M{x + 6:.1f} {y - 6:.1f}l10 6l-10 6z", "gate")
            sheet.circle((x + 18, y), 2.2, "gate")
        with sheet.group(class_="net", data_level=at_chips):
            for run in ([(x + 20 * is_inverted, y), *runs[0]], *runs[1:]):
                sheet.line(*run, kind="reach")
                sheet.line(*run)
            for joint in joints:
                sheet.circle(joint, 2.6, "joint")
    badge(sheet, (x + 29, y), part)


def rail(
    sheet: Sheet[AnInstant], board: Board, name: str, start: Point, ends: Sequence[Point]
) -> None:
    """A pin's wire that runs to the right, with a branch up to each of `ends`."""
    *early, last = sorted(ends)
    joints = [(x, start[1]) for x, _ in early]
    branches = zip(joints, early, strict=True)
    signal(sheet, board, name, start, [(last[0], start[1]), last], *branches, joints=joints)


def controller(sheet: Sheet[AnInstant], board: Board, pins_y: Mapping[str, float]) -> float:
    """The controller and the connector down the left side. Returns where the wires leave."""
    top, bottom = min(pins_y.values()) - 12, max(pins_y.values()) + 12
    box = Box(3 - sheet.overhang, min(top, bottom - 130), 28, max(130, bottom - top))
    with sheet.part(CONTROLLER, box.middle, data_finding=severity_of(CONTROLLER)):
        block(sheet, box, Message("circuit-controller", volts=volts(board.logic_v)), size=13)
    badge(sheet, (box.x + 8, box.y), CONTROLLER)
    left, width = box.right + 14, PIN_WIDTH + sheet.overhang
    with sheet.part(("connector",)):
        sheet.rect(Box(left - 4, top, width + 8, bottom - top), "shell")
        sheet.text((left + width / 2, top - 10), Message("circuit-connector"), 12, "middle", 84)
    for name, y in pins_y.items():
        with sheet.part(("wire", name)):
            sheet.line((box.right, y), (left, y), data_level=_shade_of(name))
        pin(sheet, name, (left + sheet.overhang, y))
    return left + width


def _shade_of(name: str) -> Callable[[Instant], str]:
    return lambda now: level_shade(now.levels[name].share)


def ones(box: Box, bits: str, gap: float = 0) -> str:
    """A path that fills the cell of each 1 in a row of cells."""
    pitch = box.width / len(bits)
    size = f"h{pitch - 2 * gap:.2f}v{box.height - 2 * gap:.1f}h{2 * gap - pitch:.2f}z"
    return "".join(
        f"M{box.x + n * pitch + gap:.2f} {box.y + gap:.1f}{size}"
        for n, bit in enumerate(bits)
        if bit == "1"
    )


def register(
    sheet: Sheet[AnInstant],
    box: Box,
    name: Value,
    cells: Sequence[Part],
    bits: Callable[[AnInstant], str],
    comes_from: Point = (0, 0),
) -> None:
    """A row of cells with a bit in each. New bits are seen to come from so far away."""
    pitch, title = box.width / len(cells), words(name)
    size = min(15, pitch * 0.8, box.height * 0.75)
    with sheet.group(
        class_="register-row",
        role="img",
        aria_label=lambda now: Message("circuit-bits", name=title, bits=_spoken(bits(now))),
    ):
        for n, part in enumerate(cells):
            with sheet.part(part):
                sheet.rect(Box(box.x + n * pitch, box.y, pitch, box.height), "cell", rx=0)
        with sheet.moving(bits, *comes_from):
            sheet.path(lambda now: ones(box, bits(now), 1), "one")
            if size >= 9:
                xs = " ".join(f"{box.x + (n + 0.5) * pitch:.1f}" for n in range(len(cells)))
                y, digits = box.middle[1] + 0.36 * size, {TEXT: bits}
                sheet.add("text", class_="digits", x=xs, y=y, font_size=size, **digits)


def _spoken(bits: str) -> Value:
    if BLURRED in bits:
        return Message("circuit-bits-blurred")
    return " ".join(bits.strip()) or Message("register-empty")
