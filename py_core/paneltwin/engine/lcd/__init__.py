"""From an LCD board's pins to the voltage across each segment."""
