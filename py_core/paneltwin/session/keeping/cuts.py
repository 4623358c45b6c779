"""Tells an edit that wipes out text from ordinary typing."""

from bisect import bisect_left


def cuts_more_than(limit: int, old: str, new: str) -> bool:
    """An edit cuts the old text, less the start and the end that both texts share."""
    if len(old) <= limit:
        return False
    start = _shared_start(old, new)
    return len(old) - start - _shared_start(old[start:][::-1], new[start:][::-1]) > limit


def _shared_start(one: str, other: str) -> int:
    """The length of the shared prefix. It bisects, to keep typing quick in a large file."""
    lengths = range(1, min(len(one), len(other)) + 1)
    return bisect_left(lengths, True, key=lambda length: one[:length] != other[:length])
