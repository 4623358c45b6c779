"""Lessons, recent work, saving and sharing."""
