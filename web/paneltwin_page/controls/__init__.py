"""The controls around the display: patterns, drawing, settings and play."""
