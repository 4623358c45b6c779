"""Checked reading of a table of settings, whether from a board file or typed as text."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from paneltwin.language.errors import InputError, quoted, unknown

_NUMBER = re.compile(r"([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*([kKM]?)\s*(\D*)")
_MULTIPLIERS = {"": 1, "k": 1e3, "K": 1e3, "M": 1e6}
_UNITS = {"ohm": ("ohm", "ω"), "v": ("v",), "hz": ("hz",), "ns": ("ns",), "c": ("c", "°c")}


class Fields:
    """Hands out a table's values by type and range, and then objects to any left over."""

    def __init__(self, table: object, where: str = "") -> None:
        if not isinstance(table, Mapping):
            raise InputError(f"{where} must be a table of keys and values, not {quoted(table)}.")
        self._values = {str(key).strip().lower(): value for key, value in table.items()}
        self._prefix = f"{where}: " if where else ""
        self._asked: dict[str, None] = {}

    def __contains__(self, key: str) -> bool:
        return key in self._values

    def get(self, key: str, default: object = None) -> Any:
        """The value as given. Without a default, the key is required."""
        self._asked[key] = None
        if default is None and key not in self._values:
            raise InputError(f"{self._prefix}The key {key} is missing. Add it.")
        return self._values.get(key, default)

    def refuse(self, key: str, wanted: str) -> InputError:
        given = quoted(self._values.get(key))
        return InputError(f"{self._prefix}{key} must be {wanted}, not {given}.")

    def number(self, key: str, low: float, high: float, default: float | None = None) -> float:
        return self.as_number(key, self.get(key, default), low, high)

    def as_number(self, key: str, value: object, low: float, high: float) -> float:
        if isinstance(value, str) and (match := _NUMBER.fullmatch(value.strip())):
            units = ("", *_UNITS.get(key.rpartition("_")[2], ()))
            if match[3].lower() in units:
                value = float(match[1]) * _MULTIPLIERS[match[2]]
        if isinstance(value, bool) or not isinstance(value, int | float):
            value = math.nan
        if not low <= value <= high:
            raise self.refuse(key, f"a number from {low:.12g} to {high:.12g}")
        return float(value)

    def whole(self, key: str, low: int, high: int, default: int | None = None) -> int:
        given = self.get(key, default)
        try:
            value = self.as_number(key, given, low, high)
        except InputError:
            value = math.nan
        if not value.is_integer():
            raise self.refuse(key, f"a whole number from {low} to {high}")
        return int(value)

    def flag(self, key: str) -> bool:
        value = str(self.get(key, False)).strip().lower()
        if value not in ("true", "false", "1", "0", "yes", "no"):
            raise self.refuse(key, "true or false")
        return value in ("true", "1", "yes")

    def text(self, key: str, default: str | None = None) -> str:
        value = self.get(key, default)
        if (
            not isinstance(value, str)
            or len(value) > 200
            or re.search(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", value)
        ):
            raise self.refuse(key, "one line of text in quotes, 200 characters at most")
        return value

    def choice(self, key: str, names: Iterable[str], default: str | None = None) -> str:
        """One of `names`, whatever the letter case and the spaces, hyphens or underscores."""
        value = self.get(key, default)
        known = {re.sub(r"[-_ ]", "", name.lower()): name for name in names}
        try:
            return known[re.sub(r"[-_ ]", "", str(value).lower())]
        except KeyError:
            raise InputError(self._prefix + str(unknown(key, value, known.values()))) from None

    def items(self, key: str, default: Iterable[object] | None = ()) -> list[Any]:
        """A list. Typed as text, commas part its items."""
        value = self.get(key, None if default is None else list(default))
        if isinstance(value, str):
            return [item.strip() for item in value.split(",") if item.strip()]
        return list(value) if isinstance(value, list | tuple) else [value]

    def tables(self, key: str) -> list["Fields"]:
        return [Fields(table, f"[[{key}]] {n}") for n, table in enumerate(self.items(key), 1)]

    def finish(self) -> None:
        for key in self._values:
            if key not in self._asked:
                raise InputError(self._prefix + str(unknown("key", key, self._asked)))
