"""The Code panel, and the worker and the emulator that run what is in it."""
