"""The LED family's views."""
