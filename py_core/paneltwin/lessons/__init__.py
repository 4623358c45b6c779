"""Lessons: data files that set up the bench, ask, and check the answer from the twin's state."""
