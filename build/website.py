"""Builds the static site. Every address in it is relative, so it works from any folder."""

import json
import shutil
import sys
import tomllib
from collections.abc import Sequence
from io import BytesIO
from pathlib import Path
from string import Template

from hatchling.builders.wheel import WheelBuilder
from PIL import Image

from arduino import practice_firmware
from environment import ROOT, digest, pins, prepare_node_modules, pyodide_wheels
from fonts import prepare_fonts
from runtime import bundle, compile_wheels, copy_licences, copy_runtime

WEB = ROOT / "web"
SITE = ROOT / "dist" / "site"
FIRMWARE = WEB / "firmware" / "paneltwin_bridge" / "paneltwin_bridge.ino"

_CIRCUIT = (
    "py_core/paneltwin/circuit",
    "py_core/paneltwin/language/catalogues/en/circuit.ftl",
    "web/paneltwin_page/circuit",
)
"""The page fetches these when the circuit is first opened, and unpacks them beside the rest."""

_PLUGINS_OFF = (
    "codemirror",
    "deprecations-manager",
    "donkey",
    "error",
    "py-editor",
    "py-game",
    "py-terminal",
)


def build_site(site: Path) -> None:
    prepare_node_modules()
    shutil.rmtree(site, ignore_errors=True)
    runtime, app = site / "assets" / "runtime", site / "assets" / "app"
    copy_runtime(runtime)
    copy_licences(site / "licences")
    app.mkdir()
    (fonts := site / "assets" / "fonts").mkdir()
    for path in prepare_fonts():
        shutil.copyfile(path, fonts / path.name)
    styles = sorted(WEB.glob("styles/*.css"), key=lambda path: (path.stem != "layout", path.stem))
    (app / "styles.css").write_bytes(b"\n".join(map(Path.read_bytes, styles)))
    for path in (WEB / "boot.js", WEB / "start.py", WEB / "icon.svg"):
        shutil.copyfile(path, app / path.name)
    shutil.copyfile(FIRMWARE, app / FIRMWARE.name)
    bundle(sorted(WEB.glob("scripts/*.js")), app)
    lessons = {
        path.stem[3:]: path.read_text("utf-8") for path in sorted(WEB.glob("lessons/*.toml"))
    }
    starters = {path.stem.upper(): path.read_text("utf-8") for path in WEB.glob("starters/*.py")}
    for name, texts in (("lessons", lessons), ("starters", starters)):
        (app / f"{name}.json").write_text(json.dumps(texts), "utf-8")
    shutil.copyfile(pyodide_wheels(*pins("qr"))[0], app / "qr.zip")
    shutil.copyfile(practice_firmware(FIRMWARE), app / "practice.hex")
    wheels = [
        _wheel("paneltwin", ["py_core/paneltwin"], app, but=_CIRCUIT),
        _wheel("paneltwin-page", ["web/paneltwin_page"], app, but=_CIRCUIT),
    ]
    circuit = app / _wheel("paneltwin-circuit", _CIRCUIT, app)
    compile_wheels(*(app / wheel for wheel in wheels), circuit)
    circuit.rename(app / "circuit.zip")
    for path in WEB.glob("circuit/*"):
        shutil.copyfile(path, app / path.name)
    (app / "poster.webp").write_bytes(_poster())
    runtime, app, fonts = map(_named_by_contents, (runtime, app, fonts))

    def address(path: Path) -> str:
        return f"./{path.relative_to(site).as_posix()}"

    plugins = {"plugins": [f"!{name}" for name in _PLUGINS_OFF]}
    config = {
        "interpreter": address(runtime / "pyodide.mjs"),
        # Unpacking them needs no installer, which would be one more download.
        "files": {address(app / wheel): "./*" for wheel in wheels},
        **plugins,
    }
    fetched = [*runtime.glob("*.wasm"), *runtime.glob("*.zip"), *site.glob("assets/*/*.whl")]
    page = Template((WEB / "index.html").read_text("utf-8")).substitute(
        {
            path.stem: Template(path.read_text("utf-8")).substitute(
                app=address(app), runtime=address(runtime), core=wheels[0], fonts=address(fonts)
            )
            for path in WEB.glob("parts/*.html")
        },
        app=address(app),
        runtime=address(runtime),
        config=json.dumps(config),
        plugins=json.dumps(plugins),
        downloads=" ".join(map(address, fetched)),
        pyscript_core=address(next(runtime.glob("pyscript/core-*.js"))),
        download_bytes=sum(path.stat().st_size for path in fetched),
    )
    (site / "index.html").write_text(page, "utf-8")
    headers = tomllib.loads((ROOT / "netlify.toml").read_text("utf-8"))["headers"]
    (site / "_headers.json").write_text(json.dumps(headers), "utf-8")
    notices = [(ROOT / name).read_text("utf-8") for name in ("NOTICES.md", "LICENSE")]
    (site / "notices.txt").write_text("\n".join(notices), "utf-8")
    # The fonts are large and many never need them, so the page keeps each when it is first used.
    assets = sorted(path for path in site.glob("assets/**/*") if path.parent != fonts)
    files = [address(path) for path in assets if path.is_file()]
    facts = {
        "VERSION": digest(page.encode()),
        "APP": address(app),
        "FILES": [*files, "notices.txt"],
    }
    head = "".join(f"const {name} = {json.dumps(value)};\n" for name, value in facts.items())
    (site / "offline.js").write_text(head + (WEB / "offline.js").read_text("utf-8"), "utf-8")


def pack_site(site: Path, archive: Path) -> Path:
    return Path(shutil.make_archive(str(archive.with_suffix("")), "zip", site))


def _named_by_contents(folder: Path) -> Path:
    files = sorted(path for path in folder.rglob("*") if path.is_file())
    name = digest(*(part for path in files for part in (path.name.encode(), path.read_bytes())))
    return folder.rename(folder.with_name(f"{folder.name}-{name}"))


def _wheel(name: str, paths: Sequence[str], folder: Path, but: Sequence[str] = ()) -> str:
    """A wheel for the browser: no command line, and so no dependencies."""
    version = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["version"]
    target = {
        "only-include": list(paths),
        "sources": ["py_core", "web"],
        "exclude": ["cli/", "__main__.py", "*.dots", *but],
    }
    config = {
        "project": {
            "name": name,
            "version": version,
            "requires-python": ">=3.11",
            "license-files": ["LICENSE"],
        },
        "tool": {"hatch": {"build": {"targets": {"wheel": target}}}},
    }
    (wheel,) = WheelBuilder(str(ROOT), config=config).build(
        directory=str(folder), versions=["standard"]
    )
    return Path(wheel).name


def _poster() -> bytes:
    """The opening frame, for the wait. It too went through the pins."""
    sys.path.insert(0, str(ROOT / "py_core"))
    from paneltwin.cli.png import png_bytes
    from paneltwin.session.bench import Bench

    outcome = Bench().playback.outcome
    file = BytesIO()
    Image.open(BytesIO(png_bytes(outcome))).save(file, "WEBP", quality=45, method=6)
    return file.getvalue()
