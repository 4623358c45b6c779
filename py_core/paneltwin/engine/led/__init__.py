"""From an LED board's pins to light, current and heat."""
