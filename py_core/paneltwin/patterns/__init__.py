"""Patterns: pictures and text, made into frames of the right size."""
