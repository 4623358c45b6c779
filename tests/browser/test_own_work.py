"""Pattern files, drawing, the mapper, and saving."""

import base64
import json
import subprocess
import zlib

from PIL import Image
from playwright.sync_api import expect

from paneltwin import Twin
from references import references
from rig import SAMPLES


def saved(site, kind, folder):
    site["#save"].click()
    with site.page.expect_download() as download:
        site[f'#saving [value="{kind}"]'].click()
    download.value.save_as(folder / download.value.suggested_filename)
    return folder / download.value.suggested_filename


def test_the_public_pictures_give_their_reference_frames_without_image_decoder(visit, shared):
    with visit(
        reduced_motion="reduce",
        before=lambda page: page.add_init_script("delete window.ImageDecoder"),
    ) as site:
        site.board("strip")
        site.set("width", 48)
        for path, expected in references(shared):
            site.offer(path)
            frames = site.stored(f'"file {path.name}"')["pattern"]["frames"]
            assert [tuple(frame[:2]) for frame in frames] == [it.size for it, _ in expected], path
            for (_, _, ms, packed), (image, delay_ms) in zip(frames, expected, strict=True):
                pairs = zip(zlib.decompress(base64.b64decode(packed)), image.tobytes(), strict=True)
                assert max(abs(a - b) for a, b in pairs) <= 2, path
                assert delay_ms in (None, ms), path


def test_a_50_megapixel_photo_arrives_upright_and_a_1000_frame_gif_loads(site, tmp_path):
    photo, exif = Image.new("L", (5000, 10_000)), Image.Exif()
    photo.paste(255, (0, 0, 5000, 2500))
    exif[0x0112] = 6
    photo.save(tmp_path / "phone.jpg", exif=exif)
    site.open(tmp_path / "phone.jpg")
    assert {x for x, _ in site.lit()} == set(range(48, 64))
    first, *rest = (Image.new("L", (160, 80), n % 256) for n in range(1000))
    first.save(tmp_path / "long.gif", save_all=True, append_images=rest, duration=30)
    site.open(tmp_path / "long.gif")
    expect(site["#file-hint"]).to_contain_text("1000 frames")


def test_a_pasted_array_offers_its_readings(site):
    site.set("width", 16)
    site.set("height", 16)
    site.paste("// 16x16\nbyte a[] = {0x01," + "0," * 31 + "};")
    expect(site["#readings-list .thumb"]).to_have_count(3)
    site.page.get_by_role("button", name="rows, high bit left").click()
    assert site.lit() == {(7, 0): "W"}
    site.page.get_by_role("button", name="pages, high bit on top").click()
    assert site.lit() == {(0, 7): "W"}
    site.paste("x\t\n\tx\n")
    expect(site["#readings-list .thumb"]).to_have_count(0)
    assert len(site.lit()) == 128


def test_several_files_are_one_animation_and_a_sheet_can_be_cut(site, tmp_path):
    for n in (10, 9):
        Image.new("RGB", (128, 32), "red" if n == 9 else "blue").save(tmp_path / f"{n}.png")
    site["#file"].set_input_files([tmp_path / "10.png", tmp_path / "9.png"])
    expect(site["#file-hint"]).to_contain_text("9.png and 1 more, 2 frames")
    site["#readings-size"].fill("32x32")
    site["#readings-size"].press("Enter")
    expect(site["#file-hint"]).to_contain_text("8 frames")
    assert set(site.lit().values()) == {"R"}


def test_drawing_by_mouse_touch_and_keyboard_outlasts_a_reload(visit):
    with visit(reduced_motion="reduce", has_touch=True) as site:
        page = site.page
        site["#draw"].click()
        site["#draw-clear"].click()
        site["#draw-colour"].fill("#ff0000")
        page.mouse.move(*site.led_position(2, 0))
        page.mouse.down()
        page.mouse.move(*site.led_position(2, 31))
        page.mouse.up()
        wall = {(2, y): "R" for y in range(32)}
        assert site.lit() == wall
        page.touchscreen.tap(*site.led_position(9, 9))
        assert site.lit() == wall | {(9, 9): "R"}
        page.keyboard.press("Control+z")
        site["#draw-add"].click()
        site["#draw-delay"].fill("750")
        site["#draw-colour"].fill("#00ff00")
        site['[name="tool"][value="fill"]'].check()
        site["#display"].press("ArrowRight")
        site["#display"].press("Space")
        site["#draw-undo"].click()
        assert site.lit() == wall
        site["#draw-redo"].click()
        filled = wall | {(x, y): "G" for x in (0, 1) for y in range(32)}
        assert site.lit() == filled
        page.wait_for_timeout(600)
        assert [frame[2] for frame in site.stored(",750,")["pattern"]["frames"]] == [200, 750]
        site.reload()
        assert site.lit() == wall
        site.example("Voltmeter")
        site.reopen("Drawing 1")
        expect(site["#position"]).to_have_text("1 / 2")
        site["#forward"].click()
        assert site.lit() == filled


def test_a_segment_and_its_ram_bit_are_twins(site):
    site.board("lcd-6digit")
    site["#text"].fill(" ")
    bit = site.page.get_by_role("button", name="Address 0, bit 3")
    bit.click()
    assert site.greys([(92.3, 12.2)])[0] < 90
    site.click_led(91.8, 11.7)
    expect(bit).to_have_attribute("aria-pressed", "false")


def test_the_mapper_gives_a_glass_file_and_a_font_table(site, tmp_path):
    site.board("lcd-6digit")
    site.tab("mapper")
    site["#mapper-digits"].select_option("2")
    site["#mapper-start"].click()
    for n, answer in enumerate(
        [None, "2 c", "2 b", "2 a", "2 d", "2 e", "2 g", "2 f", '"kg"', "1 c", "1 b"]
    ):
        expect(site["#mapper-step"]).to_contain_text(f"SEG{n // 4} COM{n % 4}")
        if answer == "2 a":
            assert site.greys([(92.3, 12.2)])[0] < 90
        if answer == '"kg"':
            site["#mapper-icon"].fill(answer)
            site["#mapper-add"].click()
        elif answer:
            site.page.get_by_role("button", name=f"digit {answer}", exact=True).click()
        else:
            site["#mapper-skip"].click()
    site["#mapper-finish"].click()
    expect(site["#display"]).to_have_accessible_name(
        "1 × HG1621B, 10 segments. The glass reads “12”."
    )
    for button, name in (("file", "g.toml"), ("font", "g.h")):
        with site.page.expect_download() as download:
            site[f"#mapper-{button}"].click()
        download.value.save_as(tmp_path / name)
    assert Twin(tmp_path / "g.toml").show('17"kg"')["ram"][:3] == [0b1110, 0, 0b0111]
    assert "{3, 2, 1, 4, 5, 7, 6, NO_CELL}" in (tmp_path / "g.h").read_text()
    assert "0x0007,  // '7'" in (tmp_path / "g.h").read_text()
    subprocess.run(["avr-gcc", "-fsyntax-only", "-Werror", "-xc", tmp_path / "g.h"], check=True)


def test_everything_can_be_saved(site, tmp_path):
    site.example("Walking bit")
    with (
        Image.open(saved(site, "gif", tmp_path)) as gif,
        Image.open(saved(site, "png", tmp_path)) as png,
    ):
        assert (gif.n_frames, gif.info["duration"]) == (30, 80)
        gif.seek(15)
        for image, x in ((png, 0), (gif.convert("RGB"), 15)):
            assert (
                image.getpixel((16 + (image.width - 32) * (2 * x + 1) // 32, image.height // 2))[0]
                > 200
            )
    for kind, words in (
        ("vcd", "$var wire"),
        ("c", "frames[30][2]"),
        ("python", "FRAMES"),
        ("sketch", "void loop"),
    ):
        assert words in saved(site, kind, tmp_path).read_text("utf-8")
    site.offer(SAMPLES / "project-v1.paneltwin")
    expect(site["#set-rext_ohm"]).to_have_value("1500")
    again = json.loads(saved(site, "project", tmp_path).read_text())
    assert again == json.loads((SAMPLES / "project-v1.paneltwin").read_text())
