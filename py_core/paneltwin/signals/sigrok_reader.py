"""sigrok's session files: a ZIP of an INI file and raw samples."""

import re
import zipfile
import zlib
from collections.abc import Iterator, Sequence
from typing import BinaryIO

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.language.text_files import decode
from paneltwin.signals.capture import (
    CHUNK_BYTES,
    MAX_BYTES,
    MAX_HEAD_BYTES,
    Capture,
    Chunk,
    RateError,
    distinct,
    parse_rate,
    too_large,
)

_BROKEN = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    ValueError,
    RuntimeError,
    OverflowError,
)
_DAMAGED = Message("sigrok-damaged")
_CHANGE = re.compile(rb"[^\0]")


class SigrokCapture(Capture):
    def __init__(self, file: BinaryIO, size: int, rate_hz: float) -> None:
        super().__init__(file, size)
        try:
            self._zip = zipfile.ZipFile(file)
            members = {member.filename: member for member in self._zip.infolist()}
            with self._zip.open(members["metadata"]) as metadata:
                lines = decode(metadata.read(MAX_HEAD_BYTES)).splitlines()
        except KeyError:
            raise InputError(Message("zip-not-sigrok")) from None
        except _BROKEN:
            raise InputError(_DAMAGED) from None
        keys = {key.strip(): value.strip() for key, _, value in (x.partition("=") for x in lines)}
        stem = re.escape(keys.get("capturefile", "logic-1"))
        found = (re.fullmatch(rf"{stem}(?:-([0-9]{{1,9}}))?", name) for name in members)
        ordered = sorted((int(match[1] or 0), match[0]) for match in found if match)
        self._members = [members[name] for _, name in ordered]
        self._unpacked = sum(member.file_size for member in self._members)
        if self._unpacked > MAX_BYTES:
            raise too_large(self._unpacked, unpacked=True)
        if not self._unpacked or not re.fullmatch("[1-8]", keys.get("unitsize", "")):
            raise InputError(Message("sigrok-no-logic"))
        if any(
            m.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for m in self._members
        ):
            raise InputError(Message("sigrok-packing"))
        if not rate_hz and "samplerate" not in keys:
            raise RateError(Message("sigrok-no-rate"))
        self._unit = int(keys["unitsize"])
        self.sample_ns = 1e9 / (rate_hz or parse_rate(keys["samplerate"]))
        self._bits = [bit for bit in range(8 * self._unit) if f"probe{bit + 1}" in keys]
        self.channels = distinct([keys[f"probe{bit + 1}"] for bit in self._bits])

    def chunks(self, masks: Sequence[int], idle: int) -> Iterator[Chunk]:
        unit, sample_ns = self._unit, self.sample_ns
        wires = [(1 << bit, mask) for bit, mask in zip(self._bits, masks, strict=True) if mask]
        watched = sum(wire for wire, _ in wires).to_bytes(unit, "little")
        tied = idle & ~sum({mask for _, mask in wires})
        known: dict[bytes, int] = {}
        before, count, levels = b"", 0, tied
        for samples in self._samples():
            edges = []
            opening, before = not before, before or samples[:unit]
            # XOR all samples with their predecessors at once, so that only changes are not zero.
            moved = int.from_bytes(samples) ^ int.from_bytes(before + samples[:-unit])
            moved &= int.from_bytes(watched * (len(samples) // unit))
            found = _CHANGE.finditer(moved.to_bytes(len(samples))) if moved else ()
            for n in dict.fromkeys([0] * opening + [match.start() // unit for match in found]):
                sample = samples[n * unit : (n + 1) * unit]
                if sample not in known:
                    value = int.from_bytes(sample, "little")
                    known[sample] = tied | sum(mask for wire, mask in wires if value & wire)
                edges.append((round((count + n) * sample_ns), levels := known[sample]))
            if len(known) > 1 << 16:
                known.clear()
            before, count = samples[-unit:], count + len(samples) // unit
            yield edges, count * unit / self._unpacked
        yield [(round(count * sample_ns), levels)], 1

    def _samples(self) -> Iterator[bytes]:
        rest = b""
        try:
            for member in self._members:
                with self._zip.open(member) as file:
                    while data := file.read(CHUNK_BYTES):
                        data = rest + data
                        whole = len(data) - len(data) % self._unit
                        rest = data[whole:]
                        if whole:
                            yield data[:whole]
        except _BROKEN:
            raise InputError(_DAMAGED) from None
