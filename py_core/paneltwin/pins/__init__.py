"""The pin APIs that real drivers import, wired to the twin, on simulated time."""
