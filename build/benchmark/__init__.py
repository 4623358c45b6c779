"""Speed, measured beside other tools in one run."""
