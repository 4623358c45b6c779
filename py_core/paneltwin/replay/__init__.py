"""Replay: a capture's channels wired to a board's pins."""
