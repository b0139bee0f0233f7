"""Matrices as people have them in files: one reader for each notation, and `reader` to tell them apart."""
