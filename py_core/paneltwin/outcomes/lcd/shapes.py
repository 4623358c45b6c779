"""Glass as polygons: slanted digits with bevelled segments, marks, and the raw grid."""

import math
import re
from collections.abc import Iterator

from paneltwin.boards.lcd import CELLS, Digit, Glass, Mark
from paneltwin.chips.lcd.hg1621b import ADDRESSES, COMMONS
from paneltwin.patterns.text import dots

GLASS_RGB = (172, 184, 158)
INK_RGB = (22, 30, 26)
UNLIT_SHARE = 0.07
"""How dark a segment is when it is off: its electrode can just be seen."""

Point = tuple[float, float]
Polygon = list[Point]

_WIDTH = 0.56  # These are shares of a digit's height.
_SLANT = 0.09


def cell_shapes(glass: Glass) -> dict[int, list[Polygon]]:
    """Each cell's polygons, in the glass's own units."""
    shapes: dict[int, list[Polygon]] = {}
    for digit in glass.digits:
        for cell, polygon in _digit(digit):
            shapes[cell] = [polygon]
    for mark in glass.marks:
        shapes.setdefault(mark.cell, []).extend(_mark(mark))
    if glass.grid:
        pitch = min(glass.width / (ADDRESSES + 2), glass.height / (COMMONS + 2))
        left, top = (glass.width - ADDRESSES * pitch) / 2, (glass.height - COMMONS * pitch) / 2
        for cell in range(CELLS):
            x, y = (n + 0.06 for n in divmod(cell, COMMONS))
            shapes[cell] = [_box(left + x * pitch, top + y * pitch, 0.88 * pitch, 0.88 * pitch)]
    return shapes


def cell_outlines(glass: Glass) -> dict[int, str]:
    """Each cell as the data of an SVG path."""
    return {
        cell: "".join(f"M{'L'.join(f'{x:.2f} {y:.2f}' for x, y in shape)}Z" for shape in shapes)
        for cell, shapes in cell_shapes(glass).items()
    }


def cell_at(glass: Glass, x: float, y: float) -> int | None:
    """The cell with the outline nearest to a point, if that is within a finger's reach."""
    distance, cell = min(
        (_distance(x, y, a, b), cell)
        for cell, polygons in cell_shapes(glass).items()
        for polygon in polygons
        for a, b in zip(polygon, [*polygon[1:], polygon[0]], strict=True)
    )
    return cell if distance < max(glass.width, glass.height) / 40 else None


def _distance(x: float, y: float, start: Point, end: Point) -> float:
    dx, dy = end[0] - start[0], end[1] - start[1]
    along = ((x - start[0]) * dx + (y - start[1]) * dy) / (dx * dx + dy * dy or 1)
    along = max(0, min(1, along))
    return math.hypot(start[0] + along * dx - x, start[1] + along * dy - y)


def _box(x: float, y: float, width: float, height: float) -> Polygon:
    return [(x, y), (x + width, y), (x + width, y + height), (x, y + height)]


def _disc(x: float, y: float, radius: float) -> Polygon:
    turns = [math.tau * n / 16 for n in range(16)]
    return [(x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in turns]


def _bar(start: Point, end: Point, half: float, gap: float) -> Polygon:
    """A stroke with pointed ends, which stop `gap` short of the two corners."""
    length = math.dist(start, end)
    dx, dy = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    near, far = gap, length - gap
    outline = [(near, 0), (near + half, half), (far - half, half), (far, 0)]
    outline += [(far - half, -half), (near + half, -half)]
    return [(start[0] + a * dx - b * dy, start[1] + a * dy + b * dx) for a, b in outline]


def _digit(digit: Digit) -> Iterator[tuple[int, Polygon]]:
    half = 0.06 if len(digit.names) == 7 else 0.038
    xs, ys = (half, _WIDTH / 2, _WIDTH - half), (half, 0.5, 1 - half)
    # Each stroke runs between two of nine corners: a column and a row of 0, 1 or 2.
    strokes = {
        "a": "0020", "b": "2021", "c": "2122", "d": "0222", "e": "0102", "f": "0001", "g": "0121",
        "g1": "0111", "g2": "1121", "h": "0011", "i": "1011", "j": "2011",
        "k": "0211", "l": "1211", "m": "2211",
    }  # fmt: skip

    def placed(polygon: Polygon) -> Polygon:
        size = digit.height
        return [(digit.x + (x + _SLANT * (1 - y)) * size, digit.y + y * size) for x, y in polygon]

    for name, cell in digit.segments.items():
        x0, y0, x1, y1 = map(int, strokes[name])
        start, end = (xs[x0], ys[y0]), (xs[x1], ys[y1])
        if name in "hjkm":
            inset_x, inset_y = (
                math.copysign(half + 0.014, b - a) for a, b in zip(start, end, strict=True)
            )
            ax, ay, bx, by = (
                start[0] + inset_x,
                start[1] + inset_y,
                end[0] - inset_x,
                end[1] - inset_y,
            )
            wx, wy = math.copysign(0.036, inset_x), math.copysign(0.1, inset_y)
            shape = [(ax, ay), (ax + wx, ay), (bx, by - wy), (bx, by), (bx - wx, by), (ax, ay + wy)]
        else:
            shape = _bar(start, end, half, 0.012)
            if name in "il":  # These two stop short of the top and bottom strokes.
                edge = start[1] + math.copysign(half + 0.014, end[1] - start[1])
                shape = [(x, max(y, edge) if name == "i" else min(y, edge)) for x, y in shape]
        yield cell, placed(shape)
    if digit.point is not None:
        yield digit.point, placed(_disc(_WIDTH + 0.115, 0.94, 0.062))


def _mark(mark: Mark) -> list[Polygon]:
    x, y, width, height = mark.x, mark.y, mark.width, mark.height
    match mark.shape:
        case "bar":
            return [_box(x, y, width, height)]
        case "dot":
            return [_disc(x + height / 2, y + height / 2, height / 2)]
        case "colon":
            return [_disc(x + height / 8, y + height * n / 8, height / 8) for n in (1, 7)]
        case "frame":
            line = min(width, height) / 9
            sides = [_box(x + n * (width - line), y, line, height) for n in (0, 1)]
            return sides + [_box(x, y + n * (height - line), width, line) for n in (0, 1)]
    dot = height / 7
    return [
        _box(x + run.start() * dot, y + n * dot, len(run[0]) * dot, dot)
        for n, row in enumerate(dots(mark.text)[0])
        for run in re.finditer("#+", row)
    ]
