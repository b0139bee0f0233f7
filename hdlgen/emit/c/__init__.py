"""A design as one C99 header."""
