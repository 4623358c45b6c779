"""Real boards: serial protocols and the damage guard. They are handed a `Port` to talk to."""
