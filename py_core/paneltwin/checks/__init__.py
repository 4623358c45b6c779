"""Checks: what the engine saw, judged by the datasheets and put into words."""
