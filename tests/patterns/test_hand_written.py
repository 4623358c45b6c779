"""Pictures as people type them into their own code."""

import pytest

from paneltwin import InputError
from paneltwin.patterns.files.choices import ReadOptions
from paneltwin.patterns.files.reader import read_pattern
from pattern_files import (
    ART,
    COLOUR,
    LETTERS,
    MONO,
    PALETTE,
    PANEL,
    PLACES,
    ROWS,
    WORDS,
    grid,
    ink,
    listed,
    read,
)
from rig import painted

DOTS = [(x, y) for y, row in enumerate(ROWS) for x, it in enumerate(row) if it]
HEART = [".#.#.", "#####", "#####", ".###.", "..#.."]


def said(text):
    return " ".join(map(str, read_pattern(text.encode(), PANEL, ReadOptions()).notes))


def plots(form, dots=DOTS):
    return "".join(form.format(x=x, y=y) + "\n" for x, y in dots)


@pytest.mark.parametrize(
    "form",
    [
        "matrix.drawPixel({x}, {y}, 0xFFFF);",
        "display.pixel({x}, {y}, 1)",
        "sense.set_pixel({x}, {y}, (255, 255, 255))",
        "led.plot({x}, {y})",
        "m.setDot({x}, {y}, true);",
        "mx.setPoint({y}, {x}, true);",
        "lc.setLed(0, {y}, {x}, true);",
        "leds[XY({x}, {y})] = CRGB::White;",
    ],
)
def test_a_statement_for_each_pixel_is_a_picture(form):
    assert read(plots(form)) == [MONO]


def test_a_wait_ends_a_frame_and_only_clearing_wipes_it():
    line = plots("m.drawPixel({x}, {y}, 1);", [(x, 0) for x in range(8)])
    dot = "m.drawPixel(0, 7, 1);\ndelay(9);\n"
    frames = read(f"void loop() {{\n{line}delay(9);\n{dot}m.clear();\n{dot}}}")
    assert [it.rgb.count(255) // 3 for it in frames] == [8, 9, 1]


def test_a_function_that_also_draws_shapes_is_left_out_and_that_is_said():
    dots = plots("m.drawPixel({x}, {y}, 1);")
    shapes = f"void box() {{\n{dots}m.drawRect(0, 0, 24, 16, 1);\n}}\n"
    assert read(f"{shapes}void logo() {{\n{dots}}}") == [MONO]
    assert "were left out" in said(f"{shapes}void logo() {{\n{dots}}}")
    with pytest.raises(InputError):
        read(shapes)


def test_minus_one_is_a_dark_pixel_among_places_in_a_palette():
    colours = f"const uint32_t palette[] = {{{listed(PALETTE[1:], '0x{:06x}')}}};\n"
    places = listed([it - 1 for it in PLACES], "{}", 24)
    assert read(f"{colours}int sprite[16][24] = {{{places}}};") == [COLOUR]


def test_codes_that_are_named_after_colours_have_those_colours():
    names = dict(zip("KBGCR", ["BLACK", "BLUE", "GREEN", "CYAN", "RED"], strict=True))
    codes = "".join(f"#define {it} {n}\n" for n, it in enumerate(names.values()))
    cells = listed([names[LETTERS[it]] for it in WORDS], "{}", 24)
    (picture,) = read(f"{codes}byte logo[16][24] = {{{cells}}};")
    assert [bool(it) for it in picture.rgb] == [bool(it) for it in COLOUR.rgb]


def test_a_short_name_for_a_colour_from_another_file_has_that_colour():
    names = "#define WHT theme_colourWhite\n#define BLK theme_colourBlack\n"
    cells = listed([("BLK", "WHT")[it] for row in ROWS for it in row], "{}", 24)
    assert read(f"{names}Colour logo[16][24] = {{{cells}}};") == [MONO]


def test_a_picture_may_have_two_names():
    assert read(f"shown = logo = {ROWS}") == [MONO]


def test_fractions_are_a_level_each():
    levels = listed([0.8 * (it == "#") for row in HEART for it in row], "{}", 5)
    heart = painted(5, 5, lambda x, y: [204 * (HEART[y][x] == "#")] * 3)
    assert read(f"double heart[25] = {{{levels}}};") == [heart]


@pytest.mark.parametrize(
    "text", ["24 16\n" + "\n".join(ART), grid(",", lambda x, y: "01"[ink(x, y)], "16,24\n")]
)
def test_a_first_line_that_gives_the_size_is_no_row(text):
    assert (read(text), "Left out" in said(text)) == ([MONO], True)


@pytest.mark.parametrize("step", [1, -1])
def test_uno_r4_frames_may_be_one_flat_array_with_either_bit_first(step):
    def on(x, y):
        return abs(x - 5) + abs(y - 4) == 3

    bits = "".join("01"[on(x, y)] for y in range(8) for x in range(12))
    words = [int(bits[at : at + 32][::step], 2) for at in (0, 32, 64)]
    one, flat = (listed(it, "0x{:08x}", 3) for it in (words, words * 2))
    frames = read(f"const uint32_t a[] = {{{one}}};\nconst uint32_t b[] = {{\n{flat}}};")
    assert [it.rgb for it in frames] == [painted(12, 8, lambda x, y: [255 * on(x, y)] * 3).rgb] * 3


def test_piskel_s_arrays_keep_their_order_of_colours_without_its_defines():
    frame = listed([0xFF0000FF * (it == "#") for row in HEART for it in row], "0x{:08x}", 5)
    text = f'uint32_t a[][25] = {{{{{frame}}}}};\n/* Piskel data for "b" */\n'
    heart = painted(5, 5, lambda x, y: (255 * (HEART[y][x] == "#"), 0, 0))
    assert read(text) == [heart]


def test_a_grid_of_four_dots_a_row_is_no_palette():
    (picture,) = read("int up[4][4] = {{0,1,1,0}, {1,1,1,1}, {0,1,1,0}, {0,1,1,0}};")
    assert (picture.width, picture.rgb[:12:3]) == (4, b"\0\xff\xff\0")


def test_a_small_sprite_of_two_colours_is_no_palette():
    rows = ["ALPHA, RED, RED, ALPHA,", *["RED, RED, RED, RED,"] * 2, "ALPHA, RED, RED, ALPHA"]
    (picture,) = read("const int ballBitmap[] = {\n" + "\n".join(rows) + "\n};")
    assert (picture.width, picture.rgb[:6]) == (4, b"\0\0\0\xff\0\0")


def test_an_arduboy_sprite_is_in_upright_bytes():
    sprite = "const byte tile[] = {8, 8, 0x81, 0x00, 0x12, 0x40, 0x04, 0x11, 0x00, 0x06};\n"
    (picture,) = read(sprite + "void loop() { Sprites::drawOverwrite(0, 0, tile, 0); }")
    assert picture.rgb[:24:3] == b"\xff\0\0\0\0\xff\0\0"


def test_a_cross_among_colours_initials_is_dark():
    (picture,) = read("xRRx\nRWWR\nRBBR\nxRRx\n")
    assert picture.rgb[:6] == b"\0\0\0\xff\0\0"
