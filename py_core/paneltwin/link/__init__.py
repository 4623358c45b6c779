"""Serial protocols. They are handed a `Port`, and do no input or output of their own."""
