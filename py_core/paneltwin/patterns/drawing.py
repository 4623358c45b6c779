"""An animation that is being drawn, with its history."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.picture import MAX_FRAMES, Picture

Point = tuple[int, int]

_UNDO_STEPS = 200


class Drawing:
    def __init__(self, frames: Sequence[Picture]) -> None:
        self.frames, self.at = tuple(frames), 0
        self.past: list[tuple[tuple[Picture, ...], int]] = []
        self.future: list[tuple[tuple[Picture, ...], int]] = []

    @property
    def frame(self) -> Picture:
        return self.frames[self.at]

    def begin(self) -> None:
        """All changes from here to the next call are undone together."""
        self.past = [*self.past[-_UNDO_STEPS:], (self.frames, self.at)]
        self.future = []

    def undo(self) -> None:
        if self.past:
            self.future.append((self.frames, self.at))
            self.frames, self.at = self.past.pop()

    def redo(self) -> None:
        if self.future:
            self.past.append((self.frames, self.at))
            self.frames, self.at = self.future.pop()

    def colour_at(self, x: int, y: int) -> bytes:
        start = 3 * (y * self.frame.width + x)
        return self.frame.rgb[start : start + 3]

    def paint(self, points: Iterable[Point], colour: bytes) -> None:
        rgb = bytearray(self.frame.rgb)
        for x, y in points:
            start = 3 * (y * self.frame.width + x)
            rgb[start : start + 3] = colour
        self._put(replace(self.frame, rgb=bytes(rgb)))

    def fill(self, point: Point, colour: bytes) -> None:
        old, found, edge = self.colour_at(*point), {point}, [point]
        for x, y in edge:
            for near in ((x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)):
                inside = 0 <= near[0] < self.frame.width and 0 <= near[1] < self.frame.height
                if inside and near not in found and self.colour_at(*near) == old:
                    found.add(near)
                    edge.append(near)
        self.paint(found, colour)

    def clear(self) -> None:
        self._put(replace(self.frame, rgb=bytes(len(self.frame.rgb))))

    def set_delay(self, ms: float) -> None:
        self._put(replace(self.frame, delay_ms=ms))

    def add_frame(self) -> None:
        """Insert a copy of the current frame after it, and move to the copy."""
        if len(self.frames) >= MAX_FRAMES:
            raise InputError(Message("drawing-too-long", most=MAX_FRAMES))
        self._put(self.frame, self.frame)
        self.at += 1

    def delete_frame(self) -> None:
        if len(self.frames) > 1:
            self._put()
            self.at = min(self.at, len(self.frames) - 1)

    def _put(self, *frames: Picture) -> None:
        self.frames = (*self.frames[: self.at], *frames, *self.frames[self.at + 1 :])


def line(start: Point, end: Point) -> Iterator[Point]:
    steps = max(abs(end[0] - start[0]), abs(end[1] - start[1]), 1)
    for n in range(steps + 1):
        yield (
            round(start[0] + (end[0] - start[0]) * n / steps),
            round(start[1] + (end[1] - start[1]) * n / steps),
        )
