"""The LEDs or the glass, on a canvas."""
