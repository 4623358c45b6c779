"""Pin activity, and the files that hold it."""
