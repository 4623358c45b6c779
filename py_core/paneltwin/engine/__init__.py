"""The engine: pin activity in, light out. It takes edges or bursts, to the same effect."""
