"""One drawing of a circuit, as SVG. It is made once, and only its live values change after that.

A live value is an attribute or a text that is given as a function of the board's state.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from html import escape
from typing import Generic, NamedTuple, TypeVar

from paneltwin.language.message import Value, words

State = TypeVar("State")

Point = tuple[float, float]
Part = tuple[str | int, ...]
"""Something to point at: its kind, then which one, such as `("chip", 0, 3)` or `("pin", "OE")`."""

TEXT = "text"
"""In place of an attribute's name: the element's text."""

_WIDE, _NARROW = 800, 520
_LEAST_SIZE = 8.5


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.x + self.width

    @property
    def bottom(self) -> float:
        return self.y + self.height

    @property
    def middle(self) -> Point:
        return self.x + self.width / 2, self.y + self.height / 2


class Room(NamedTuple):
    """The space for a sheet, in its own units. A sheet that needs more is shown smaller."""

    width: int
    height: int

    @property
    def is_narrow(self) -> bool:
        return self.width < _WIDE


class LiveValue(NamedTuple, Generic[State]):
    element: int
    """The element's place among those that have `data-live`."""
    attribute: str
    read: Callable[[State], Value]


class Mover(NamedTuple, Generic[State]):
    """A register whose bits are seen to arrive, from `dx` and `dy` away."""

    element: int
    bits: Callable[[State], str]
    dx: float
    dy: float


def room_for(width_px: float, height_px: float) -> Room:
    """The height goes in steps, so that not every change of the window needs a new sheet."""
    width = _NARROW if width_px < 620 and width_px < 1.7 * height_px else _WIDE
    return Room(width, int(width * height_px / width_px) // 10 * 10)


def name_of(part: Part) -> str:
    return " ".join(map(str, part))


def width_of(text: str, size: float) -> float:
    """A little more than the text's width in DejaVu Sans, the widest font that is likely."""
    ems = sum(
        1.0 if it in "MW%m" or it > "\u2e80" else 0.36 if it in " .,:il/It" else 0.68 for it in text
    )
    return ems * size


def _fitted(text: str, size: float, room: float) -> tuple[str, float]:
    """Text that is too long is set smaller and, if that is not enough, loses its middle."""
    size = max(min(size, _LEAST_SIZE), min(size, room / (width_of(text, 1) or 1)))
    short, kept = text, len(text)
    while kept > 2 and width_of(short, size) > room + 0.01:
        kept -= 1
        short = f"{text[: kept - kept // 3]}…{text[len(text) - kept // 3 :]}"
    return short, size


class Sheet(Generic[State]):
    def __init__(self, width: float, overhang: float = 0) -> None:
        """`overhang` is more room to the left of 0, for pins that have long names."""
        self.width, self.height, self.overhang = width, 0.0, overhang
        self.window = Box(0, 0, 0, 0)
        """Where the display stands."""
        self.bindings: list[LiveValue[State]] = []
        self.movers: list[Mover[State]] = []
        self.parts: dict[str, Part] = {}
        self.stops: dict[Part, Point] = {}
        """Where each part is that the keyboard can reach."""
        self._markup: list[str] = []
        self._live = 0

    @property
    def bounds(self) -> Box:
        return Box(-self.overhang, 0, self.width + self.overhang, self.height)

    @property
    def markup(self) -> str:
        return "".join(self._markup)

    def add(self, tag: str, text: str = "", /, **attributes: object) -> None:
        """In an attribute's name, an underscore stands for a hyphen."""
        self._open(tag, attributes)
        self._markup.append(f"{escape(text)}</{tag}>")

    @contextmanager
    def group(self, **attributes: object) -> Iterator[None]:
        self._open("g", attributes)
        yield
        self._markup.append("</g>")

    @contextmanager
    def part(
        self,
        part: Part,
        at: Point | None = None,
        label: Value | None = None,
        is_tab_stop: bool = True,
        **attributes: object,
    ) -> Iterator[None]:
        """A part with a place `at` is a button. It is named by `label`, or else by its text."""
        self.parts[name_of(part)] = part
        if at:
            self.stops.setdefault(part, at)
            attributes |= {"role": "button", "tabindex": 0 if is_tab_stop else -1}
        if label:
            attributes["aria_label"] = words(label)
        with self.group(data_part=name_of(part), **attributes):
            yield

    @contextmanager
    def moving(self, bits: Callable[[State], str], dx: float, dy: float) -> Iterator[None]:
        self.movers.append(Mover(self._live, bits, dx, dy))
        with self.group(class_="bits-held", data_live=""):
            yield

    def rect(self, box: Box, kind: str, **attributes: object) -> None:
        self.add("rect", class_=kind, **(box._asdict() | {"rx": 3} | attributes))

    def path(self, d: object, kind: str, **attributes: object) -> None:
        self.add("path", class_=kind, d=d, **attributes)

    def line(self, *points: Point, kind: str = "wire", **attributes: object) -> None:
        self.path("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in points), kind, **attributes)

    def circle(self, at: Point, radius: float, kind: str, **attributes: object) -> None:
        self.add("circle", class_=kind, cx=at[0], cy=at[1], r=radius, **attributes)

    def text(
        self,
        at: Point,
        value: Value | Callable[[State], Value],
        size: float = 12,
        anchor: str = "start",
        room: float = 1000,
        kind: str = "label",
        is_turned: bool = False,
    ) -> None:
        """`at` is level with the middle of the letters. Turned text reads upwards."""
        (text, size), (x, y) = _fitted("" if callable(value) else words(value), size, room), at
        more: dict[str, object] = {TEXT: value} if callable(value) else {}
        if is_turned:
            more["transform"] = f"rotate(-90 {x:.1f} {y:.1f})"
        y += 0.36 * size
        self.add("text", text, class_=kind, x=x, y=y, font_size=size, text_anchor=anchor, **more)

    def _open(self, tag: str, attributes: dict[str, object]) -> None:
        fixed = {}
        for key, value in attributes.items():
            name = key.rstrip("_").replace("_", "-")
            if callable(value):
                self.bindings.append(LiveValue(self._live, name, value))
                fixed["data-live"] = ""
            elif value is not None:
                fixed[name] = f"{round(value, 1):g}" if isinstance(value, float) else str(value)
        self._live += "data-live" in fixed
        pairs = "".join(f' {name}="{escape(value)}"' for name, value in fixed.items())
        self._markup.append(f"<{tag}{pairs}>")
