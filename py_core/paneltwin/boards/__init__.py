"""Boards: how chips are wired to LEDs or glass. The presets are data files."""
