"""The LCD family's views."""
