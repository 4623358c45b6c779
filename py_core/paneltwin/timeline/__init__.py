"""Pin activity in time: stepped through, and drawn as waveforms."""
