import os
import random
from threading import Thread

import pytest
from PIL import Image

from rig import LCD_BOARDS, LED_BOARDS, SAMPLES, flat, lit, vcd_changes


def test_boards_lists_every_preset(cli):
    status, out, _ = cli("boards")
    assert status == 0
    assert {line.split()[0] for line in out.splitlines()} == {*LED_BOARDS, *LCD_BOARDS}


@pytest.mark.parametrize("text", ["-12.345", "-5°C"])
def test_text_may_start_with_a_minus(cli_json, text):
    assert cli_json("show", "--text", text, "--board", "lcd-6digit")["text"].strip() == text


def test_the_report_has_its_fixed_keys(cli_json):
    report = cli_json("show", "--text", "A", "--board", "hub75-32x16", "--set", "vdd_v=9")
    assert report["format"] == 1
    assert (len(report["led_ma"]), len(report["led_ma"][0]), len(report["led_ma"][0][0])) == (
        16,
        32,
        3,
    )
    assert {"part", "config", "iout_ma", "power_w", "junction_c"} <= report["chips"][0].keys()
    assert report["findings"][0].keys() == {
        "code",
        "severity",
        "message",
        "count",
        "first_ns",
        "advice",
    }


@pytest.mark.parametrize("kind", ["PNG", "GIF", "BMP", "WEBP"])
def test_a_picture_is_known_by_its_contents_and_taken_pixel_for_pixel(cli_json, tmp_path, kind):
    image = Image.new("RGB", (32, 16))
    image.putpixel((30, 2), (0, 255, 0))
    image.save(tmp_path / "picture.txt", kind, lossless=True)
    assert lit(cli_json("show", tmp_path / "picture.txt", "--board", "hub75-32x16")) == {(30, 2, 1)}


def test_a_photo_is_turned_upright(cli_json, tmp_path):
    image = Image.new("RGB", (400, 800))
    image.paste("white", (0, 0, 400, 400))
    exif = Image.Exif()
    exif[0x0112] = 6  # To be turned a quarter clockwise.
    image.save(tmp_path / "photo.jpg", exif=exif)
    leds = lit(
        cli_json("show", tmp_path / "photo.jpg", "--board", "hub12-32x16", "--set", "depth=1")
    )
    assert leds == {(x, y, 0) for x in range(16, 32) for y in range(16)}


def test_transparent_is_dark_and_16_bit_grey_is_not_clipped(cli_json, tmp_path):
    linear = "--board", "strip", "--set", "depth=8", "--set", "gamma=1"
    clear, deep = Image.new("RGBA", (16, 1)), Image.new("I;16", (16, 1))
    for x, share in enumerate((255, 51)):
        clear.putpixel((x, 0), (255, 255, 255, share))
        deep.putpixel((x, 0), share * 257)
    clear.putpixel((2, 0), (255, 255, 255, 0))
    for image in (clear, deep):
        image.save(tmp_path / "a.png")
        full, fifth, none = flat(cli_json("show", tmp_path / "a.png", *linear))[:3]
        assert (fifth / full, none) == (pytest.approx(0.2), 0)


def test_a_frame_of_an_animation(cli, cli_json, tmp_path):
    frames = [Image.new("L", (16, 1)) for _ in range(3)]
    for n, frame in enumerate(frames):
        frame.putpixel((n, 0), 255)
    frames[0].save(tmp_path / "a.gif", save_all=True, append_images=frames[1:])
    report = cli_json("show", tmp_path / "a.gif", "--board", "strip", "--frame", 2)
    assert (report["frames"], lit(report)) == (3, {(2, 0, 0)})
    for frame in (3, -1):
        status, _, err = cli("show", tmp_path / "a.gif", "--frame", frame)
        assert (status, "from 0 to 2" in err) == (2, True)


def test_png_and_vcd(cli, tmp_path):
    image = Image.new("L", (16, 1))
    image.putpixel((15, 0), 255)
    image.save(tmp_path / "in.png")
    files = "--png", tmp_path / "out.png", "--vcd", tmp_path / "out.vcd"
    assert cli("show", tmp_path / "in.png", "--board", "strip", *files)[0] == 0
    with Image.open(tmp_path / "out.png") as out:
        first, last = (out.getpixel((out.width * n // 32, out.height // 2)) for n in (1, 31))
    assert (last[0], max(first) < 40) == (255, True)
    assert vcd_changes((tmp_path / "out.vcd").read_text())[0][1].keys() == {
        "SDI",
        "CLK",
        "LE",
        "OE",
    }


def test_the_lcd_s_png_darkens_with_its_segments(cli, tmp_path):
    dark = []
    for text in ("1", "888888"):
        cli("show", "--text", text, "--board", "lcd-6digit", "--png", tmp_path / "a.png")
        with Image.open(tmp_path / "a.png") as image:
            dark.append(sum(image.convert("L").histogram()[:80]))
    assert dark[1] / dark[0] == pytest.approx(21, rel=0.15)


def test_strict_fails_on_an_error_only(cli):
    show = "show", "--text", "A", "--board", SAMPLES / "bicolour-v1.toml"
    assert cli(*show, "--set", "clock_hz=50M")[0] == 0
    assert cli(*show, "--set", "clock_hz=50M", "--strict")[0] == 1
    assert cli(*show, "--set", "rext_ohm=9000", "--strict")[0] == 0


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["missing.png"], "Cannot open 'missing.png'"),
        (["."], "Cannot open"),
        (["empty.png"], "is empty"),
        (["words.png"], "not a PNG, JPEG"),
        (["cut.png"], "damaged or cut short"),
        (["--text", "A", "--set", "depth"], "takes a pair"),
        (["--text", "A", "--set", "dept=3"], "Did you mean depth"),
        (["--text", "A", "--png", "no/where.png"], "Cannot write"),
        (["--text", "A", "cut.png"], "either PATTERN"),
        ([], "either PATTERN"),
    ],
)
def test_bad_input_exits_2_with_its_cause(cli, tmp_path, monkeypatch, arguments, words):
    monkeypatch.chdir(tmp_path)
    Image.effect_noise((64, 64), 50).save("whole.png")
    (tmp_path / "cut.png").write_bytes((tmp_path / "whole.png").read_bytes()[:900])
    (tmp_path / "empty.png").touch()
    (tmp_path / "words.png").write_bytes(b"\x00\x01 some words")
    status, out, err = cli("show", *arguments)
    assert (status, out) == (2, "")
    assert words in err


@pytest.mark.parametrize("kind", ["PNG", "GIF", "BMP", "WEBP", "JPEG"])
def test_a_mangled_picture_never_gives_a_traceback(cli, tmp_path, kind):
    rng, path = random.Random(kind), tmp_path / "picture"
    Image.frombytes("RGB", (16, 8), rng.randbytes(384)).save(path, kind)
    whole, statuses = path.read_bytes(), set()
    for _ in range(25):
        data = bytearray(whole[: rng.choice([len(whole), rng.randrange(1, len(whole))])])
        data[rng.randrange(len(data))] = rng.randrange(256)
        path.write_bytes(data)
        statuses.add(cli("show", path, "--board", "strip")[0])
    assert 2 in statuses <= {0, 2}


@pytest.mark.skipif(not hasattr(os, "mkfifo"), reason="There are no named pipes here.")
def test_a_pattern_comes_through_a_pipe(cli_json, tmp_path):
    os.mkfifo(pipe := tmp_path / "pattern")
    Thread(target=pipe.write_text, args=["12.5\n"], daemon=True).start()
    assert cli_json("show", pipe, "--board", "lcd-6digit")["text"].strip() == "12.5"
