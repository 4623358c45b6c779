"""Lesson files."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from paneltwin.boards.fields import Fields
from paneltwin.boards.loader import MAX_FILE_BYTES, BoardFile, board_names, preset
from paneltwin.chips.lcd.hg1621b import COMMANDS
from paneltwin.drivers.reel import Pattern
from paneltwin.language.errors import InputError, quoted, unknown
from paneltwin.language.text_files import decode
from paneltwin.lessons.facts import NAMES
from paneltwin.patterns.examples import EXAMPLES
from paneltwin.patterns.picture import from_grey

FORMAT = 1
TABS = ("chips", "inside", "waves", "findings", "power", "drive")


class Scene(NamedTuple):
    """What is put on the bench."""

    file: BoardFile
    settings: Mapping[str, object]
    pattern: Pattern
    example: str
    manual: bool
    commands: Sequence[str]
    """In manual mode on glass: sent first, and followed by the pattern if there is one."""
    firmware: Mapping[str, object] | None
    """The settings that a driver which cannot be changed believes in."""


class Check(NamedTuple):
    fact: str
    rules: Mapping[str, Any]
    hint: str

    def passes(self, facts: Mapping[str, Any]) -> bool:
        value, rules = facts.get(self.fact), self.rules
        held = value if isinstance(value, list | str) else ()
        number = value if isinstance(value, int | float) else float("nan")
        return (
            value == rules.get("is", value)
            and ("min" not in rules or number >= rules["min"])
            and ("max" not in rules or number <= rules["max"])
            and ("has" not in rules or rules["has"] in held)
            and ("lacks" not in rules or rules["lacks"] not in held)
        )


class Step(NamedTuple):
    say: str
    why: str
    scene: Scene | None
    tab: str
    choices: Sequence[str]
    answer: int
    """Counted from 1."""
    checks: Sequence[Check]

    def objection(self, chosen: int, facts: Mapping[str, Any]) -> str:
        """Nothing, if the step is done."""
        if self.choices and chosen != self.answer:
            return (
                "Not that one. Think again, or try it on the bench."
                if chosen
                else "Choose an answer first."
            )
        return next((check.hint for check in self.checks if not check.passes(facts)), "")


class Lesson(NamedTuple):
    title: str
    summary: str
    minutes: int
    is_puzzle: bool
    steps: Sequence[Step]


def is_lesson(text: str) -> bool:
    return bool(re.search(r"(?im)^\s*\[\[step\]\]", text))


def read_lesson(data: bytes, file_name: str) -> Lesson:
    try:
        if len(data) > MAX_FILE_BYTES:
            raise InputError("It is over 1 MB. Split it up.")
        try:
            fields = Fields(tomllib.loads(decode(data)))
        except (ValueError, RecursionError) as error:
            raise InputError(f"It is not valid TOML: {error}. Mend that line.") from None
        if (version := fields.whole("format", 1, 10**6)) > FORMAT:
            raise InputError(
                f"It is in format {version}, from a newer PanelTwin. Update PanelTwin."
            )
        lesson = Lesson(
            fields.text("title"),
            fields.text("summary", ""),
            fields.whole("minutes", 1, 600, 5),
            fields.flag("puzzle"),
            [_step(step) for step in fields.tables("step")],
        )
        fields.finish()
        if not lesson.steps or not lesson.steps[0].scene:
            raise InputError("Its first [[step]] needs a bench. Add one.")
    except InputError as error:
        raise InputError(f"The lesson {quoted(file_name)} cannot be used. {error}") from None
    return lesson


def _prose(fields: Fields, key: str, default: str | None = None) -> str:
    if not isinstance(text := fields.get(key, default), str):
        raise fields.refuse(key, "text in quotes")
    return " ".join(text.split())


def _step(fields: Fields) -> Step:
    choices = list(map(str, fields.items("choices")))
    bench = fields.get("bench", {})
    step = Step(
        say=_prose(fields, "say"),
        why=_prose(fields, "why", ""),
        scene=_scene(Fields(bench, "bench")) if bench else None,
        tab=fields.choice("tab", TABS) if fields.get("tab", "") else "",
        choices=choices,
        answer=fields.whole("answer", 1, len(choices)) if choices else 0,
        checks=[_check(check) for check in fields.tables("check")],
    )
    fields.finish()
    return step


def _check(fields: Fields) -> Check:
    if (fact := fields.text("fact")) not in NAMES:
        raise unknown("fact", fact, NAMES)
    rules: dict[str, object] = {
        key: fields.number(key, -1e18, 1e18) for key in ("min", "max") if key in fields
    }
    rules |= {key: fields.text(key) for key in ("has", "lacks") if key in fields}
    if "is" in fields or not rules:
        rules["is"] = fields.get("is")
    check = Check(fact, rules, _prose(fields, "hint", "") or "Not yet. Read the step again.")
    fields.finish()
    return check


def _scene(fields: Fields) -> Scene:
    file = preset(fields.choice("board", board_names()))
    settings, firmware = fields.get("settings", {}), fields.get("firmware", False)
    for key, table in (("settings", settings), ("firmware", firmware or {})):
        if not isinstance(table, dict):
            raise fields.refuse(key, "a table of settings")
        file.board(table)
    pattern: Pattern = fields.text("text", "")
    example = fields.choice("example", EXAMPLES) if fields.get("example", "") else ""
    ramp, white, board = fields.flag("ramp"), fields.flag("white"), file.board(settings)
    if example:
        pattern = EXAMPLES[example].pattern
    elif ramp or white:
        row = bytes(
            255 if white else 255 * x // max(1, board.width - 1) for x in range(board.width)
        )
        pattern = from_grey(board.width, board.height, row * board.height)
    commands = fields.items("commands")
    for name in (name for name in commands if str(name) not in COMMANDS):
        raise unknown("command", name, COMMANDS)
    scene = Scene(
        file,
        settings,
        pattern,
        example,
        fields.flag("manual"),
        commands,
        None if firmware is False else firmware or {},
    )
    fields.finish()
    return scene
