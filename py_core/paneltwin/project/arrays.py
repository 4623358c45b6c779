"""Every frame as an array, in C or Python. PanelTwin reads these back."""

import re
from collections.abc import Iterator, Sequence

from paneltwin.boards.lcd import CELLS
from paneltwin.boards.led import LedBoard
from paneltwin.drivers import greys
from paneltwin.signals.bits import nibbles, packed_digits
from paneltwin.sources.player import Player


def comment(text: str) -> str:
    """Users' text, with nothing left that could end a comment or join the next line to it."""
    return re.sub(r"[^A-Za-z0-9 .,:()_-]", "_", text)[:80]


def number_lines(numbers: Sequence[int], per_line: int = 16) -> str:
    words = [f"0x{number:02x}," for number in numbers]
    return "".join(
        f"    {' '.join(words[n : n + per_line])}\n" for n in range(0, len(words), per_line)
    )


def _frames(player: Player) -> tuple[str, list[bytes]]:
    """What the numbers mean, and the numbers."""
    board, reel, count = player.board, player.reel, range(player.frames)
    if not isinstance(board, LedBoard):
        rams = [bytes(nibbles(reel.frame(n).data[-CELLS:])) for n in count]
        return "HG1621B RAM: a nibble per address, with COM0 in bit 0", rams
    assert reel.rgb
    size, pictures = f"{board.width}x{board.height}px", [reel.rgb(n) for n in count]
    if len(board.colours) > 1:
        return f"{size}, RGB888: red, green and blue bytes, row by row", pictures
    shades = [greys.channels(rgb, board.colours) for rgb in pictures]
    if board.depth > 1 and any(set(it) - {0, 255} for it in shades):
        return f"{size}, grey: a byte per pixel, row by row", shades
    if player.style.dither:
        shades = [greys.dithered(it, board.width, 1, 1, board.gamma) for it in shades]
    return f"{size}, rows: a bit per pixel, high bit left", [
        b"".join(_rows(it, board.width)) for it in shades
    ]


def _rows(shades: bytes, width: int) -> Iterator[bytes]:
    digits = shades.translate(b"0" * 128 + b"1" * 128)
    for start in range(0, len(digits), width):
        yield packed_digits(digits[start : start + width])


def _delays(player: Player) -> str:
    return ", ".join(str(round(ms)) for ms in player.delays_ms)


def c_arrays(player: Player) -> str:
    meaning, frames = _frames(player)
    bodies = "".join(f"  {{\n{number_lines(frame)}  }},\n" for frame in frames)
    return (
        f"// From PanelTwin, for {comment(player.board.name)}.\n#include <stdint.h>\n\n"
        "#ifndef PROGMEM\n#define PROGMEM\n#endif\n\n"
        f"// {meaning}\nconst uint8_t frames[{len(frames)}][{len(frames[0])}] PROGMEM = {{\n"
        f"{bodies}}};\n\n"
        f"const uint32_t delays_ms[{len(frames)}] = {{{_delays(player)}}};\n"
    )


def python_arrays(player: Player) -> str:
    meaning, frames = _frames(player)
    bodies = "".join(f"  bytes([\n{number_lines(frame)}  ]),\n" for frame in frames)
    return (
        f"# From PanelTwin, for {comment(player.board.name)}.\n\n"
        f"# {meaning}\nFRAMES = [\n{bodies}]\n\nDELAYS_MS = [{_delays(player)}]\n"
    )
