"""The outcome of an LED board."""
