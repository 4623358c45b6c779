"""Puts bytes into another order, by slices where that order has runs."""

from collections.abc import Sequence
from operator import itemgetter

_WORTH_A_SLICE = 4


class Gather:
    def __init__(self, indices: Sequence[int]) -> None:
        slices, start = [], 0
        while start < len(indices):
            first, stop = indices[start], start + 1
            step = indices[stop] - first if stop < len(indices) else 0
            while step and stop < len(indices) and indices[stop] - indices[stop - 1] == step:
                stop += 1
            end = indices[stop - 1] + (step or 1)
            slices.append(slice(first, end if end >= 0 else None, step or 1))
            start = stop
        self._by_runs = len(slices) * _WORTH_A_SLICE <= len(indices) or len(indices) == 1
        # The extra, empty slice makes itemgetter return a tuple even if there is only one run.
        self._take = itemgetter(*slices, slice(0)) if self._by_runs else itemgetter(*indices)

    def __call__(self, data: bytes) -> bytes:
        return b"".join(self._take(data)) if self._by_runs else bytes(self._take(data))
