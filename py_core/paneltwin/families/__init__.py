"""The two families, LED and LCD: each board's engine, driver and checks behind one `Kit`."""
