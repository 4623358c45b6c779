"""MicroPython's `micropython`."""

from typing import TypeVar

T = TypeVar("T")


def const(value: T) -> T:
    return value


native = viper = const
