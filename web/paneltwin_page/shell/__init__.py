"""Starts the page, and makes each view when it is first needed."""
