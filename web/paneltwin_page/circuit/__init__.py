"""The circuit view. Like its part of the core, this is fetched only when it is first opened."""
