"""The Connect dialog, and the ports behind it."""
