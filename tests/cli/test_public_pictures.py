from functools import partial
from io import BytesIO

import pytest
from PIL import Image

from paneltwin.cli.pictures import read_pictures
from paneltwin.patterns.files.choices import ReadOptions, Target
from paneltwin.patterns.files.gif import decode_still, take_apart
from paneltwin.patterns.files.reader import read_pattern
from paneltwin.patterns.picture import picture_format
from references import references


def decoded(path):
    data = path.read_bytes()
    if name := picture_format(data):
        return read_pictures(data, name, lambda size, _: size)
    return read_pattern(data, Target((128, 128), False), ReadOptions()).readings[0].load()


def test_each_gives_its_reference_frames(shared):
    cases = references(shared)
    assert len(cases) > 140
    for path, expected in cases:
        frames = decoded(path)
        assert [(it.width, it.height) for it in frames] == [it.size for it, _ in expected], path
        for frame, (image, delay_ms) in zip(frames, expected, strict=True):
            assert max(abs(a - b) for a, b in zip(frame.rgb, image.tobytes(), strict=True)) <= 1, (
                path
            )
            assert delay_ms in (None, frame.delay_ms), path


@pytest.mark.parametrize(("name", "frames"), [("digits", 10), ("letters", 26)])
def test_led_matrix_editor_s_sets(shared, cli_json, name, frames):
    show = partial(cli_json, "show", shared / "formats" / "hex8x8" / f"{name}.txt")
    report = show("--board=hub08-64x16", "--set=width=8", "--set=height=8", "--frame=1")
    assert (report["frames"], report["findings"]) == (frames, [])
    assert (
        "".join(".#"[ma > 0] for (ma,) in report["led_ma"][7])
        == {10: ".######.", 26: ".#####.."}[frames]
    )


def test_our_own_gif_decoder_agrees_with_pillow(shared):
    for path in shared.glob("formats/gif/*.gif"):
        for still in take_apart(path.read_bytes()).stills:
            image = Image.open(BytesIO(still.file)).convert("RGBA")
            seen = Image.alpha_composite(Image.new("RGBA", image.size), image).tobytes()
            assert decode_still(still) == seen, path
