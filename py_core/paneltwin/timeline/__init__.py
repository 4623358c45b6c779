"""Pin activity in time: as it happens, stepped through, and drawn as waveforms."""
