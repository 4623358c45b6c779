"""A logic analyser's capture as a source."""
