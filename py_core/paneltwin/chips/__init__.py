"""One file per chip: its pins, its behaviour and its datasheet's figures."""
