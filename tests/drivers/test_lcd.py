import json

import pytest

from paneltwin import InputError, Twin
from rig import LCD_BOARDS, codes, message, painted, white


@pytest.mark.parametrize("vdd_v", [3, 3.3, 5])
@pytest.mark.parametrize("board", LCD_BOARDS)
def test_every_glass_starts_up_within_the_datasheet(board, vdd_v):
    report = Twin(board, vdd_v=vdd_v).show("12")
    assert (report["lcd_on"], report["bias"], report["commons"]) == (True, "1/3", 4)
    assert report["findings"] == []


@pytest.mark.parametrize(
    ("board", "typed", "text", "icons"),
    [
        ("lcd-6digit", "-12.345", "-12.345", []),
        ("lcd-6digit", "−7,5", "   -7.5", []),
        ("lcd-6digit", ".5", "     .5", []),
        ("lcd-6digit", "18.3°C", " 18.3°C", []),
        ("lcd-6digit", "12.", "   12. ", []),
        ("lcd-6digit", "", "      ", []),
        ("lcd-6digit", "Err", "   Err", []),
        ("lcd-6digit", "9{battery1}{BATTERY2}", "     9", ["battery1", "battery2"]),
        ("lcd-thermo", "23.5°C|67.25 %RH", " 23.5 \n 67.25", ["degC", "percent", "RH"]),
        ("lcd-thermo", "1\n2", "    1\n    2", []),
        ("lcd-14seg", "Wax 1.5%", " WAX 1.5%", []),
    ],
)
def test_text_on_the_glass(board, typed, text, icons):
    report = Twin(board).show(typed)
    assert (report["text"], report["icons"], report["frames"]) == (text, icons, 1)
    assert report["findings"] == []


def test_every_letter_and_digit_is_distinct_on_14_segments():
    twin = Twin("lcd-14seg")
    for text in ("ABCDEFGH", "IJKLMNOP", "QRSTUVWX", "YZ012345", "6789-+*/"):
        assert twin.show(text)["text"] == text


def test_the_ram_for_a_number_is_what_the_glass_s_drawing_says():
    assert Twin("lcd-6digit").show("123.456")["ram"][:12] == [
        10,
        15,
        10,
        13,
        7,
        12,
        14,
        5,
        12,
        7,
        6,
        0,
    ]


def test_long_text_scrolls():
    twin = Twin("lcd-6digit")
    assert twin.show("12345678")["frames"] == 14
    assert [twin.show("12345678", frame=n)["text"] for n in (0, 2, 4, 13)] == [
        "123456",
        "345678",
        "5678  ",
        " 12345",
    ]


def test_a_character_that_cannot_be_formed_gets_a_notice():
    report = Twin("lcd-6digit").show("1W2")
    assert (report["text"], codes(report, "note")) == ("   1 2", {"text"})
    assert "'W'" in message(report, "text")


def test_a_point_that_the_glass_lacks_gets_a_notice():
    assert "only after digit 3, 4, 5" in message(Twin("lcd-6digit").show("3.14159"), "text")


def test_a_mistyped_icon_is_refused():
    with pytest.raises(InputError, match="Did you mean battery1"):
        Twin("lcd-6digit").show("1{batery1}")


def test_a_picture_goes_to_the_grid():
    picture = painted(32, 4, lambda x, y: (255 * (x % 16 >> y & 1),) * 3)
    assert Twin("lcd-raw").show(picture)["ram"] == list(range(16)) * 2
    with pytest.raises(InputError, match="lcd-raw"):
        Twin("lcd-6digit").show(white(32, 4))


@pytest.mark.parametrize(
    ("board", "trace"), [("lcd-6digit", "ht1621-marpta"), ("lcd-thermo", "ht1621-micropython")]
)
def test_we_write_the_same_ram_as_public_libraries(shared, board, trace):
    expected = json.loads((shared / "captures" / f"{trace}.json").read_text("utf-8"))["expected"]
    icons = "".join(f"{{{icon}}}" for icon in expected["icons"])
    for address in (2, 13, 17) if board == "lcd-thermo" else ():
        expected["ram"][address] &= ~1  # That library also sets bits with no segment behind them.
    assert Twin(board).show(expected["text"] + icons)["ram"] == expected["ram"]
