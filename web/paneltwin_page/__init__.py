"""The page: small views that send commands to one `Bench`, and draw what it holds."""
