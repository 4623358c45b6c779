"""Value Change Dumps, as analysers and simulators write them.

A bus becomes a channel per bit. `x` and `z` are a pin's idle level, as its pull resistor makes it.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from operator import lt
from typing import BinaryIO

from paneltwin.language.errors import InputError, quoted
from paneltwin.language.message import Message
from paneltwin.signals.activity import Edge
from paneltwin.signals.capture import MAX_HEAD_BYTES, MAX_NS, Capture, Chunk, distinct, parse_rate

_FEMTOSECONDS = {"s": 10**15, "ms": 10**12, "us": 10**9, "ns": 10**6, "ps": 10**3, "fs": 1}
_WIDEST_BUS = 32
_HIGH, _LOW = "1hH", "0lL"
_SCALARS = _HIGH + _LOW + "xXzZuUwW-"
_TIME = re.compile(r"\n#([0-9]{1,18})(?=\s)")
_STEPS_KEPT = 1 << 14

_Change = tuple[int, int]
"""Two masks of pins, applied as `levels & keep | high`."""


class VcdCapture(Capture):
    def __init__(self, file: BinaryIO, size: int) -> None:
        super().__init__(file, size)
        self._tick_fs = _FEMTOSECONDS["ns"]
        self._sources: list[tuple[str, int]] = []
        """For each channel: its signal's VCD identifier, and which bit of that signal it is."""
        self._identifiers: set[str] = set()
        self._last_word = head = ""
        for text, _ in self._texts():
            head += text
            if end := re.search(r"\$enddefinitions\s+\$end", head):
                self._head_length = end.end()
                self._read_head(head[: end.start()].split())
                return
            if len(head) > MAX_HEAD_BYTES // 2:
                raise InputError(Message("vcd-long-head"))
        raise InputError(Message("vcd-no-definitions"))

    def _read_head(self, head: list[str]) -> None:
        words, scopes, paths, rate_hz = iter(head), list[str](), [], 0.0
        for keyword in words:
            if not keyword.startswith("$") or keyword == "$end":
                continue
            body = list(iter(lambda: next(words, "$end"), "$end"))
            text = " ".join(body)
            if keyword == "$scope":
                scopes.append(body[-1] if body else "")
            elif keyword == "$upscope":
                del scopes[-1:]
            elif keyword == "$var":
                paths += [(*scopes, name) for name in self._read_variable(body)]
            elif keyword == "$timescale":
                scale = re.fullmatch(r"(\d{1,9}(?:\.\d+)?) ?([munpf]?s)", text.lower())
                if not scale or not (tick_fs := round(float(scale[1]) * _FEMTOSECONDS[scale[2]])):
                    raise InputError(Message("vcd-bad-timescale", text=quoted(text)))
                self._tick_fs = tick_fs
            elif rate := re.search(r"channels at (\d.*Hz)", text):
                rate_hz = parse_rate(rate[1])
            elif mark := re.fullmatch(r"paneltwin refresh (\d{1,16}) (\d{1,16})", text):
                self.refresh_ns = int(mark[1]), int(mark[2])
        tick_ns = self._tick_fs / 1e6
        self.sample_ns = 1e9 / rate_hz if rate_hz else tick_ns if tick_ns > 1 else 0

        # A signal seen in several scopes is one channel. Signals that share a name get their scopes
        # as a prefix.
        unique = {
            (path[-1], source): path
            for path, source in zip(paths[::-1], self._sources[::-1], strict=True)
        }
        leaves = Counter(leaf for leaf, _ in unique)
        found = [
            (key[1], key[0] if leaves[key[0]] == 1 else ".".join(path))
            for key, path in unique.items()
        ][::-1]
        self._sources = [source for source, _ in found]
        self.channels = distinct([name for _, name in found])

    def _read_variable(self, body: list[str]) -> list[str]:
        if len(body) < 4 or not re.fullmatch(r"[0-9]{1,9}", body[1]):
            raise InputError(Message("vcd-bad-variable", text=quoted(" ".join(body))))
        kind, width, identifier = body[0], int(body[1]), body[2]
        name = " ".join(body[3:]).replace(" [", "[")
        self._identifiers.add(identifier)
        if kind.startswith(("real", "string", "event")) or width > _WIDEST_BUS:
            return []
        self._sources += [(identifier, bit) for bit in range(width)]
        if width == 1:
            return [name]
        span = re.fullmatch(r"(.*)\[(\d{1,4}):(\d{1,4})\]", name)
        name, first, last = (span[1], int(span[2]), int(span[3])) if span else (name, width - 1, 0)
        return [f"{name}[{last + (bit if first >= last else -bit)}]" for bit in range(width)]

    def chunks(self, masks: Sequence[int], idle: int) -> Iterator[Chunk]:
        buses: dict[str, list[tuple[int, int]]] = {name: [] for name in self._identifiers}
        for (identifier, bit), mask in zip(self._sources, masks, strict=True):
            if mask:
                buses[identifier].append((bit, mask))
        # Every possible one-bit change, keyed by its word in the file, such as `1a`.
        changes = {
            value + identifier: _change(value, bits, idle)
            for identifier, bits in buses.items()
            for value in _SCALARS
        }
        find = changes.get
        tick_ns = self._tick_fs / 1e6 if self._tick_fs % 10**6 else self._tick_fs // 10**6
        last_tick = MAX_NS * 10**6 // self._tick_fs
        levels, sent, now_ns = idle, -1, 0
        tick: float = -1
        value = ""  # A vector's value that awaits its identifier, or "$" inside a comment.
        steps = _Steps(changes)
        for text, done in self._body():
            edges: list[Edge] = []
            if not value and tick >= 0 and (plain := steps.split(text, tick, last_tick)):
                ticks, ((keep, high), *later) = plain
                levels, tick = levels & keep | high, ticks[-1]
                times = ticks if tick_ns == 1 else [round(it * tick_ns) for it in ticks]
                for next_ns, (keep, high) in zip(times, later, strict=True):
                    if levels != sent:
                        edges.append((now_ns, sent := levels))
                    now_ns, levels = next_ns, levels & keep | high
                text = ""
            for word in text.split():
                if value:
                    if value != "$":
                        bits = buses.get(word, []) if value[0] in "bB" else []
                        keep, high = _change(value[1:], bits, idle)
                        levels = levels & keep | high
                    value = "$" if value == "$" and word != "$end" else ""
                elif change := find(word):
                    levels = levels & change[0] | change[1]
                elif word[0] == "#":
                    try:
                        new_tick: float = int(word[1:])
                    except ValueError:
                        new_tick = _fractional(word)
                    if new_tick > tick:
                        if levels != sent and tick >= 0:
                            edges.append((now_ns, sent := levels))
                        if new_tick > last_tick:
                            raise _damaged(Message("vcd-time-too-large", time=quoted(word)))
                        now_ns = round(new_tick * tick_ns)
                        tick = new_tick
                    elif new_tick < tick:
                        raise _damaged(Message("vcd-time-backwards", time=quoted(word)))
                elif word[0] in "bBrRsS":
                    value = word
                elif word == "$comment":
                    value = "$"
                elif word[0] != "$" and word not in _SCALARS:
                    raise _damaged(
                        Message("vcd-not-a-change", tick=str(max(tick, 0)), word=quoted(word))
                    )
                elif word[0] != "$":
                    value = "b" + word  # Some tools put a space before the identifier.
            yield edges, done
        closing = [(now_ns, levels)]
        if change := find(self._last_word):
            closing = [(now_ns, levels & change[0] | change[1])]
        elif (
            re.fullmatch("#[0-9]{1,18}", self._last_word)
            and tick < int(self._last_word[1:]) <= last_tick
        ):
            closing.append((int(self._last_word[1:]) * self._tick_fs // 10**6, levels))
        yield closing, 1

    def _body(self) -> Iterator[tuple[str, float]]:
        """The text after the header, in chunks of whole words.

        A last word with no line end may have been cut short, so it goes to `_last_word` instead.
        """
        skip, rest = self._head_length, ""
        for text, done in self._texts():
            text, skip = rest + text[skip:], max(0, skip - len(text))
            rest = text.rsplit(None, 1)[-1] if text and not text[-1].isspace() else ""
            if len(rest) > MAX_HEAD_BYTES:
                raise InputError(Message("vcd-long-run"))
            yield "\n" + text[: len(text) - len(rest)], done
        self._last_word = rest


class _Steps(dict[str, _Change]):
    """A cache from the text between two timestamps to its net change. Such texts repeat a lot."""

    def __init__(self, changes: Mapping[str, _Change]) -> None:
        self._changes = changes

    def __missing__(self, text: str) -> _Change:
        keep, high = -1, 0
        for its_keep, its_high in map(self._changes.__getitem__, text.split()):
            keep, high = keep & its_keep, high & its_keep | its_high
        if len(self) < _STEPS_KEPT:
            self[text] = keep, high
        return keep, high

    def split(self, text: str, after: float, last: int) -> tuple[list[int], list[_Change]] | None:
        """The timestamps in `text`, and the changes before, between and after them.

        `None` unless every change is of one bit and the timestamps are in order.
        """
        parts = _TIME.split(text)
        try:
            changes = list(map(self.__getitem__, parts[::2]))
        except KeyError:
            return None
        ticks = list(map(int, parts[1::2]))
        in_order = (
            ticks and after < ticks[0] and ticks[-1] <= last and all(map(lt, ticks, ticks[1:]))
        )
        return (ticks, changes) if in_order else None


def _damaged(what: Message) -> InputError:
    return InputError(Message("vcd-damaged", what=what))


def _change(value: str, bits: list[tuple[int, int]], idle: int) -> _Change:
    """A value shorter than its bus is padded with 0, or with its own x or z."""
    keep, high = -1, 0
    for bit, mask in bits:
        digit = value[-1 - bit] if bit < len(value) else "0" if value[:1] in _HIGH else value[0]
        keep &= ~mask
        high |= mask if digit in _HIGH else 0 if digit in _LOW else mask & idle
    return keep, high


def _fractional(word: str) -> float:
    if not re.fullmatch(r"#[0-9]{1,18}\.[0-9]*", word):
        raise _damaged(Message("vcd-not-a-time", word=quoted(word)))
    return float(word[1:])
