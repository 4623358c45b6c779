"""What the browser does for the bench: the document, jobs, files, decoders and storage."""
