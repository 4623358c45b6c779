"""Sources: whatever feeds a board's pins, behind one protocol."""
