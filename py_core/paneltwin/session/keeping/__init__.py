"""Keeping the user's work: across a reload, between tabs, and when something takes its place."""
