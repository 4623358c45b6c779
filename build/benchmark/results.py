"""A line of the benchmark's table."""

from typing import NamedTuple


class Result(NamedTuple):
    work: str
    measured: str
    goal: str
    reached: bool

    @classmethod
    def ratio(cls, work: str, ms: float, other: str, other_ms: float, goal: float) -> "Result":
        measured = f"{other_ms / ms:.1f}×: {ms:.2f} ms, {other} {other_ms:.0f} ms"
        return cls(work, measured, f"{goal}×", other_ms / ms >= goal)

    def __str__(self) -> str:
        verdict = "reached" if self.reached else "NOT REACHED"
        return f"{self.work}\n    {self.measured} (goal {self.goal}: {verdict})"
