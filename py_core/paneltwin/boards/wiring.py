"""From a board file's pins, lanes and scan map to which output drives which LED."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import NamedTuple

from paneltwin.boards.fields import Fields
from paneltwin.boards.gather import Gather
from paneltwin.boards.scan_maps import SCAN_MAPS
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.chips.rows.decoder import Decoder
from paneltwin.chips.rows.row_driver import RowDriver
from paneltwin.language.errors import InputError, quoted, unknown
from paneltwin.language.message import Message
from paneltwin.signals.activity import MAX_DATA_PINS, Pins

MAX_LEDS = 256 * 256
MAX_SIDE = 4096
MAX_SCAN = 32
MAX_LANES = 12


class Lane(NamedTuple):
    """One chain of chips."""

    data: str
    latch: str
    oe: str
    carries: tuple[tuple[str, int], ...]
    """The (colour, band) of each stretch of the chain, starting at its input.

    A *band* is a horizontal slice of the panel, such as a HUB75's upper half. Band 0 is the top.
    """


class Bank(NamedTuple):
    """The lanes that share a latch pin and an enable pin."""

    latch_mask: int
    oe_mask: int
    lanes: tuple[int, ...]


class Layout(NamedTuple):
    width: int
    height: int
    scan: int
    map: str
    table: tuple[tuple[int, ...], ...]
    flip_x: bool
    flip_y: bool


@dataclass(frozen=True, eq=False)
class Wiring:
    layout: Layout
    colours: str
    pins: Pins
    inverted: tuple[str, ...]
    lanes: tuple[Lane, ...]
    banks: tuple[Bank, ...]
    address: tuple[str, ...]
    row_driver: RowDriver
    length: int
    """The number of places in each lane. A *place* is one bit of the chain's shift register."""
    spare: int
    """The number of places at each lane's far end that have no LED."""
    slots: Sequence[int]
    """Each LED's *slot*, `(lane * scan + row) * length + place`. LEDs go by y, x and colour."""

    @property
    def chips(self) -> int:
        """The number of chips in each lane."""
        return self.length // CHANNELS

    @property
    def bands(self) -> int:
        return 1 + max(band for lane in self.lanes for _, band in lane.carries)

    @property
    def invert_mask(self) -> int:
        return self.pins.mask(*self.inverted)

    def bank_of(self, lane: int) -> int:
        return next(n for n, bank in enumerate(self.banks) if lane in bank.lanes)

    @cached_property
    def slots_by_colour(self) -> list[Sequence[int]]:
        return [self.slots[n :: len(self.colours)] for n in range(len(self.colours))]

    @cached_property
    def planes(self) -> list[Gather]:
        """For each colour, a `Gather` that turns a byte per slot into a byte per pixel."""
        return list(map(Gather, self.slots_by_colour))

    @cached_property
    def in_slot_order(self) -> Gather:
        """Turns a byte per LED into a byte per slot. Append one byte for slots with no LED."""
        leds = [len(self.slots)] * (len(self.lanes) * self.layout.scan * self.length)
        for led, slot in enumerate(self.slots):
            leds[slot] = led
        return Gather(leds)

    def data_bit(self, lane: int) -> int:
        return self.pins.names.index(self.lanes[lane].data)

    def chip_colour(self, lane: int, chip: int) -> str:
        carries = self.lanes[lane].carries
        return carries[chip * len(carries) // self.chips][0]

    def locate(self, led: int) -> tuple[int, int, int]:
        """An LED's lane, row address and place."""
        lane_and_row, place = divmod(self.slots[led], self.length)
        return *divmod(lane_and_row, self.layout.scan), place

    def led_name(self, led: int) -> str:
        """The LED's name as the `open` and `short` settings write it, such as `10:4:G`."""
        pixel, colour = divmod(led, len(self.colours))
        y, x = divmod(pixel, self.layout.width)
        return f"{x}:{y}" + f":{self.colours[colour]}" * (len(self.colours) > 1)

    def output_at(self, place: int) -> tuple[int, int]:
        """A place's chip in its lane, and its output on that chip."""
        return divmod(self.length - 1 - place, CHANNELS)

    def chip_at(self, lane: int, place: int) -> int:
        """The chip's number on the board: lane by lane, each from the controller outwards."""
        return lane * self.chips + (self.length - 1 - place) // CHANNELS


def read_wiring(fields: Fields, own: Fields, changed: Fields) -> Wiring:
    """`own` is the board file, `changed` the user's settings, and `fields` the two merged."""
    pins = Fields(fields.get("pins", {}), "[pins]")
    clock, latch, oe = (_pin(pins.text(k, k.upper())) for k in ("clk", "le", "oe"))
    address = tuple(_pin(name) for name in pins.items("address", "ABCDE"))
    pins.finish()
    lanes = tuple(_read_lane(lane, latch, oe) for lane in fields.tables("lane"))
    if not 1 <= len(lanes) <= MAX_LANES:
        raise InputError(Message("lane-count", most=MAX_LANES))
    bands = 1 + max(band for lane in lanes for _, band in lane.carries)
    layout = _read_layout(fields, own, changed, bands)
    needed = (layout.scan - 1).bit_length()
    if len(address) < needed:
        raise InputError(Message("too-few-address-pins", scan=layout.scan, needed=needed))
    inverted = tuple(fields.texts("invert"))
    return _wire(layout, clock, lanes, address[:needed], inverted)


def _pin(name: object) -> str:
    if not isinstance(name, str) or not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,15}", name):
        raise InputError(Message("bad-pin-name", name=quoted(name)))
    return name.upper()


def _read_lane(fields: Fields, latch: str, oe: str) -> Lane:
    carries = []
    for item in fields.items("carries", None) or [""]:
        match = re.fullmatch(r"([RGB])([1-8]?)", str(item).upper())
        if not match:
            raise fields.refuse("carries", Message("wanted-carries"))
        carries.append((match[1], int(match[2] or 1) - 1))
    names = fields.text("data"), fields.text("le", latch), fields.text("oe", oe)
    fields.finish()
    return Lane(_pin(names[0]), _pin(names[1]), _pin(names[2]), tuple(carries))


def _read_layout(fields: Fields, own: Fields, changed: Fields, bands: int) -> Layout:
    width, height = fields.whole("width", 1, MAX_SIDE), fields.whole("height", 1, MAX_SIDE)
    if width * height > MAX_LEDS:
        raise InputError(
            Message("too-many-pixels", width=width, height=height, most=f"{MAX_LEDS:,}")
        )
    name = fields.choice("map", [*SCAN_MAPS, "table"], "plain")
    fold = SCAN_MAPS[name].fold if name in SCAN_MAPS else 1
    if "scan" in own and "height" in own and not ("map" in changed and bands > 1):
        # A changed height keeps the file's fold, so that the scan follows it.
        rows = own.whole("height", 1, MAX_SIDE) // bands
        fold = max(rows // own.whole("scan", 1, MAX_SCAN), fold if "map" in changed else 1)
    if "scan" in changed or ("scan" in own and not ("height" in changed or "map" in changed)):
        scan = fields.whole("scan", 1, MAX_SCAN)
    else:
        fields.get("scan", 0)
        scan, left = divmod(height, bands * fold)
        if left or not 1 <= scan <= MAX_SCAN:
            step = bands * fold
            raise InputError(
                Message("height-for-map", map=name, step=step, most=step * MAX_SCAN, height=height)
            )
    if height % (bands * scan):
        raise InputError(Message("height-for-scan", height=height, scan=scan, step=bands * scan))
    given, table = fields.items("table"), []
    if name == "table":
        table = _read_table(given, width, height // bands, scan)
    elif height > bands * scan and width % (block := SCAN_MAPS[name].block_width(width)):
        raise InputError(Message("width-for-map", map=name, block=block))
    flips = fields.flag("flip_x"), fields.flag("flip_y")
    return Layout(width, height, scan, name, tuple(map(tuple, table)), *flips)


def _read_table(table: list[object], width: int, rows: int, scan: int) -> list[list[int]]:
    lines = [line for line in table if isinstance(line, list) and len(line) == width]
    if len(lines) != rows or len(table) != rows:
        raise InputError(Message("table-shape", rows=rows, width=width))
    for row in range(scan):
        places = [place for line in lines[row::scan] for place in line]
        if not all(type(place) is int and 0 <= place < 4 * len(places) + 16 for place in places):
            raise InputError(Message("table-range", most=4 * len(places) + 15))
        if len(set(places)) != len(places):
            raise InputError(Message("table-clash", row=row))
    return lines


def _check_lanes(lanes: tuple[Lane, ...], colours: str, bands: int) -> None:
    carried = sorted(part for lane in lanes for part in lane.carries)
    if carried != sorted((colour, band) for colour in colours for band in range(bands)):
        wanted = ", ".join(f"{colour}{band + 1}" for band in range(bands) for colour in colours)
        raise InputError(Message("lanes-carry", parts=wanted))
    if len({len(lane.carries) for lane in lanes}) > 1:
        raise InputError(Message("lanes-unequal"))
    if len({(lane.data, lane.latch) for lane in lanes}) < len(lanes):
        raise InputError(Message("lanes-clash"))


@lru_cache(maxsize=8)
def _wire(
    layout: Layout,
    clock: str,
    lanes: tuple[Lane, ...],
    address: tuple[str, ...],
    inverted: tuple[str, ...],
) -> Wiring:
    homes = {part: (n, i) for n, lane in enumerate(lanes) for i, part in enumerate(lane.carries)}
    colours = "".join(colour for colour in "RGB" if any(colour == c for c, _ in homes))
    bands = 1 + max(band for _, band in homes)
    _check_lanes(lanes, colours, bands)

    data, latches, enables = (list(dict.fromkeys(lane[n] for lane in lanes)) for n in (0, 1, 2))
    names = tuple(map(str, (*data, clock, *latches, *enables, *address)))
    if len(data) > MAX_DATA_PINS:
        raise InputError(Message("too-many-data-pins", most=MAX_DATA_PINS, count=len(data)))
    for name in names:
        if names.count(name) > 1:
            raise InputError(Message("pin-has-two-jobs", pin=name))
    for name in inverted:
        if name.upper() not in set(names) - {clock}:
            raise unknown(
                Message("what-inverted-pin"), name, (name for name in names if name != clock)
            )
    inverted = tuple(name.upper() for name in inverted)
    pins = Pins(names, len(data), 0)
    pins = pins._replace(idle=pins.mask(*map(str, enables)) ^ pins.mask(*inverted))
    members: dict[tuple[int, int], list[int]] = {}
    for n, lane in enumerate(lanes):
        members.setdefault((pins.mask(lane.latch), pins.mask(lane.oe)), []).append(n)
    banks = tuple(Bank(*masks, tuple(numbers)) for masks, numbers in members.items())

    places = _places(layout, layout.height // bands)
    used = 1 + max(map(max, places))
    spare = -used % CHANNELS
    part_length = used + spare
    length = part_length * len(lanes[0].carries)
    slots = [0] * (layout.width * layout.height * len(colours))
    line = layout.width * len(colours)
    for y in range(layout.height):
        band, inner = divmod(layout.height - 1 - y if layout.flip_y else y, len(places))
        row_places = places[inner][::-1] if layout.flip_x else places[inner]
        for c, colour in enumerate(colours):
            n, part = homes[colour, band]
            start = (n * layout.scan + inner % layout.scan + 1) * length - (part + 1) * part_length
            start += spare
            slots[y * line + c : (y + 1) * line : len(colours)] = [start + k for k in row_places]
    rows = Decoder(len(names) - len(address), len(address))
    return Wiring(
        layout, colours, pins, inverted, lanes, banks, address, rows, length, spare, slots
    )


def _places(layout: Layout, rows: int) -> Sequence[Sequence[int]]:
    if layout.table:
        return layout.table
    fold, scan_map = rows // layout.scan, SCAN_MAPS[layout.map]
    layers = [
        [scan_map.place(x, layer, layout.width, fold) for x in range(layout.width)]
        for layer in range(fold)
    ]
    return [layers[y // layout.scan] for y in range(rows)]
