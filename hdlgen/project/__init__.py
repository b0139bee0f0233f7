"""Writing designs to folders, one at a time or from a list."""
