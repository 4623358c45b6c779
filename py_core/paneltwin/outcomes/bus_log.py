"""The bus, decoded into lines that can be read beside the datasheet."""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

from paneltwin.language.message import Message


class LogLine(NamedTuple):
    ns: int
    message: Message


class BusLog:
    """Keeps the first `room` lines of the decoded bus, and only counts the rest."""

    def __init__(self, room: int) -> None:
        self.lines: list[LogLine] = []
        self.room, self.left_out = room, 0

    def add(self, ns: int, decode: Callable[[], Message]) -> None:
        if len(self.lines) < self.room:
            self.lines.append(LogLine(ns, decode()))
        else:
            self.left_out += 1

    def index_from(self, ns: float) -> int:
        """The index of the first line at this time or later."""
        return bisect_left(self.lines, ns, key=lambda line: line.ns)

    def at(self, ns: int) -> list[Message]:
        return [line.message for line in self.lines[self.index_from(ns) : self.index_from(ns + 1)]]

    def listing(self) -> list[Message]:
        lines = [
            Message("log-line", microseconds=f"{ns / 1000:13.3f}", line=line)
            for ns, line in self.lines
        ]
        return lines + [Message("log-more", count=self.left_out)] * bool(self.left_out)
