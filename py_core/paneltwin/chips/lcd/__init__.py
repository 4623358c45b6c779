"""LCD controllers."""
