"""Opening the user's files, each by what its contents are."""
