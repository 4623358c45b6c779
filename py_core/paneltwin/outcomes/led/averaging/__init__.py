"""Finds the stretch of a recording whose mean light is what the eye would see."""
