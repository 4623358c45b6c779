"""Pattern files, recognised by their contents. An ambiguous file gives every likely reading."""
