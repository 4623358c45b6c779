"""The bench: all that the page and the command line know, and the commands that change it."""
