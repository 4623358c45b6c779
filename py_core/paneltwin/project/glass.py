"""Glass as a board file, and as a font table in C."""

import json

from paneltwin.boards.lcd import Glass
from paneltwin.chips.lcd.hg1621b import COMMONS
from paneltwin.patterns.segments import font_of
from paneltwin.project.arrays import comment


def _line(key: str, value: object) -> str:
    """JSON's strings, numbers and lists are TOML's too."""
    value = round(value, 2) if isinstance(value, float) else value
    return f"{key} = {json.dumps(value, ensure_ascii=False)}\n"


def glass_file(name: str, glass: Glass) -> str:
    def table(title: str, **values: object) -> str:
        return f"\n{title}\n" + "".join(_line(key, it) for key, it in values.items() if it != "")

    text = f'format = 1\nkind = "lcd"\n{_line("name", name)}'
    text += table(
        "[glass]",
        width=glass.width,
        height=glass.height,
        vop_v=glass.vop_v,
        bias=glass.bias,
        commons=glass.commons,
    )
    for digit in glass.digits:
        cells = {**digit.segments, **({} if digit.point is None else {"point": digit.point})}
        places = {key: divmod(cell, COMMONS) for key, cell in cells.items()}
        text += table(
            "[[digit]]", x=digit.x, y=digit.y, height=digit.height, row=digit.row, **places
        )
    for mark in glass.marks:
        fields = {key: value for key, value in mark._asdict().items() if key != "cell"}
        text += table("[[mark]]", **fields, at=divmod(mark.cell, COMMONS))
    return text


def font_table(name: str, glass: Glass) -> str:
    text = (
        f"// From PanelTwin, for {comment(name)}.\n"
        "// A cell is address * 4 + COM. To light one: ram[cell / 4] |= 1 << cell % 4.\n"
        "#include <stdint.h>\n\n#define NO_CELL 255\n"
    )
    text += "".join(
        f"#define CELL_{n}_{comment(mark.name).upper()} {mark.cell}\n"
        for n, mark in enumerate(glass.marks)
    )
    for names in dict.fromkeys(digit.names for digit in glass.digits):
        size, digits = len(names), [digit for digit in glass.digits if digit.names == names]
        text += f"\n// Each digit's cells: {', '.join(names)}, and the point.\n"
        text += f"const uint8_t CELLS_{size}[{len(digits)}][{size + 1}] = {{\n"
        for digit in digits:
            cells = (*map(digit.segments.get, names), digit.point)
            text += (
                f"  {{{', '.join('NO_CELL' if cell is None else str(cell) for cell in cells)}}},\n"
            )
        text += "};\n\n// By ASCII code from 32 on. Bit 0 is segment a.\n"
        text += f"const uint16_t FONT_{size}[95] = {{\n"
        font = font_of(digits[0])
        for code in range(32, 127):
            shape = font.get(chr(code)) or font.get(chr(code).swapcase(), frozenset())
            bits = sum(1 << n for n, segment in enumerate(names) if segment in shape)
            text += f"  0x{bits:04x},  // '{chr(code)}'\n"
        text += "};\n"
    return text
