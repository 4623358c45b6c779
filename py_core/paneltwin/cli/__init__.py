"""The command line: the only part of the core that uses Pillow, serial ports or sockets."""
