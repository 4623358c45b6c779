"""The catalogue and the code agree, and Fluent's own runtime reads it as we do."""

import ast
import re
from itertools import product

import pytest

from paneltwin.language.fluent import Reference, Selection, parse
from paneltwin.language.message import Message, catalogue, words
from rig import ROOT, source_trees

ENGLISH = catalogue("en")
FILES = sorted(ROOT.glob("py_core/paneltwin/language/catalogues/en/*.ftl"))


def parts(key):
    """Every value and selection of an entry, and of those that it refers to."""

    def walk(template):
        for part in template:
            if isinstance(part, Selection):
                yield part
                for variant in part.variants.values():
                    yield from walk(variant)
            elif isinstance(part, Reference):
                yield part
                if part.name[0] != "$":
                    yield from parts(part.name)

    return list(walk(parse(ENGLISH[key])))


def calls(*names):
    for path, tree in source_trees().items():
        for node in ast.walk(tree):
            if isinstance(node, ast.Call) and getattr(node.func, "id", "") in names:
                yield f"{path.name}:{node.lineno}", node


def test_the_code_uses_every_entry_and_no_other():
    used = {
        call.args[0].value
        for at, call in calls("Message")
        if isinstance(call.args[0], ast.Constant)
    }
    referred = {it.name for key in ENGLISH for it in parts(key) if it.name[0] != "$"}
    assert used | referred == set(ENGLISH)
    keys = [
        key for path in FILES for key in re.findall(r"(?m)^([\w-]+) *=", path.read_text("utf-8"))
    ]
    assert len(keys) == len(ENGLISH)


def test_each_message_is_given_the_values_that_its_entry_needs():
    lacking = {}
    for at, call in calls("Message"):
        if isinstance(key := getattr(call.args[0], "value", None), str):
            given = {keyword.arg for keyword in call.keywords}
            needed = {it.name[1:] for it in parts(key) if it.name[0] == "$"}
            if None not in given and not key.startswith("finding-") and needed - given:
                lacking[at] = needed - given
    assert lacking == {}


def test_no_error_or_finding_is_worded_in_the_code():
    worded = [
        at
        for at, call in calls(
            "InputError", "LinkError", "NewerError", "RateError", "Finding", "seen"
        )
        for argument in call.args
        if isinstance(argument, ast.JoinedStr)
        or " " in str(isinstance(argument, ast.Constant) and argument.value)
    ]
    assert worded == []


def test_fluent_s_own_runtime_gives_the_same_words():
    runtime = pytest.importorskip("fluent.runtime")
    bundle = runtime.FluentBundle(["en"], use_isolating=False)
    for path in FILES:
        bundle.add_resource(runtime.FluentResource(path.read_text("utf-8")))
    for key in ENGLISH:
        choices = {it.name[1:]: [f"<{it.name}>"] for it in parts(key) if it.name[0] == "$"}
        for it in (it for it in parts(key) if isinstance(it, Selection)):
            numbers = {"one": 1, "other": 7}
            choices[it.name[1:]] += [
                int(n) if n.isdigit() else numbers.get(n, n) for n in it.variants
            ]
        for chosen in product(*choices.values()):
            values = dict(zip(choices, chosen, strict=True))
            theirs = bundle.format_pattern(bundle.get_message(key).value, values)
            assert (words(Message(key, **values)), []) == theirs, key


def test_a_value_is_never_read_as_a_template():
    assert str(Message("reading-file", file="{ $file } %s")) == "Reading { $file } %s"
