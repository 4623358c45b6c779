"""The colours that a source file lists for its pictures' numbers or letters to stand for."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from paneltwin.patterns.files.bitmaps.roles import name_words
from paneltwin.patterns.files.code.arrays import Array
from paneltwin.patterns.files.code.library import known_name
from paneltwin.patterns.files.code.values import Colour, Items, Listing, Text, Value
from paneltwin.patterns.files.colours import spelt_colour
from paneltwin.patterns.files.layouts import Palette, numbers_per_pixel, pixels


def palette_in(array: Array) -> Palette:
    numbers, bits = array.numbers, array.bits
    has_alpha = bits == 8 and array.shape[1:] == (4,)
    layout = "rgb565" if bits == 16 else "rgba" if has_alpha else "rgb888"
    each = numbers_per_pixel(layout, bits)
    if not each or len(numbers) % each or array.stray or array.is_signed:
        return ()
    rgb = pixels(layout, bits, numbers)
    return [rgb[at : at + 3] for at in range(0, len(rgb), 3)]


def without_gaps(array: Array) -> Array:
    """In a grid of places in a palette, -1 is a transparent pixel."""
    is_grid = len(array.shape) > 1 and min(array.shape[-2:]) > 4 and not array.has_fractions
    if not (is_grid and array.is_signed and min(array.numbers) == -1):
        return array
    if not 1 < max(array.numbers) < min(64, len(array.numbers) // 4):
        return array
    numbers = [it + 1 for it in array.numbers]
    return replace(array, numbers=numbers, is_signed=False, has_gaps=True)


def with_named_colours(array: Array, listing: Listing) -> Array:
    """Where a file says `RED = 1` and draws with `RED`, the name gives the colour."""
    if array.is_colour or len(array.numbers) < 20 or not 0 < max(array.numbers) < 16:
        return array
    source = re.sub(r"//.*|#.*", "", listing.text[array.at : array.end])
    colours = {
        code: colour
        for word in sorted(set(re.findall(r"\b[A-Za-z_]\w{2,30}", source)))
        if type(code := listing.constants.get(word)) is int
        if isinstance(colour := known_name(word), Colour)
    }
    if not array.is_sound or set(array.numbers) - {0} - colours.keys():
        return array
    return replace(array, numbers=[colours.get(it, 0) for it in array.numbers], is_colour=True)


def keyed_colours(listing: Listing) -> dict[str, bytes]:
    """The colours of dictionaries such as `{"r": (255, 0, 0), ".": BLACK}`, by their keys."""
    colours: dict[str, bytes] = {}
    for binding in listing.bindings:
        if isinstance(binding.value, Items) and len(fields := binding.value.fields or {}) > 1:
            table = {key: _colour(value) for key, value in fields.items()}
            if None not in table.values() and any(it > 255 for it in table.values() if it):
                colours |= {key: (it or 0).to_bytes(3) for key, it in table.items()}
    return colours


def numbered_palette(colours: dict[str, bytes]) -> Palette:
    count = next(n for n in range(len(colours) + 2) if n and str(n) not in colours)
    return [colours.get(str(n), bytes(3)) for n in range(count)] if count > 1 else ()


class Listed(NamedTuple):
    name: str
    at: int
    colours: Palette


def palette_for(array: Array, palettes: Sequence[Listed]) -> Palette:
    """Of the palettes with a colour for each of its numbers, the likest in name, or the closest.

    One that is a colour short is counted from 1, and 0 is dark.
    """
    top, words = max(array.numbers), set(name_words(array.name))

    def distance(it: Listed) -> tuple[int, bool, int]:
        return -len(words & set(name_words(it.name))), top == len(it.colours), abs(it.at - array.at)

    fitting = [
        it for it in palettes if top <= len(it.colours) and (top > 1 or len(it.colours) == 2)
    ]
    if array.bits != 8 or not fitting:
        return ()
    colours = min(fitting, key=distance).colours
    return [bytes(3), *colours] if top == len(colours) or array.has_gaps else colours


def _colour(value: Value) -> int | None:
    match value:
        case Colour() | int() if 0 <= value < 1 << 24:
            return value
        case Text():
            return spelt_colour(value.whole)
        case Items(values=[int(red), int(green), int(blue)]):
            return spelt_colour(f"{red},{green},{blue}")
    return None
