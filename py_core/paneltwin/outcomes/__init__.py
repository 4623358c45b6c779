"""Outcomes: what the engine saw, as findings, a report, pixels, shapes and words."""
