"""One file for each decoder architecture."""
