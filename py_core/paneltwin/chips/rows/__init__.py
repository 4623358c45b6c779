"""Row drivers: what turns a board's address pins into the row that is lit."""
