"""Language: messages as keys and values, their catalogues, units, and text encodings."""
