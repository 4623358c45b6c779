"""An LED board's sheets, and the way from each LED to its chip and back."""

from collections.abc import Iterable, Mapping
from itertools import product
from typing import cast

from paneltwin.boards.led import LedBoard
from paneltwin.chips.led.sink import CHANNELS
from paneltwin.circuit.led.board_sheet import board_sheet
from paneltwin.circuit.led.chain_sheet import ROWS_SHOWN, chain_sheet, chips_shown
from paneltwin.circuit.led.chip_sheet import chip_sheet
from paneltwin.circuit.led.instant import LedInstant, leds_by_slot
from paneltwin.circuit.led.parts import (
    LedSheet,
    part_name,
    place_of,
    slot_of,
)
from paneltwin.circuit.schematic import Damage, Focus, Instant, Schematic, Trace
from paneltwin.circuit.sheet import Part
from paneltwin.families.kit import Pixel
from paneltwin.language.message import Message, clauses, listed, sentences
from paneltwin.outcomes.led.lighting import is_steady_light
from paneltwin.outcomes.led.names import led_route
from paneltwin.outcomes.led.outcome import LedOutcome
from paneltwin.outcomes.outcome import Outcome
from paneltwin.session.viewpoint import Depth

_NEXT_FAULT = {"": "open", "open": "short", "short": ""}


class LedSchematic(Schematic[LedInstant]):
    def __init__(self, board: LedBoard) -> None:
        self._board, self._wiring = board, board.wiring

    def depths(self, lane: int, chip: int) -> Mapping[Depth, Message]:
        return {
            Depth.BOARD: Message("circuit-board"),
            Depth.CHAIN: Message("circuit-chain", data=self._board.chains[lane]),
            Depth.CHIP: Message("circuit-chip", chip=chip + 1),
        }

    def settled(self, focus: Focus) -> Focus:
        row, shown = focus.row if focus.row < self._board.scan else 0, chips_shown(focus.room)
        if focus.depth is Depth.BOARD:
            return focus._replace(lane=0, chip=0, row=0)
        if focus.depth is Depth.CHAIN:
            first = max(0, min(focus.chip - focus.chip % shown, self._wiring.chips - shown))
            return focus._replace(chip=first, row=row - row % ROWS_SHOWN)
        return focus._replace(row=row)

    def draw(self, focus: Focus) -> LedSheet:
        if focus.depth is Depth.BOARD:
            return board_sheet(self._board, focus.room)
        return (chain_sheet if focus.depth is Depth.CHAIN else chip_sheet)(self._board, focus)

    def is_steady(self, outcome: Outcome) -> bool:
        leds = cast(LedOutcome, outcome)
        return is_steady_light(leds.currents, leds.light)

    def instant(self, seen: Instant, outcome: Outcome, moment: Outcome) -> LedInstant:
        panel = cast(LedOutcome, moment).panel
        return LedInstant(**vars(seen), outcome=cast(LedOutcome, outcome), panel=panel)

    def home_of(self, pixel: Pixel, lane: int) -> tuple[int, int, int]:
        lane, row, place = self._wiring.locate(self._led_of(pixel, lane))
        return lane, self._wiring.chip_at(0, place), row

    def next_damage(self, part: Part, lane: int) -> Damage | None:
        match part:
            case "led", int(led):
                pass
            case "pixel", int(x), int(y):
                led = self._led_of((x, y), lane)
            case _:
                return None
        board, colours = self._board, self._board.colours
        fault = _NEXT_FAULT[board.faults.get(led, "")]
        name = Message("circuit-damage", fault=fault or "none", colour=colours[led % len(colours)])
        return Damage(name, board.fault_settings(led, fault))

    def trace(self, part: Part, focus: Focus, instant: LedInstant) -> Trace:
        board, pins = self._board, self._board.chip.sheet.pins
        match part:
            case "pixel", int(x), int(y):
                is_whole = focus.depth is Depth.BOARD
                leds = self._leds_at((x, y)) if is_whole else [self._led_of((x, y), focus.lane)]
                return self._routes(leds, None)
            case "led", int(led):
                next_fault = _NEXT_FAULT[board.faults.get(led, "")] or "none"
                return self._routes([led], Message("circuit-break-led", fault=next_fault))
            case "output", int(lane), int(chip), int(output):
                return self._output(lane, chip, output, instant.row)
            case "row", int(row):
                slots = product(range(len(board.chains)), [row], range(self._wiring.chips))
                about = Message("circuit-about-row", row=row, count=board.height // board.scan)
                return Trace(about, pixels=self._pixels_of(slots))
            case "chain", int(lane):
                count, data = self._wiring.chips, board.chains[lane]
                about = Message(
                    "circuit-about-chain", count=count, part=part_name(board), data=data
                )
                return Trace(about, pixels=self._driven_by(lane, range(count)))
            case "chip" | "fold" as kind, int(lane), int(chip):
                about = Message(
                    "circuit-about-chip", chip=chip + 1, data=board.chains[lane], kind=kind
                )
                return Trace(about, pixels=self._driven_by(lane, [chip]))
            case "link", _, int(chip):
                is_last = chip + 1 == self._wiring.chips
                return Trace(
                    Message("circuit-about-link", chip=chip + 1, last=is_last, sdo=pins.sdo)
                )
            case "word", int(lane), int(chip):
                word = instant.panel.chains.config_words(lane)[chip]
                meaning = board.chip.explain(word)
                return Trace(Message("word-meaning", word=f"0x{word:04X}", meaning=meaning))
        return Trace(Message("circuit-about-led-part", kind=part[0], scan=board.scan, oe=pins.oe))

    def _leds_at(self, pixel: Pixel) -> range:
        count = len(self._board.colours)
        first = (pixel[1] * self._board.width + pixel[0]) * count
        return range(first, first + count)

    def _led_of(self, pixel: Pixel, lane: int) -> int:
        colour = self._wiring.lanes[lane].carries[0][0]
        return self._leds_at(pixel)[self._board.colours.index(colour)]

    def _pixel_of(self, led: int) -> Pixel:
        y, x = divmod(led // len(self._board.colours), self._board.width)
        return x, y

    def _routes(self, leds: Iterable[int], hint: Message | None) -> Trace:
        parts: set[Part] = {("feed",), ("switches",), ("columns",)}
        routes, lanes, places = [], [], set()
        for led in leds:
            lane, row, place = self._wiring.locate(led)
            chip, output = self._wiring.output_at(place)
            parts |= {("led", led), ("row", row), ("output", lane, chip, output), ("chain", lane)}
            parts |= {
                ("chip", lane, chip),
                ("fold", lane, chip),
                ("wire", self._board.chains[lane]),
            }
            routes.append(led_route(self._board, led))
            lanes.append(self._board.chains[lane])
            places.add((row, place))
        if len(places) == 1 < len(set(lanes)):
            routes = [
                Message("led-route", **{**routes[0].values, "colour": "all", "data": listed(lanes)})
            ]
        x, y = pixel = self._pixel_of(led)
        message = Message("circuit-route", x=x, y=y, routes=clauses(routes))
        return Trace(sentences(message, hint), parts, {pixel})

    def _output(self, lane: int, chip: int, output: int, row: int | None) -> Trace:
        wiring, by_slot = self._wiring, leds_by_slot(self._wiring)
        slots = (slot_of(wiring, lane, it, chip, output) for it in range(self._board.scan))
        leds = [by_slot[slot] for slot in slots if slot in by_slot]
        x, y = (
            self._pixel_of(leds[row if row is not None and row < len(leds) else 0])
            if leds
            else (0, 0)
        )
        about = Message(
            "circuit-about-output",
            output=output,
            chip=chip + 1,
            data=self._board.chains[lane],
            bit=place_of(wiring, chip, output) + 1,
            length=wiring.length,
            count=len(leds),
            x=x,
            y=y,
        )
        return Trace(about, {("led", led) for led in leds}, set(map(self._pixel_of, leds)))

    def _driven_by(self, lane: int, chips: Iterable[int]) -> set[Pixel]:
        return self._pixels_of(product([lane], range(self._board.scan), chips))

    def _pixels_of(self, rows_of_chips: Iterable[tuple[int, int, int]]) -> set[Pixel]:
        """Each item is a lane, a row and a chip."""
        by_slot = leds_by_slot(self._wiring)
        lasts = (slot_of(self._wiring, *it, 0) for it in rows_of_chips)
        slots = (last - output for last in lasts for output in range(CHANNELS))
        return {self._pixel_of(by_slot[slot]) for slot in slots if slot in by_slot}
