"""A line of the benchmark's table."""

from typing import NamedTuple


class Result(NamedTuple):
    work: str
    measured: str
    goal: str
    reached: bool

    @classmethod
    def ratio(cls, work: str, ms: float, other: str, other_ms: float, goal: float) -> "Result":
        measured = f"{other_ms / ms:.3g}×: {ms:.4g} ms, {other} {other_ms:.4g} ms"
        return cls(work, measured, f"{goal}×", other_ms / ms >= goal)

    @classmethod
    def at_most(cls, work: str, ours: float, other: float, unit: str, goal: float) -> "Result":
        measured = f"{ours / other:.3g}×: {ours:.4g} {unit} beside {other:.4g} {unit}"
        return cls(work, measured, f"at most {goal}×", ours / other <= goal)

    def __str__(self) -> str:
        verdict = "reached" if self.reached else "NOT REACHED"
        return f"{self.work}\n    {self.measured} (goal {self.goal}: {verdict})"
