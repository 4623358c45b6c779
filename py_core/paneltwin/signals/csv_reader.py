"""Tables of levels: Saleae's, with a row per change, and sigrok's, with a row per sample."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from itertools import pairwise
from typing import BinaryIO

from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message
from paneltwin.signals.activity import Edge
from paneltwin.signals.capture import (
    CHUNK_BYTES,
    MAX_NS,
    Capture,
    Chunk,
    RateError,
    distinct,
    parse_rate,
)

_UNITS_NS = {
    "s": 1e9, "seconds": 1e9, "ms": 1e6, "milliseconds": 1e6, "us": 1e3, "µs": 1e3,
    "microseconds": 1e3, "ns": 1, "nanoseconds": 1, "ps": 1e-3, "picoseconds": 1e-3,
}  # fmt: skip
_SALEAE_MHZ = (1, 2, 4, 5, 6.25, 8, 10, 12, 12.5, 16, 20, 24, 25, 40, 50, 100, 125, 250, 500)
_ISO = re.compile(r"(\d{4}-\d\d-\d\d[T ]\d\d:\d\d:\d\d)(?:[.,](\d+))?(.*)")
_ROW = re.compile(r"""\s*"?[-+]?[.,]?\d[^,;\t]*(?:,\d[^;\t]*)?([,;\t])\s*"?[-\d]""")
_LEVELS = {"0": 0, "1": 1, "false": 0, "true": 1}


def _first_row(lines: Sequence[str]) -> tuple[int, str] | None:
    """The index of the first row of numbers, and the separator between its cells."""
    for n, line in enumerate(lines):
        if _ROW.match(line) and not re.search(r"[A-DF-SU-Ya-df-z]", line):
            return n, next(mark for mark in "\t;," if mark in line)
    return None


def _filled(line: str) -> int:
    return len(re.findall(r"[,;\t]\W*\w", line))


def looks_like_csv(head: str) -> bool:
    """A grid of pixels is also CSV, so a capture must mention time or channels in its header."""
    lines = head.splitlines()
    found = _first_row(lines)
    top = "\n".join(lines[: found[0] if found else 1])
    return bool(
        re.search(r"(?im)^\W*(time|\w*seconds|logic|samplerate|channels|META)\b", top)
    ) or bool(found and re.search(r"(?i)\b(CLK|SCK|DCK|WR|D0)\b", top))


class CsvCapture(Capture):
    def __init__(self, file: BinaryIO, size: int, rate_hz: float) -> None:
        super().__init__(file, size)
        lines, _ = next(self._lines())
        if not (found := _first_row(lines)):
            raise InputError(Message("csv-no-rows"))
        self._first, self._mark = found
        comments = [
            line for line in lines[: self._first] if line.lstrip('"').startswith((";", "META"))
        ]
        titles = [
            line for line in lines[: self._first] if line.strip(' ,;\t"') and line not in comments
        ]
        notes = "\n".join(comments)
        if not rate_hz and (stated := re.search(r"(?i)samplerate:\s*([\d.]+ ?\w*)", notes)):
            rate_hz = parse_rate(stated[1])
        count = len(self._cells(lines[self._first]))
        names = next(
            (cells for line in titles[::-1] if len(cells := self._cells(line)) == count),
            [""] * count,
        )
        self._to_ns = self._read_time_title(names[0], rate_hz)
        self._time_column = bool(self._to_ns)
        names = names[self._time_column :]
        if set(names) <= {"logic", ""}:
            listed = re.search(r"(?i)channels \(.*?\):(.*)", notes)
            given = [name.strip(' "') for name in re.split("[,;\t]", listed[1])] if listed else []
            names = (given + [""] * len(names))[: len(names)]
        self.channels = distinct(names)
        opening = lines[self._first : self._first + 500]
        if rate_hz:
            self.sample_ns = 1e9 / rate_hz
            # At some rates sigrok fills its time column with zeros. Each row is then one sample.
            if (
                self._to_ns
                and len(opening) > 2
                and all(row[:2] == f"0{self._mark}" for row in opening)
            ):
                self._to_ns = None
        elif self._to_ns:
            self.sample_ns = self._guess_sample_ns(opening)
        else:
            raise RateError(Message("csv-no-rate"))

    def _cells(self, line: str) -> list[str]:
        line = line.rstrip(self._mark + " ")
        try:
            cells = next(csv.reader([line], delimiter=self._mark, skipinitialspace=True), [])
        except csv.Error:
            cells = [line]
        return [cell.strip() for cell in cells]

    def _read_time_title(self, title: str, rate_hz: float) -> Callable[[str], int] | None:
        """A function from a cell of the first column to ns, or `None` if that is not the time."""
        match = re.fullmatch(r"(time(?:stamp)?|t)?[\s_]*[\[(]?(\w*)[\])]?", title.lower())
        if not match or not (
            (match[1] and title.lower().startswith("time"))
            or (match[2] in _UNITS_NS and len(title) > 2)
            or title.lower() == "samples"
        ):
            return None
        if match[2] in _UNITS_NS:
            unit_ns = _UNITS_NS[match[2]]
        elif match[2] == "samples" and rate_hz:
            unit_ns = 1e9 / rate_hz
        elif match[2]:
            raise InputError(Message("csv-unknown-unit", title=quoted(title)))
        else:  # sigrok leaves the unit out, and uses the largest that is no longer than a sample.
            unit_ns = next((ns for ns in (1e9, 1e6, 1e3, 1) if ns * rate_hz <= 1e9), 1e-3)

        def to_ns(cell: str) -> int:
            try:
                return round(float(cell) * unit_ns)
            except ValueError:
                cell = cell.strip(' "')
                if not (iso := _ISO.fullmatch(cell)):
                    return round(float(cell.replace(",", ".")) * unit_ns)
            moment = datetime.fromisoformat(iso[1] + iso[3])
            seconds = int(moment.replace(tzinfo=moment.tzinfo or UTC).timestamp())
            return seconds * 10**9 + int((iso[2] or "").ljust(9, "0")[:9])

        return to_ns

    def _guess_sample_ns(self, rows: list[str]) -> float:
        """Saleae's files state no rate, so take the slowest of its rates that fits the times."""
        assert self._to_ns
        try:
            times = [
                self._to_ns(row.partition(self._mark)[0]) for row in rows if row.strip(" ,;\t")
            ]
        except (ValueError, OverflowError):
            return 0  # `chunks` will report the bad time, with its line number.
        gaps = {late - early for early, late in pairwise(times) if abs(late - early) < MAX_NS}
        grids = (1000 / mhz for mhz in _SALEAE_MHZ)
        return next(
            (ns for ns in grids if all(abs(gap - round(gap / ns) * ns) <= 1 for gap in gaps)), 0
        )

    def _lines(self) -> Iterator[tuple[list[str], float]]:
        rest = ""
        for text, done in self._texts():
            text = rest + text
            held = "\r" * (text.endswith("\r") and done < 1)  # Its \n may be in the next chunk.
            text = text.removesuffix(held).replace("\r\n", "\n").replace("\r", "\n")
            *lines, rest = text.split("\n")
            rest += held
            if len(rest) > CHUNK_BYTES:
                raise InputError(Message("csv-long-line"))
            # With no line end the last row may be cut short, so it counts only if it is whole.
            if done == 1 and rest and (not lines or _filled(rest) >= _filled(lines[-1])):
                lines.append(rest)
            yield lines, done

    def chunks(self, masks: Sequence[int], idle: int) -> Iterator[Chunk]:
        to_ns, mark = self._to_ns, self._mark
        known: dict[str, int] = {}
        number = samples = now_ns = 0
        origin_ns: int | None = None
        levels = sent = -1
        for lines, done in self._lines():
            edges: list[Edge] = []
            for line in lines:
                number += 1
                time, _, row = line.partition(mark) if self._time_column else ("", "", line)
                if (found := known.get(row)) is None:
                    if number <= self._first or not line.strip(' ,;\t"') or line[0] == ";":
                        continue
                    found = known[row] = self._levels(row, masks, idle, number)
                if to_ns:
                    try:
                        time_ns = to_ns(time)
                    except (ValueError, OverflowError):
                        raise InputError(
                            Message("csv-bad-time", line=number, time=quoted(time))
                        ) from None
                    if origin_ns is None:
                        origin_ns = 0 if 0 <= time_ns < MAX_NS else time_ns
                    if not now_ns <= time_ns - origin_ns < MAX_NS:
                        raise InputError(Message("csv-time-order", line=number))
                    now_ns = time_ns - origin_ns
                if (levels := found) != sent:
                    now_ns = now_ns if to_ns else round(samples * self.sample_ns)
                    edges.append((now_ns, sent := levels))
                samples += 1
            if len(known) > 1 << 14:
                known.clear()
            yield edges, done
        end_ns = now_ns if to_ns else round(samples * self.sample_ns)
        yield [(end_ns, idle if levels < 0 else levels)], 1

    def _levels(self, row: str, masks: Sequence[int], idle: int, number: int) -> int:
        cells = self._cells(row)
        if len(cells) != len(masks):
            raise InputError(
                Message("csv-level-count", line=number, found=len(cells), count=len(masks))
            )
        for name, cell, mask in zip(self.channels, cells, masks, strict=True):
            if mask:
                if (level := _LEVELS.get(re.sub(r"[.,]0+$", "", cell.lower()))) is None:
                    raise InputError(
                        Message(
                            "csv-bad-level", line=number, cell=quoted(cell), channel=quoted(name)
                        )
                    )
                idle = idle | mask if level else idle & ~mask
        return idle
