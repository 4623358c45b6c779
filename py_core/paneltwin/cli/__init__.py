"""The command line: the only part that uses Pillow, serial ports, files or sockets."""
