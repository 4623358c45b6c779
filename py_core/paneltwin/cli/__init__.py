"""The command line: the only part that uses Pillow, files of its own choosing, or sockets."""
