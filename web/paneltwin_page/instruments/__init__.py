"""The tabs under the display."""
