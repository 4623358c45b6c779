"""Compiles a sketch for the Uno with Debian's toolchain."""

import subprocess
from pathlib import Path

from environment import CACHE, SetupError, debian_install, digest, need_program, run

_PACKAGES = "arduino-builder", "arduino-core-avr", "gcc-avr", "avr-libc"
_HARDWARE = "/usr/share/arduino/hardware", "/usr/share/arduino-builder"


def need_toolchain() -> None:
    if not Path(_HARDWARE[0], "arduino", "avr").is_dir():
        debian_install(*_PACKAGES)
    for program in ("arduino-builder", "avr-gcc"):
        need_program(program, *_PACKAGES)


def compile_sketch(source: str, flags: str = "") -> Path:
    """The path of its .hex file."""
    folder = CACHE / "sketches" / digest(source.encode(), flags.encode())
    sketch, built = folder / "sketch" / "sketch.ino", folder / "built"
    if not (built / "sketch.ino.hex").exists():
        for path in (sketch.parent, built):
            path.mkdir(parents=True, exist_ok=True)
        sketch.write_text(source, "utf-8")
        command = [
            *("arduino-builder", "-compile", "-fqbn", "arduino:avr:uno", "-tools", "/usr/bin"),
            *(word for path in _HARDWARE for word in ("-hardware", path)),
            # Debian's core needs this constant, which its compiler's headers lack.
            *("-prefs", f"compiler.cpp.extra_flags=-DDECIMAL_DIG=__DECIMAL_DIG__ {flags}"),
            *("-build-path", str(built), str(sketch)),
        ]
        result = subprocess.run(command, capture_output=True, text=True)
        if result.returncode:
            (built / "sketch.ino.hex").unlink(missing_ok=True)
            raise SetupError(f"The sketch does not build:\n{result.stdout}{result.stderr}")
    return built / "sketch.ino.hex"


def practice_firmware(sketch: Path) -> Path:
    """The bridge for the page's emulator. It is kept in the checkout, so that the site builds
    without a toolchain, and named after its sources, so that it cannot go stale."""
    core = sketch.parents[1] / "practice" / "core.h"
    sources = (path.read_text("utf-8").encode() for path in (sketch, core))
    built = core.with_name(f"bridge-{digest(*sources)}.hex")
    if not built.exists():
        need_toolchain()
        CACHE.mkdir(exist_ok=True)
        options = "-mmcu=atmega328p", "-DF_CPU=16000000L", "-Os", "-std=gnu++11", "-include", core
        run("avr-g++", *options, "-xc++", sketch, "-o", CACHE / "practice.elf")
        for old in core.parent.glob("*.hex"):
            old.unlink()
        run("avr-objcopy", "-Oihex", CACHE / "practice.elf", built)
    return built
