"""What each public picture should decode to: frames on black, each with its delay or `None`."""

from configparser import ConfigParser

from PIL import Image, ImageOps

_BMP_REFERENCES = {
    "pal1wb": "pal1", "pal4rle": "pal4", "rgb16-565pal": "rgb16-565",
    "pal8nonsquare": "pal8nonsquare-e",
}  # fmt: skip


def _on_black(image):
    image = image.convert("RGBA")
    return Image.alpha_composite(Image.new("RGBA", image.size, "black"), image).convert("RGB")


def _gif(path):
    conf = ConfigParser(interpolation=None)
    conf.read(path.with_suffix(".conf"))
    size = int(conf["config"]["width"]), int(conf["config"]["height"])
    frames = [conf[name] for name in conf["config"]["frames"].split(",") if name]
    return [
        (
            _on_black(Image.frombytes("RGBA", size, (path.parent / it["pixels"]).read_bytes())),
            10 * int(it.get("delay", 0)) or None,
        )
        for it in frames
    ]


def _still(path):
    if path.suffix == ".bmp":
        folder, name = path.parent / "reference", _BMP_REFERENCES.get(path.stem, path.stem)
        name = name if (folder / f"{name}.png").exists() else "pal8" if "pal8" in name else "rgb24"
        return Image.open(folder / f"{name}.png")
    image = Image.open(path)
    if image.mode == "I;16":
        image = Image.frombytes("L", image.size, image.tobytes()[1::2])
    if path.name in ("tbbn0g04.png", "tbwn0g16.png"):  # Their white is transparent.
        image.info["transparency"] = 255
    if path.name in ("tbbn2c16.png", "tbgn2c16.png"):  # So is theirs.
        image.info["transparency"] = (255, 255, 255)
    return ImageOps.invert(image.convert("L")) if path.suffix == ".pbm" else image


def references(shared):
    folder, kinds = (
        shared / "formats",
        ("png/*.png", "bmp/*.bmp", "jpeg/*.jpg", "pnm/*.p?m", "xbm/*.xbm"),
    )
    cases = [(path, _gif(path)) for path in sorted(folder.glob("gif/*.gif"))]
    cases += [
        (path, [(_on_black(_still(path)), None)])
        for kind in kinds
        for path in sorted(folder.glob(kind))
    ]
    return [(path, frames) for path, frames in cases if frames]
