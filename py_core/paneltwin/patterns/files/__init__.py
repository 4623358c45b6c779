"""Pattern files, known by their contents. Where one can be read in several ways, all are given."""
