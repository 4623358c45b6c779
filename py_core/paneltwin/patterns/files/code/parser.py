"""Works out the constant parts of a source file: what each name holds, and what is called."""

import re
from collections.abc import Sequence

from paneltwin.language.errors import InputError
from paneltwin.language.message import Message
from paneltwin.patterns.files.code.library import (
    OPERATORS,
    applied,
    called,
    known_alias,
    known_name,
)
from paneltwin.patterns.files.code.literals import Spellings, number, strings
from paneltwin.patterns.files.code.tokens import Group, Token, token_tree
from paneltwin.patterns.files.code.values import Binding, Call, Items, Listing, Text, Unknown, Value

MAX_NUMBERS = 10_000_000

Nodes = Sequence[Token | Group]

_BINARY_MACRO = re.compile(r"B8\(([01]{8})\)")
"""From before C had binary numbers."""
_PREFIXES = {"-", "+", "~", "&", "*", "new", "return", "default"}
_ATTRIBUTE = re.compile(r"(?i)\w*progmem\w*|__\w+|\w+_attr|flashmem|dmamem")
_TYPE = re.compile(r"(?i)const|unsigned|signed|char|byte|word|short|int|long|\w+_t|u\d+|uchar|\*")


def parse_source(text: str) -> Listing:
    text = _BINARY_MACRO.sub(lambda it: f"0b{it[1]}".ljust(len(it[0])), text)
    root, comments = token_tree(text)
    listing = Listing(text, [(it.at, it.text) for it in comments])
    loose = _Parser(listing).items(root)
    _drop_titles(loose)
    listing.bindings.append(Binding("", loose, 0))
    return listing


def _drop_titles(loose: Items) -> None:
    """A file of bare numbers is one list, less the words around it. Any other is statements."""
    is_data = [isinstance(it, int | Items) for it in loose.values]
    if any(is_data):
        first, after = is_data.index(True), len(is_data) - is_data[::-1].index(True)
        loose.values = loose.values[first:after]
    loose.is_block = 4 * is_data.count(False) > len(is_data) + 16 or not any(is_data)


class _Parser:
    def __init__(self, listing: Listing) -> None:
        self._listing, self._spellings, self._room = listing, Spellings(), MAX_NUMBERS

    def items(self, group: Group) -> Items:
        """The values in a group. Whatever is assigned in it is bound on the way."""
        nodes, items = group.nodes, Items([], group.at, group.end, is_closed=group.is_closed)
        values, n, start, kept, others = items.values, 0, 0, 0, list[Value]()
        while n < len(nodes):
            kind, text = nodes[n].kind, nodes[n].text
            if kind == "run":
                values += self._spellings.run(text)
                n += 1
            elif text in (",", ";"):
                items.is_block |= text == ";" and bool(group.text)
                n += 1
            elif text == "=" and not group.text and (names := self._targets(nodes, n)):
                del values[-len(names) :]
                for target in names:
                    value, n = self._expression(nodes, n + 1)
                    self._bind([target], value, is_field=False)
                    if n >= len(nodes) or nodes[n].text != ",":
                        break
            elif text == "=" or (text == ":" and n == start + 1 and group.text == "{"):
                del values[kept:]  # They were the words of the declaration.
                head = nodes[max(start, n - 16) : n]
                value, n = self._expression(nodes, n + 1)
                also = list[str]()
                while not group.text and n + 1 < len(nodes) and nodes[n].text == "=":  # a = b = 1
                    also.append(nodes[n - 1].text)
                    value, n = self._expression(nodes, n + 1)
                name = self._bind(head, value, is_field=text == ":")
                self._listing.constants.update(dict.fromkeys(also, value))
                items.fields = items.fields or {}
                items.fields[name] = value
                if isinstance(value, Items) and (
                    text == ":" or (head[:1] and head[0].text[0] == ".")
                ):
                    value.owner = value.owner or items
                values += [value] * (group.text == "(")  # A keyword argument.
            else:
                value, n = self._expression(nodes, n)
                values.append(value)
                others += [value] * (not isinstance(value, int))
                continue
            start, kept = n, len(values)
        if group.text == "{" and len(others) == len(values) > 1:  # JavaScript needs no semicolons.
            items.is_block |= all(it.text != "," for it in nodes)
        counts = [it.count if isinstance(it, Items) else -1 for it in others]
        is_data = not items.fields and -1 not in counts
        items.count = sum(counts) + len(values) - len(counts) if is_data else -1
        return items

    def _targets(self, nodes: Nodes, n: int) -> Nodes:
        """The names before the sign in Python's `a, b = …`, if they start a line."""
        first = n - 1
        while first > max(1, n - 60) and nodes[first - 1].text == ",":
            first -= 2
        names = nodes[max(0, first) : n : 2]
        if len(names) < 2 or any(it.kind != "word" for it in names):
            return []
        starts_line = not first or self._breaks(nodes[first - 1], nodes[first])
        return names if starts_line and not self._breaks(names[0], nodes[n]) else []

    def _bind(self, head: Nodes, value: Value, is_field: bool) -> str:
        name, binding = "", Binding("", value, head[0].at if head else 0)
        marks = [it.text for it in head]
        if ":" in marks[1:] and not self._breaks(head[marks.index(":", 1)], head[-1]):
            head = head[: marks.index(":", 1)]  # A type hint follows the name.
        while len(head) > 1 and (head[-1].text == "(" or _ATTRIBUTE.fullmatch(head[-1].text)):
            head = head[:-1]
        brackets = list[Group]()
        while head and isinstance(last := head[-1], Group) and last.text == "[":
            brackets, head = [last, *brackets], head[:-1]
        if head and isinstance(last := head[-1], Token):
            name = last.text.strip("\"'").rpartition(".")[2][:80] or last.text[:80]
            words = [it for it in head[:-1] if it.kind != "group"]
            if not brackets:  # In a script, earlier lines are other statements.
                words = [it for it in words if not self._breaks(it, last)]
            binding = Binding(
                name, value, (words or [last])[0].at, " ".join(it.text for it in words)
            )
        if binding.type_words and brackets and isinstance(value, Items):
            sizes = (self._expression(it.nodes, 0)[0] if it.nodes else None for it in brackets)
            factors = (self._operand([it], 0)[0] for it in brackets[-1].nodes if it.kind != "mark")
            binding = binding._replace(
                dimensions=tuple(sizes), factors=tuple(it for it in factors if isinstance(it, int))
            )
        elif len(brackets) == 1 and brackets[0].nodes and isinstance(value, int):
            binding = binding._replace(dimensions=(self._expression(brackets[0].nodes, 0)[0],))
        if isinstance(value, Items):
            value.name = value.name or name
        if not is_field and (binding.type_words or not brackets):
            self._listing.constants[name] = value
        self._listing.bindings.append(binding)
        return name

    def _breaks(self, before: Token | Group, after: Token | Group) -> bool:
        """Whether a new line starts shortly before `after`, and after `before`."""
        return "\n" in self._listing.text[max(before.end, after.at - 200) : after.at]

    def _expression(self, nodes: Nodes, n: int, looser: int = 0) -> tuple[Value, int]:
        left, n = self._operand(nodes, n)
        while n + 1 < len(nodes) and nodes[n].kind == "mark" and nodes[n].text in OPERATORS:
            mark, at = nodes[n].text, nodes[n].at
            if OPERATORS[mark][0] <= looser:
                break
            right, n = self._expression(nodes, n + 1, OPERATORS[mark][0])
            result = self._combined(mark, left, right)
            left = Unknown(_word_of(left) or _word_of(right), at) if result is None else result
        return left, n

    def _combined(self, mark: str, left: Value, right: Value) -> Value | None:
        match mark, left, right:
            case _, int(a), int(b):
                return applied(mark, a, b)
            case "+", Text() as first, Text() as second if len(first.parts) < 2000:
                return first._replace(parts=first.parts + second.parts)
            case "+", Items() as a, Items() as b if min(a.count, b.count) >= 0:
                self._spend(len(a.values) + len(b.values))
                return Items(
                    a.values + b.values, a.at, b.end, a.count + b.count, "", True, a.is_bytes
                )
            case "*", Items() as a, int(times) if 0 <= a.count * times <= 4096 and a.count > 0:
                self._spend(len(a.values) * times)
                return Items(a.values * times, a.at, a.at, a.count * times)
        return None

    def _spend(self, count: int) -> None:
        self._room -= count
        if self._room < 0:
            raise InputError(Message("too-many-numbers", most=f"{MAX_NUMBERS:,}"))

    def _operand(self, nodes: Nodes, n: int) -> tuple[Value, int]:
        prefixes = []
        while n + 1 < len(nodes) and (nodes[n].text in _PREFIXES or _is_cast(nodes, n)):
            prefixes.append(nodes[n].text)
            n += 1
        if n >= len(nodes) or nodes[n].text in (",", ";", "="):
            return Unknown("", nodes[n - 1].at if nodes else 0), n
        value, n = self._primary(nodes, n)
        for prefix in reversed(prefixes):
            if isinstance(value, int | float) and prefix == "-":
                value = -value
            elif isinstance(value, int) and prefix == "~":
                value = ~value
        return value, n

    def _primary(self, nodes: Nodes, n: int) -> tuple[Value, int]:
        node, after = nodes[n], n + 1
        if isinstance(node, Group):
            items = self.items(node)
            is_one = node.text == "(" and len(items.values) == 1 and node.nodes[-1].text != ","
            return items.values[0] if is_one else items, after
        if node.kind == "run":  # Alone in its brackets, as in [8].
            return self._spellings.run(node.text)[0], after
        if node.kind == "number":
            return number(node.text), after
        if node.kind == "string":
            while after < len(nodes) and nodes[after].kind == "string":
                after += 1
            return strings([it for it in nodes[n:after] if isinstance(it, Token)]), after
        return (
            self._named(nodes, n) if node.kind == "word" else (Unknown(node.text, node.at), after)
        )

    def _named(self, nodes: Nodes, n: int) -> tuple[Value, int]:
        """A name, with any calls and indexes that follow it."""
        word, at, constants = nodes[n].text, nodes[n].at, self._listing.constants
        value = constants.get(word, constants.get(word.removeprefix("self.")))
        if value is None or isinstance(value, Unknown):
            value = known_name(word) if value is None else known_alias(word, value.word)
        n += 1
        while n < len(nodes) and not self._breaks(nodes[n - 1], node := nodes[n]):
            if isinstance(node, Group) and node.text == "[":
                value = None
            elif isinstance(node, Group) and node.text == "(":
                value = self._call(word, self.items(node).values, at, node.end)
            elif isinstance(node, Token) and node.text[0] == "`":  # A tagged template.
                value = self._call(word, [strings([node])], at, node.end)
            else:
                break
            n += 1
        return Unknown(word, at) if value is None else value, n

    def _call(self, word: str, arguments: list[Value], at: int, end: int) -> Value | None:
        if (result := called(word, arguments, at, end)) is not None:
            return result
        self._listing.calls.append(Call(word, arguments, at))
        for it in arguments:
            if isinstance(it, Items) and not it.name:
                self._listing.bindings.append(Binding(word.rpartition(".")[2], it, it.at))
        return None


def _is_cast(nodes: Nodes, n: int) -> bool:
    group = nodes[n]
    return (
        isinstance(group, Group)
        and group.text == "("
        and 0 < len(group.nodes) < 6
        and all(_TYPE.fullmatch(it.text) for it in group.nodes)
        and nodes[n + 1].kind != "run"
    )


def _word_of(value: Value) -> str:
    return (
        value.word if isinstance(value, Unknown) else value.name if isinstance(value, Items) else ""
    )
