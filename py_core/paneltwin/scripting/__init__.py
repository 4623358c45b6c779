"""Stand-ins for the modules that people's drivers import, on one simulated clock."""
