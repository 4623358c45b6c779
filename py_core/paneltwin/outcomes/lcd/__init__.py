"""The outcome of an LCD board."""
