"""Views: light as pixels and glass as shapes, for the canvas and for PNG files alike."""
