"""An LED board: its chips, wiring and supplies, and how its driver is set."""

import re
from collections.abc import Container, Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Any, Self

from paneltwin.boards.board import Board, Setting
from paneltwin.boards.fields import Fields
from paneltwin.boards.scan_maps import SCAN_MAPS
from paneltwin.boards.wiring import Wiring, read_wiring
from paneltwin.chips.lcd.hg1621b import HG1621B
from paneltwin.chips.led import LED_CHIPS
from paneltwin.chips.led.datasheet import Column
from paneltwin.chips.led.sink import FULL_GAIN, Command, Sink, Trim
from paneltwin.chips.rows.row_driver import RowDriver
from paneltwin.language.errors import InputError
from paneltwin.language.message import Message, both, listed
from paneltwin.language.quantities import plain_form
from paneltwin.signals.activity import Pins

MAX_DEPTH = 12
RECOVERY_NS = 2000
"""Illustrative: the dark time between two rows after which no ghost is left."""

UNKNOWN_CHIP = "unknown"
"""As the `chip` setting: a plain chip whose part is not known, as in most captures."""

_TYPICAL_VF_V = {"R": 2.0, "G": 3.0, "B": 3.0}


@dataclass(frozen=True)
class LedBoard(Board):
    chip: type[Sink]
    revision: str
    package: str
    options: Mapping[str, int]
    wiring: Wiring
    rext_ohm: float
    vled_v: float
    vf_v: Mapping[str, float]
    vdrop_v: float
    rdrop_ohm: float
    spread: int
    faults: Mapping[int, str]
    """"open" or "short", by LED number."""
    ghost_ns: int
    ghost_step: float
    step_ns: int
    depth: int
    gamma: float
    pulse_ns: int
    blank_ns: int
    overlaps: bool = True
    """The driver shifts the next data while a row is lit, which needs exact timing."""

    kind = "led"
    shows_ram = False
    follows_any_clock = True

    @property
    def part(self) -> str:
        return self.chip.sheet.part

    @property
    def column(self) -> Column:
        return self.chip.sheet.column(self.vdd_v)

    @property
    def lost_ns(self) -> int:
        return self.column.lost_ns if self.chip_is_known else 0

    def afterglow_ns(self, parity: int) -> int:
        return self.column.afterglow_ns(parity) if self.chip_is_known else 0

    @property
    def pins(self) -> Pins:
        return self.wiring.pins

    @property
    def width(self) -> int:
        return self.wiring.layout.width

    @property
    def height(self) -> int:
        return self.wiring.layout.height

    @property
    def scan(self) -> int:
        return self.wiring.layout.scan

    @property
    def colours(self) -> str:
        return self.wiring.colours

    @property
    def has_config_word(self) -> bool:
        return Command.WRITE_CONFIG in self.chip.commands[self.revision].values()

    @property
    def set_ma(self) -> float:
        """The current that R-EXT sets, at full gain."""
        return self.chip.sheet.iout_ma_ohm / self.rext_ohm

    @property
    def driven_trim(self) -> Trim:
        """What the word that our driver writes does to the chips."""
        return self.chip.trim(self.chip.config_word(self.colours[0], self.options))

    @property
    def driven_ma_ohm(self) -> float:
        """The output current times R-EXT, at the gain that our driver gives the chips."""
        return self.chip.sheet.iout_ma_ohm * self.driven_trim.gain / FULL_GAIN

    @property
    def has_pixels(self) -> bool:
        return True

    @property
    def row_driver(self) -> RowDriver:
        return self.wiring.row_driver

    @property
    def invert_mask(self) -> int:
        return self.wiring.invert_mask

    @property
    def answer_pin(self) -> str:
        return self.chip.sheet.pins.sdo

    @property
    def strobe_mask(self) -> int:
        return sum({bank.latch_mask for bank in self.wiring.banks})

    @property
    def driver_keys(self) -> Sequence[str]:
        return "depth", "gamma", "clock_hz", "pulse_ns", "blank_ns", *self.options

    @property
    def enable_pins(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(lane.oe for lane in self.wiring.lanes))

    @property
    def needs_enable_edge(self) -> bool:
        return self.chip.double_latch

    @property
    def chains(self) -> Sequence[str]:
        return [lane.data for lane in self.wiring.lanes]

    @property
    def chips_per_chain(self) -> int:
        return self.wiring.chips

    def pins_by_job(self) -> Mapping[str, Set[str]]:
        wiring = self.wiring
        return {
            "data": set(self.chains),
            "clock": {self.pins.clock},
            "latch": {lane.latch for lane in wiring.lanes},
            "enable": set(self.enable_pins),
            **{row: {name} for row, name in zip("ABCDE", wiring.address, strict=False)},
        }

    def word_lengths(self, seen: Mapping[int, int]) -> Container[int]:
        if self.wiring.length in seen:
            return (self.wiring.length,)
        return (max(seen, key=lambda clocks: clocks * seen[clocks], default=-1),)

    def setting(self, key: str) -> Setting | None:
        layout, chip = self.wiring.layout, self.chip
        match key:
            case "map":
                return Setting(layout.map, [*SCAN_MAPS, *["table"] * bool(layout.table)])
            case "revision":
                return Setting(self.revision, [*chip.commands]) if len(chip.commands) > 1 else None
            case "package":
                return Setting(self.package, [*chip.sheet.rth_c_per_w])
            case "invert":
                return Setting(", ".join(self.wiring.inverted))
            case "open" | "short":
                leds = (led for led, fault in self.faults.items() if fault == key)
                return Setting(", ".join(map(self.wiring.led_name, leds)))
            case "step_ns" if not chip.compensates:
                return None
            case "vf_v":
                return Setting(", ".join(f"{volts:g}" for volts in self.vf_v.values()))
        value = self.options.get(key, getattr(self, key, None))
        return Setting(value) if isinstance(value, int | float) else None

    def altered(self, values: Mapping[str, Any]) -> Self:
        options = {key: values.get(key, it) for key, it in self.options.items()}
        return super().altered({**values, "options": options})

    def fault_settings(self, led: int, fault: str) -> dict[str, str]:
        """The `open` and `short` settings with one LED changed. An empty fault mends it."""
        faults = {**self.faults, led: fault}
        return {
            kind: ",".join(self.wiring.led_name(n) for n, it in faults.items() if it == kind)
            for kind in ("open", "short")
        }

    def summary(self) -> Message:
        colours = (
            "RGB"
            if len(self.colours) == 3
            else both(Message("colour-name", colour=it) for it in self.colours)
        )
        return Message(
            "led-board-summary",
            chips=len(self.chains) * self.chips_per_chain,
            part=self.part if self.chip_is_known else Message("unknown-chip"),
            width=self.width,
            height=self.height,
            colours=colours,
            scan=self.scan,
        )


def chip_keys(chip: type[Sink]) -> set[str]:
    """The keys whose values mean nothing on another chip."""
    return {"revision", "package", *chip.options}


def read_led_board(
    name: str, table: Mapping[str, object], changes: Mapping[str, object]
) -> LedBoard:
    own, changed = Fields(table), Fields(changes)
    if str(changes.get("chip", "")).upper() == HG1621B.part:
        raise InputError(Message("chip-drives-glass"))
    chips = {**LED_CHIPS, UNKNOWN_CHIP: next(iter(LED_CHIPS.values()))}
    own_part = own.choice("chip", chips)
    part = changed.choice("chip", chips, own_part)
    own_chip, chip = chips[own_part], chips[part]
    stale = chip_keys(own_chip) if chip is not own_chip else set()
    fields = Fields({**{k: v for k, v in table.items() if k not in stale}, **changes})
    fields.get("chip")
    for other in LED_CHIPS.values():
        for key in other.options.keys() - chip.options.keys():
            if key in fields:
                raise InputError(
                    Message(
                        "option-of-other-chip",
                        part=chip.sheet.part,
                        key=key,
                        other=other.sheet.part,
                    )
                )
    wiring = read_wiring(fields, own, changed)
    vdd_v = fields.number("vdd_v", 1, 20, 5)
    board = LedBoard(
        name=name,
        description=fields.text("description", ""),
        chip=chip,
        revision=fields.choice("revision", chip.commands, "A"),
        package=fields.choice(
            "package", chip.sheet.rth_c_per_w, next(iter(chip.sheet.rth_c_per_w))
        ),
        options={key: fields.whole(key, 0, *option) for key, option in chip.options.items()},
        wiring=wiring,
        rext_ohm=fields.number("rext_ohm", 10, 1e6, 1000),
        vdd_v=vdd_v,
        logic_v=fields.number("logic_v", 1, 20, vdd_v),
        vled_v=fields.number("vled_v", 0, 60, 5),
        vf_v=_read_vf(fields, wiring.colours),
        vdrop_v=fields.number("vdrop_v", 0, 60, 0),
        rdrop_ohm=fields.number("rdrop_ohm", 0, 1e5, 0),
        ambient_c=fields.number("ambient_c", -100, 200, 25),
        spread=fields.whole("spread", 0, 10**9, 0),
        faults={led: kind for kind in ("open", "short") for led in _leds(fields, kind, wiring)},
        ghost_ns=fields.whole("ghost_ns", 0, 100_000, 500),
        ghost_step=fields.number("ghost_step", 0, 100, 1.5),
        step_ns=fields.whole("step_ns", 0, 1000, 5),
        clock_hz=fields.number("clock_hz", 1, 5e8, 10e6),
        depth=fields.whole("depth", 1, MAX_DEPTH, 8),
        gamma=fields.number("gamma", 0.1, 5, 2.2),
        pulse_ns=fields.whole("pulse_ns", 0, 10**9, 0),
        blank_ns=fields.whole("blank_ns", 0, 10**9, RECOVERY_NS),
        chip_is_known=part != UNKNOWN_CHIP,
    )
    fields.finish()
    return board


def _read_vf(fields: Fields, colours: str) -> dict[str, float]:
    given = fields.items("vf_v", [_TYPICAL_VF_V[colour] for colour in colours])
    if isinstance(typed := fields.get("vf_v", ()), str):
        given = [*_voltages(plain_form(typed), len(colours))]
    if len(given) not in (1, len(colours)):
        raise fields.refuse(
            "vf_v", Message("wanted-vf", count=len(colours), colours=listed(colours))
        )
    volts = [fields.as_number("vf_v", value, 0, 60) for value in given]
    return dict(zip(colours, volts * (len(colours) // len(volts)), strict=True))


def _voltages(text: str, count: int) -> list[str]:
    """Commas part the voltages if that gives one for each colour. Otherwise they mark decimals."""
    by_commas = [item for item in text.split(",") if item.strip()]
    if len(by_commas) == count and ";" not in text:
        return by_commas
    return [item for item in re.split(r"[;/]|, |,$| (?=\d)", text) if item.strip()]


def _leds(fields: Fields, key: str, wiring: Wiring) -> list[int]:
    """The LEDs that a list such as `3:0, 10:4:G` names."""
    width, height = wiring.layout[:2]
    leds = []
    for item in fields.items(key):
        match = re.fullmatch(
            rf"(\d{{1,5}}):(\d{{1,5}})(?::([{wiring.colours}]))?", plain_form(str(item)).upper()
        )
        if not match or int(match[1]) >= width or int(match[2]) >= height:
            last = f"{width - 1}:{height - 1}:{wiring.colours[-1]}"
            raise fields.refuse(key, Message("wanted-leds", last=last))
        first = (int(match[2]) * width + int(match[1])) * len(wiring.colours)
        leds += [first + wiring.colours.index(colour) for colour in match[3] or wiring.colours]
    return leds
