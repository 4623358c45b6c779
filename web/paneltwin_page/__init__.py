"""The page: one small module per view, around one `Bench`."""
