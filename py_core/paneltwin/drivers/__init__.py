"""Drivers: what firmware would do to show a frame. They make pin activity and nothing else."""
